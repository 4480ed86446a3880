/* The Census Bureau's population estimates, which have a column for each year. They come as a
 * dataset with codes ("alldata"), and as a table for print with names alone. */
#include "ingest/agency/derive/derive.h"

enum {
    YEARS_BETWEEN_CENSUSES = 10,
    STATE_LEVEL = 40, /* of the column SUMLEV */
    COUNTY_LEVEL = 50,
};

static const char KIND[] = "population_estimates";
static const char DATASET_PREFIX[] = "popestimate";

typedef struct {
    size_t column;
    const Source *source;
} YearColumn;

/* A state's counties so far, for a file that has no row for the state itself. */
typedef struct {
    bool has_own_row;
    size_t county_count;
    double people[YEAR_COUNT]; /* for each YearColumn; NAN once a county's is missing */
} StateTotal;

typedef struct {
    YearColumn years[YEAR_COUNT]; /* in order of year */
    size_t year_count;
    size_t county_year; /* which of them fills the county table */
    AddedColumns added;
    StateTotal *totals; /* in the order of us_states() */
    Index counted;      /* the counties in `totals` */
} Estimates;

/* The year of a heading that is `prefix` and four digits, or 0. */
static int heading_year(Cell heading, const char *prefix) {
    if (prefix[0] == '\0') {
        return cell_number(heading).status == NUMBER_UNREADABLE ? 0 : cell_year(heading);
    }
    HeadingKey key = heading_key(heading.text);
    size_t length = strlen(prefix);
    if (strncmp(key.text, prefix, length) != 0 || strlen(key.text + length) != strlen("2020")) {
        return 0;
    }
    return latest_year_in(key.text);
}

static bool has_year_heading(const Sheet *sheet, size_t row, const char *prefix) {
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        if (heading_year(sheet_cell(sheet, row, column), prefix) != 0) {
            return true;
        }
    }
    return false;
}

/* A release starts at a census. Its first column is the count of that April, which people who tidy
 * the table's headings label with the year before. */
static bool is_mislabelled_base(Reader *reader, FileYears span) {
    if ((span.first + 1) % YEARS_BETWEEN_CENSUSES != 0 || span.last <= span.first + 1 ||
        reader_column(reader, "census|estimates base") != NOT_FOUND) {
        return false;
    }
    notes_add(reader->warnings, "column_skipped", NULL,
              "The column %d was left out. No release of the Census Bureau's estimates has both "
              "%d and %d: in its table, that column is the base of April %d.",
              span.first, span.first, span.last, span.first + 1);
    return true;
}

/* `columns` starts zeroed, and gets each year's column counted from 1. */
static FileYears find_year_columns(const Reader *reader, const char *prefix, size_t *columns) {
    FileYears span = {0};
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        int year = heading_year(sheet_cell(reader->sheet, reader->header, column), prefix);
        if (year != 0) {
            columns[year - EARLIEST_YEAR] = column + 1;
            span_year(&span, year);
        }
    }
    return span;
}

static bool start_estimates(Reader *reader, const char *prefix, Estimates *estimates) {
    size_t columns[YEAR_COUNT] = {0};
    FileYears span = find_year_columns(reader, prefix, columns);
    if (span.first == 0) {
        return REFUSE(reader, "year_needed", "No column is headed by a year.");
    }
    if (prefix[0] == '\0' && is_mislabelled_base(reader, span)) {
        span.first++;
    }
    *estimates = (Estimates){
        .added = find_added_columns(reader, COUNTY_POPULATION),
        .totals = ARENA_NEW(reader->arena, StateTotal, us_states().count),
    };
    for (int year = span.first; year <= span.last; year++) {
        if (columns[year - EARLIEST_YEAR] == 0) {
            continue;
        }
        if (reader->year == 0 || year <= reader->year) {
            estimates->county_year = estimates->year_count;
        }
        Source source = {.year = year, .edition = span.last + 1, .standing = STANDING_PUBLISHED};
        estimates->years[estimates->year_count++] =
            (YearColumn){columns[year - EARLIEST_YEAR] - 1, reader_source(reader, source)};
    }
    return check_year_asked(reader, span);
}

static StateTotal *total_of(const Estimates *estimates, const UsState *state) {
    return &estimates->totals[state - us_states().items];
}

static void read_state_row(Reader *reader, Estimates *estimates, size_t row, const UsState *state) {
    Batch *batch = batch_of_state(reader, state);
    if (batch == NULL) {
        return;
    }
    for (size_t i = 0; i < estimates->year_count; i++) {
        YearColumn year = estimates->years[i];
        Value people =
            reader_value(reader, row, year.column, &SERIES_FIELDS[SERIES_POPULATION], year.source);
        record_series(batch, year.source->year, SERIES_POPULATION, people);
    }
    total_of(estimates, state)->has_own_row = true;
    reader->rows_read++;
}

static void add_to_state(Reader *reader, Estimates *estimates, size_t row, const char *fips) {
    const UsCounty *county = us_county_by_fips(fips);
    if (county == NULL || county->status != COUNTY_CURRENT ||
        !index_add(&estimates->counted, reader->arena, fips)) {
        return;
    }
    StateTotal *total = total_of(estimates, us_state_by_fips(fips));
    total->county_count++;
    for (size_t i = 0; i < estimates->year_count; i++) {
        total->people[i] +=
            cell_number(sheet_cell(reader->sheet, row, estimates->years[i].column)).value;
    }
}

static void read_county_row(Reader *reader, Estimates *estimates, size_t row,
                            const RowCounty *county) {
    YearColumn year = estimates->years[estimates->county_year];
    record_cell(reader, row, year.column, county, COUNTY_POPULATION, year.source);
    record_added_columns(reader, row, county, &estimates->added);
    add_to_state(reader, estimates, row, county->fips);
    reader->rows_read++;
}

/* Whether the counties counted are all of the state's, in one of its geographies. */
static bool covers_state(const Estimates *estimates, const UsState *state) {
    UsCounties counties = us_counties(state);
    size_t existing[2] = {0};
    size_t counted[2] = {0};
    for (size_t i = 0; i < counties.count; i++) {
        const UsCounty *county = &counties.items[i];
        size_t geography = us_is_planning_region(county->fips);
        existing[geography] += county->status == COUNTY_CURRENT;
        counted[geography] += index_has(&estimates->counted, county->fips);
    }
    size_t used = counted[1] > 0;
    return counted[used] == existing[used] && counted[1 - used] == 0;
}

static void record_state_totals(Reader *reader, const Estimates *estimates) {
    for (size_t i = 0; i < us_states().count; i++) {
        const UsState *state = &us_states().items[i];
        const StateTotal *total = total_of(estimates, state);
        if (total->has_own_row || total->county_count == 0 || !covers_state(estimates, state)) {
            continue;
        }
        Batch *batch = batch_of_state(reader, state);
        for (size_t j = 0; batch != NULL && j < estimates->year_count; j++) {
            const Source *source = derived_source(batch->region->arena, *estimates->years[j].source,
                                                  "The sum of the state's counties.");
            if (total->people[j] > 0) {
                record_series(batch, source->year, SERIES_POPULATION,
                              (Value){total->people[j], source});
            }
        }
    }
}

static bool is_header_of_dataset(const Sheet *sheet, size_t row) {
    return has_heading(sheet, row, "sumlev|ctyname|stname") &&
           has_year_heading(sheet, row, DATASET_PREFIX);
}

/* The SUMLEV of a row, worked out where that column is gone. */
static long summary_level(const Reader *reader, size_t row, size_t level, PlaceColumns place) {
    if (level != NOT_FOUND) {
        return cell_code(sheet_cell(reader->sheet, row, level));
    }
    if (place.fips != NOT_FOUND) {
        long code = cell_code(sheet_cell(reader->sheet, row, place.fips));
        if (code >= 0) {
            return code % CODES_PER_STATE == 0 ? STATE_LEVEL : COUNTY_LEVEL;
        }
    }
    const UsState *named = us_state_match(sheet_text(reader->sheet, row, place.county));
    const UsState *state = us_state_match(sheet_text(reader->sheet, row, place.state));
    return named != NULL && named == state ? STATE_LEVEL : COUNTY_LEVEL;
}

static void read_dataset(Reader *reader) {
    Estimates estimates;
    if (!start_estimates(reader, DATASET_PREFIX, &estimates)) {
        return;
    }
    size_t level = reader_column(reader, "sumlev");
    PlaceColumns place = place_columns(reader, "state|stname", "county|fips", "ctyname|name");
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        long row_level = summary_level(reader, row, level, place);
        RowCounty county;
        if (row_level == STATE_LEVEL) {
            const UsState *state = us_state_match(sheet_text(reader->sheet, row, place.state));
            read_state_row(reader, &estimates, row, state);
        } else if (row_level == COUNTY_LEVEL && current_county(reader, row, place, &county)) {
            read_county_row(reader, &estimates, row, &county);
        }
    }
    record_state_totals(reader, &estimates);
}

/* The table indents a place with a dot: ".Knox County, Maine". */
static bool has_dotted_place(const Sheet *sheet, size_t header) {
    for (size_t row = header + 1; row < sheet->row_count && row < HEADING_SEARCH_ROWS; row++) {
        for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
            const char *text = sheet_text(sheet, row, column);
            if (text[0] == '.' && text[1] >= 'A' && text[1] <= 'Z') {
                return true;
            }
        }
    }
    return false;
}

static bool is_header_of_table(const Sheet *sheet, size_t row) {
    return sheet_row_width(sheet, row) > 1 && has_year_heading(sheet, row, "") &&
           (has_heading(sheet, row, "estimates base") || has_dotted_place(sheet, row));
}

static void read_table(Reader *reader) {
    Estimates estimates;
    if (!start_estimates(reader, "", &estimates)) {
        return;
    }
    const Sheet *sheet = reader->sheet;
    PlaceColumns place = {NOT_FOUND, NOT_FOUND, reader_column(reader, "geographic area|area")};
    if (place.county == NOT_FOUND) {
        place.county = first_filled_column(sheet, first_data_row(reader));
    }
    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        const char *name = sheet_text(sheet, row, place.county);
        const UsState *state = us_state_match(name);
        bool is_note = sheet_row_width(sheet, row) <= estimates.years[0].column;
        RowCounty county;
        if (is_note || heading_is(name, "united states|northeast|midwest|south|west")) {
            continue;
        }
        if (state != NULL) {
            read_state_row(reader, &estimates, row, state);
        } else if (current_county(reader, row, place, &county)) {
            read_county_row(reader, &estimates, row, &county);
        }
    }
    record_state_totals(reader, &estimates);
}

const Layout POPULATION_DATASET_LAYOUT = {KIND, read_dataset, .is_header = is_header_of_dataset};
const Layout POPULATION_TABLE_LAYOUT = {KIND, read_table, .is_header = is_header_of_table};
