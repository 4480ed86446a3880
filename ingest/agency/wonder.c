/* Exports of CDC WONDER's deaths: by state and year for the series, and by county for need.
 *
 * Counties are never added up to a state, since those with few deaths are suppressed or hidden. */
#include "ingest/agency/layouts.h"

#include "ingest/agency/derive/evidence.h"
#include "ingest/agency/wonder_query.h"

#include <math.h>
#include <string.h>

enum {
    YEAR_COUNT = LATEST_YEAR - EARLIEST_YEAR + 1,
    /* A state that never shows fewer deaths than this has lost a missing row in some other way. */
    NEAR_SUPPRESSION = 30,
};

static const char DEATHS[] =
    "deaths|opioid deaths|overdose deaths|opioid overdose deaths|drug deaths|number of deaths";
static const char STATE[] = "state code|residence state code|occurrence state code|state|"
                            "residence state|occurrence state";
static const char COUNTY_CODE[] = "county code|residence county code|occurrence county code";
static const char COUNTY_NAME[] = "county|residence county|occurrence county";

/* What a state's rows showed, from which its hidden rows are worked out. */
typedef struct {
    Batch *batch;
    bool has_year[YEAR_COUNT];
    double fewest_deaths;
} StateRows;

typedef struct {
    WonderQuery query;
    PlaceColumns place;
    size_t notes;
    size_t year;
    size_t year_label; /* "2025 (provisional and partial)" */
    size_t deaths;
    size_t population;
    YearSpan years; /* those that are complete */
    const char *codes;
    YearSources death_sources;
    YearSources population_sources;
} Export;

static bool recognise(const Sheet *sheet, size_t *header) {
    *header = heading_row(sheet, DEATHS);
    if (*header == NOT_FOUND) {
        return false;
    }
    return heading_column(sheet, *header, "year code|crude rate") != NOT_FOUND ||
           wonder_footer_row(sheet, *header) < sheet->row_count;
}

/* WONDER gives each grouping two columns, "Sex" and "Sex Code". Returns the heading of one that is
 * neither a place nor the year, or NULL. */
static const char *other_grouping(const Reader *reader) {
    static const char ENDING[] = "code";
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        const char *heading = sheet_text(reader->sheet, reader->header, column);
        HeadingKey key = heading_key(heading);
        size_t length = strlen(key.text);
        if (length > strlen(ENDING) && strcmp(key.text + length - strlen(ENDING), ENDING) == 0 &&
            !heading_is(heading, STATE) && !heading_is(heading, COUNTY_CODE) &&
            !heading_is(heading, "year code|census region code|census division code")) {
            return heading;
        }
    }
    return NULL;
}

static bool is_by_county(const Export *export) {
    return export->place.fips != NOT_FOUND || export->place.county != NOT_FOUND;
}

static bool check_grouping(Reader *reader, const Export *export) {
    static const char MEND[] = "Run the query again for all people, and group by year and by state "
                               "(for the series) or county (for need), and by nothing else.";
    const char *subset = export->query.subset;
    const char *grouping = other_grouping(reader);
    if (export->year == NOT_FOUND && export->years.last == 0) {
        return FAIL(reader->error, ERROR_INVALID, "not_by_year",
                    "This WONDER export pools its years%s%s%s. %s",
                    subset[0] != '\0' ? ", and counts only some people (" : "", subset,
                    subset[0] != '\0' ? ")" : "", MEND);
    }
    if (subset[0] != '\0') {
        return FAIL(reader->error, ERROR_INVALID, "not_all_people",
                    "This WONDER export counts only some deaths (%s). %s", subset, MEND);
    }
    if (grouping != NULL) {
        return FAIL(reader->error, ERROR_INVALID, "not_all_people",
                    "This WONDER export is split by its column \"%s\". %s", grouping, MEND);
    }
    if (!is_by_county(export) && export->query.names_counties) {
        return FAIL(reader->error, ERROR_INVALID, "not_all_people",
                    "This WONDER export counts only some of a state's counties. %s", MEND);
    }
    return true;
}

static bool check_causes(Reader *reader, const Export *export) {
    Causes causes = export->query.causes;
    CausesScope scope = causes_scope(causes);
    if (scope == SCOPE_OTHER_DRUGS || (scope == SCOPE_UNKNOWN && export->query.stated)) {
        return FAIL(reader->error, ERROR_INVALID, "not_overdose_deaths",
                    "This WONDER export does not count opioid or drug overdose deaths. Run the "
                    "query again with the underlying causes X40-X44, X60-X64, X85 and Y10-Y14, "
                    "and the multiple causes T40.0 to T40.4 and T40.6.");
    }
    if (scope == SCOPE_UNKNOWN) {
        notes_add(reader->warnings, "causes_unknown", NULL,
                  "This WONDER export has lost its footer, so nothing says which deaths it "
                  "counts. They were taken to be overdoses of all ages.");
    } else if (scope == SCOPE_SOME_OPIOIDS || (scope == SCOPE_ALL_DRUGS && !is_by_county(export))) {
        notes_add(reader->warnings, "not_all_opioids", NULL,
                  "This WONDER export counts %s, so it %s opioid deaths. For all opioids, choose "
                  "the multiple causes T40.0 to T40.4 and T40.6.",
                  causes_describe(causes).text,
                  scope == SCOPE_ALL_DRUGS ? "overstates" : "understates");
    }
    return true;
}

static bool is_partial_year(const Reader *reader, const Export *export, size_t row) {
    return strcasestr(sheet_text(reader->sheet, row, export->year_label), "partial") != NULL;
}

/* Totals, the rule above the footer and a year that is not over are no rows of data. */
static bool is_data(const Reader *reader, const Export *export, size_t row) {
    const Sheet *sheet = reader->sheet;
    return sheet_text(sheet, row, export->deaths)[0] != '\0' &&
           !heading_is(sheet_text(sheet, row, export->notes), "total") &&
           !is_partial_year(reader, export, row);
}

static YearSpan complete_years(Reader *reader, const Export *export) {
    if (export->year == NOT_FOUND) {
        int year = export->query.stated ? wonder_query_only_year(&export->query) : reader->year;
        return (YearSpan){year, year};
    }
    YearSpan years = years_in_column(reader, export->year);
    for (size_t row = first_data_row(reader); row < export->query.first_row; row++) {
        if (is_partial_year(reader, export, row)) {
            int partial = cell_year(sheet_cell(reader->sheet, row, export->year));
            notes_add(reader->warnings, "partial_year", NULL,
                      "The deaths of %d were left out, because that year is not complete.",
                      partial);
            years.last = partial - 1;
            break;
        }
    }
    return years;
}

/* 0 after rejecting the cell. */
static int row_year(Reader *reader, const Export *export, size_t row) {
    return export->year == NOT_FOUND ? export->years.last : reader_year(reader, row, export->year);
}

/* A suppressed count is known, and its number is NAN. */
static Value row_deaths(Reader *reader, Export *export, size_t row, int year) {
    const Source *source = year_source(reader, &export->death_sources, year);
    if (cell_number(sheet_cell(reader->sheet, row, export->deaths)).status == NUMBER_SUPPRESSED) {
        return (Value){NAN, source};
    }
    return reader_value(reader, row, export->deaths, &SERIES_FIELDS[SERIES_DEATHS], source);
}

/* WONDER gives a population of 0 to an area in the years when it did not exist. */
static Value row_population(Reader *reader, Export *export, size_t row, int year) {
    if (cell_number(sheet_cell(reader->sheet, row, export->population)).value == 0) {
        return (Value){0};
    }
    return reader_value(reader, row, export->population, &SERIES_FIELDS[SERIES_POPULATION],
                        year_source(reader, &export->population_sources, year));
}

static void read_counties(Reader *reader, Export *export) {
    int need_year = reader->year != 0 ? reader->year : export->years.last;
    for (size_t row = first_data_row(reader); row < export->query.first_row; row++) {
        RowCounty county;
        if (!is_data(reader, export, row) || !current_county(reader, row, export->place, &county)) {
            continue;
        }
        int year = row_year(reader, export, row);
        Value deaths = row_deaths(reader, export, row, year);
        Value people = row_population(reader, export, row, year);
        record_county(&county, COUNTY_POPULATION, year <= need_year ? people : (Value){0});
        if (year == need_year && value_is_known(deaths)) {
            const char *key = arena_format(reader->arena, "%s %s", county.fips, export->codes);
            record_evidence(county.batch, TOPIC_COUNTY_DEATHS, key, year, deaths);
        }
        reader->rows_read++;
    }
}

/* NULL after rejecting the cell. */
static const UsState *row_state(Reader *reader, const Export *export, size_t row) {
    if (export->place.state == NOT_FOUND) {
        return export->query.only_state;
    }
    const char *text = sheet_text(reader->sheet, row, export->place.state);
    const UsState *state = us_state_match(text);
    if (state == NULL) {
        reader_reject(reader, row, export->place.state, "\"%s\" is not a state.", text);
    }
    return state;
}

static void read_state_row(Reader *reader, Export *export, size_t row, StateRows *rows) {
    int year = row_year(reader, export, row);
    if (year < EARLIEST_YEAR || year > LATEST_YEAR) {
        return;
    }
    if (rows->has_year[year - EARLIEST_YEAR]) {
        reader_reject(reader, row, export->year, "%s has a second row for %d.",
                      rows->batch->region->id, year);
    }
    rows->has_year[year - EARLIEST_YEAR] = true;
    Value deaths = row_deaths(reader, export, row, year);
    if (value_is_known(deaths)) {
        record_evidence(rows->batch, TOPIC_STATE_DEATHS, export->codes, year, deaths);
        rows->fewest_deaths = fmin(rows->fewest_deaths, deaths.number);
    }
    record_series(rows->batch, year, SERIES_POPULATION, row_population(reader, export, row, year));
    reader->rows_read++;
}

/* Unless asked not to, WONDER leaves out the rows with under 10 deaths. */
static void record_hidden_years(Reader *reader, Export *export, const StateRows *rows) {
    const WonderQuery *query = &export->query;
    if (!(query->hides_suppressed || query->hides_zeros) ||
        rows->fewest_deaths >= NEAR_SUPPRESSION) {
        return;
    }
    for (int year = export->years.first; year <= export->years.last; year++) {
        if (wonder_query_covers(query, year) && !rows->has_year[year - EARLIEST_YEAR]) {
            Value deaths = {query->hides_suppressed ? NAN : 0,
                            year_source(reader, &export->death_sources, year)};
            record_evidence(rows->batch, TOPIC_STATE_DEATHS, export->codes, year, deaths);
        }
    }
}

static void read_states(Reader *reader, Export *export) {
    if (export->place.state == NOT_FOUND && export->query.only_state == NULL) {
        error_describe(reader->error, ERROR_INVALID, "not_by_state",
                       "This WONDER export does not say which state its deaths are of. Run the "
                       "query again, and group by state and year.");
        return;
    }
    UsStates states = us_states();
    StateRows *shown = ARENA_NEW(reader->arena, StateRows, states.count);
    for (size_t row = first_data_row(reader); row < export->query.first_row; row++) {
        const UsState *state = is_data(reader, export, row) ? row_state(reader, export, row) : NULL;
        Batch *batch = state != NULL ? reader_state(reader, state->postal) : NULL;
        if (batch == NULL) {
            continue;
        }
        StateRows *rows = &shown[state - states.items];
        if (rows->batch == NULL) {
            *rows = (StateRows){.batch = batch, .fewest_deaths = INFINITY};
        }
        read_state_row(reader, export, row, rows);
    }
    for (size_t i = 0; i < states.count; i++) {
        if (shown[i].batch != NULL) {
            record_hidden_years(reader, export, &shown[i]);
        }
    }
}

/* Final counts are released a year on, and take the place of provisional ones. */
static void describe_sources(Reader *reader, Export *export) {
    const WonderQuery *query = &export->query;
    int last = query->dataset_years.last != 0 ? query->dataset_years.last : export->years.last;
    int edition = query->is_provisional ? 0 : last + 1;
    export->codes = arena_format(reader->arena, "%s", causes_codes(query->causes).text);
    export->population_sources.pattern =
        (Source){.edition = edition, .standing = STANDING_INCIDENTAL};
    export->death_sources.pattern = (Source){
        .edition = edition,
        .standing = STANDING_PUBLISHED,
        .note = arena_format(reader->arena, "%s from %s.",
                             query->is_provisional ? "Provisional deaths" : "Deaths",
                             causes_describe(query->causes).text),
    };
}

static void read_export(Reader *reader) {
    Export export = {
        .place.state = reader_column(reader, STATE),
        .place.fips = reader_column(reader, COUNTY_CODE),
        .place.county = reader_column(reader, COUNTY_NAME),
        .notes = reader_column(reader, "notes"),
        .year = reader_column(reader, "year code|year"),
        .year_label = reader_column(reader, "year"),
        .deaths = reader_column(reader, DEATHS),
        .population = reader_column(reader, "population"),
    };
    wonder_query_read(reader->sheet, reader->header, &export.query);
    export.years = complete_years(reader, &export);
    if (!check_grouping(reader, &export) || !check_causes(reader, &export)) {
        return;
    }
    describe_sources(reader, &export);
    if (!is_by_county(&export)) {
        read_states(reader, &export);
    } else if (check_year_asked(reader, export.years)) {
        read_counties(reader, &export);
    }
}

const Layout WONDER_LAYOUT = {"wonder", recognise, read_export};
