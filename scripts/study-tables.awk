# Rearranges the data folder of Luo and Stellato's repository into Haven's three tables, for
# scripts/load-study. The arguments are their county tables, one for each state of the study.
# $DATA is their folder, $OUT the one to write in, and $EXCEPTIONS the file of d_max.

function fail(message) {
    print "load-study: " message > "/dev/stderr"
    exit 1
}

# Reads the next line of `file` into cells[1..], and is false at its end. No cell is quoted.
function next_row(file,    line, status) {
    do {
        status = (getline line < file)
        if (status < 0) {
            fail(file " cannot be read.")
        }
        sub(/^\357\273\277/, "", line)
        sub(/\r$/, "", line)
    } while (status > 0 && line ~ /^(#|$)/)
    current_file = file
    return status > 0 && split(line, cells, ",") > 0
}

function read_headings(file,    column) {
    split("", column_of)
    next_row(file)
    for (column in cells) {
        column_of[cells[column]] = column
    }
}

function cell(heading) {
    if (!(heading in column_of)) {
        fail(current_file " has no column " heading ".")
    }
    return cells[column_of[heading]]
}

function look_up(table, key, what) {
    if (!(key in table)) {
        fail("The clone has no " what ".")
    }
    return table[key]
}

# Their series write every number with an exponent, and a missing one as 0.
function people(text) {
    return text + 0 == 0 ? "" : sprintf("%.15g", text)
}

# Two counties have no code, so those are filed under their state and name.
function read_county_populations(file,    name) {
    read_headings(file)
    while (next_row(file)) {
        name = cell("CTYNAME")
        if (cell("fips") != "") {
            county_population[cell("fips") + 0] = cell("POPESTIMATE2017")
        } else if (sub(/ (County|Parish)$/, "", name)) {
            county_population[cell("STNAME"), name] = cell("POPESTIMATE2017")
        }
    }
}

function read_state_populations(file,    year, state) {
    read_headings(file)
    for (year = FIRST_YEAR; next_row(file); year++) {
        for (state in column_of) {
            state_population[state, year] = cell(state)
        }
    }
}

function read_grants(file) {
    read_headings(file)
    while (next_row(file)) {
        grant[cell("State")] = cell("Quarterly_Budget") OFS cell("add")
    }
}

function read_exceptions(file) {
    read_headings(file)
    while (next_row(file)) {
        d_max[cell("state")] = cell("d_max")
    }
}

function write_counties(state, file,    code, key, population) {
    read_headings(file)
    while (next_row(file)) {
        code = cell("FIPS") + 0
        key = (code in county_population) ? code : state SUBSEP cell("COUNTY")
        population = look_up(county_population, key, "population of " cell("COUNTY") ", " state)
        print state, sprintf("%05d", code), cell("COUNTY"), population, cell("RPL_THEMES"),
            cell("pres_r"), cell("n") + 0 > COUNTIES
    }
    close(file)
}

# The file has no headings. Its first column is the susceptible, whom Haven works out.
function write_series(state, file,    year, population) {
    for (year = FIRST_YEAR; next_row(file); year++) {
        population = look_up(state_population, state SUBSEP year, "population of " state " in " year)
        print state, year, population, people(cells[2]), people(cells[3]), people(cells[4]),
            people(cells[5]), people(cells[6]) > SERIES
    }
    close(file)
}

function write_budget(state,    ceiling) {
    ceiling = (state in d_max) ? d_max[state] : USUAL_D_MAX
    print state, look_up(grant, state, "grant of " state), ceiling > BUDGETS
}

BEGIN {
    FIRST_YEAR = 1999
    USUAL_D_MAX = 10000
    OFS = ","
    DATA = ENVIRON["DATA"]
    COUNTIES = ENVIRON["OUT"] "/counties.csv"
    SERIES = ENVIRON["OUT"] "/series.csv"
    BUDGETS = ENVIRON["OUT"] "/budgets.csv"

    read_county_populations(DATA "/county_pops.csv")
    read_state_populations(DATA "/pops.csv")
    read_grants(DATA "/state_samhsa_grant.csv")
    read_exceptions(ENVIRON["EXCEPTIONS"])

    print "state,fips,county,population,svi,prescribing_rate,facilities" > COUNTIES
    print "state,year,population,prescribed,illicit,oud,in_treatment,cumulative_deaths" > SERIES
    print "state,quarterly_budget,new_facilities,d_max" > BUDGETS
    for (i = 1; i < ARGC; i++) {
        state = substr(ARGV[i], length(ARGV[i]) - length("XX_allnorm.csv") + 1, 2)
        write_counties(state, ARGV[i])
        write_series(state, DATA "/tuples/yearly_tuples_" state ".csv")
        write_budget(state)
    }
}
