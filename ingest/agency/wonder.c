/* Exports of CDC WONDER's deaths: by state and year for the series, and by county for need.
 *
 * Counties are never added up to a state, since those with few deaths are suppressed or hidden. */
#include "ingest/agency/agency.h"

#include "ingest/agency/wonder.h"

enum {
    /* A state that never shows fewer deaths than this has lost a missing row in some other way. */
    NEAR_SUPPRESSION = 30,
    /* Nor is a county of more people than this left out for having few deaths. */
    MOST_HIDDEN_PEOPLE = 500 * 1000,
};

/* What a state's rows showed, from which its hidden rows are worked out. */
typedef struct {
    Batch *batch;
    bool has_year[YEAR_COUNT];
    bool has_planning_regions;
    double fewest_deaths;
} StateRows;

static bool is_header(const Sheet *sheet, size_t row) {
    return heading_row(sheet, WONDER_DEATHS_HEADINGS) == row &&
           (has_heading(sheet, row, "year code|month code|crude rate") ||
            wonder_footer_row(sheet, row) < sheet->row_count);
}

static StateRows *rows_of(StateRows *shown, const UsState *state, Batch *batch) {
    StateRows *rows = &shown[state - us_states().items];
    if (rows->batch == NULL) {
        *rows = (StateRows){.batch = batch, .fewest_deaths = INFINITY};
    }
    return rows;
}

/* Unless asked not to, WONDER leaves out the rows with under 10 deaths. */
static bool may_hide_rows(const WonderExport *export, const StateRows *rows) {
    const WonderQuery *query = &export->query;
    return rows->batch != NULL && (query->hides_suppressed || query->hides_zeros) &&
           export->month == NOT_FOUND && rows->fewest_deaths < NEAR_SUPPRESSION;
}

static Value hidden_deaths(WonderExport *export, int year) {
    return (Value){export->query.hides_suppressed ? NAN : 0, wonder_hidden_source(export, year)};
}

static bool is_hidden(const UsCounty *county, const StateRows *rows, const Index *shown) {
    return county->status == COUNTY_CURRENT && !index_has(shown, county->fips) &&
           us_is_planning_region(county->fips) == rows->has_planning_regions;
}

static void record_hidden_counties(WonderExport *export, const UsState *state,
                                   const StateRows *rows, const Index *shown, int year) {
    UsCounties counties = us_counties(state);
    for (size_t i = 0; i < counties.count; i++) {
        const RegionCounty *held = region_find_county(rows->batch->region, counties.items[i].fips);
        if (held != NULL && is_hidden(&counties.items[i], rows, shown) &&
            value_number(held->of[COUNTY_POPULATION]) > MOST_HIDDEN_PEOPLE) {
            return;
        }
    }
    for (size_t i = 0; i < counties.count; i++) {
        if (is_hidden(&counties.items[i], rows, shown)) {
            record_county_deaths(
                export->reader, &(RowCounty){rows->batch, counties.items[i].fips, NULL},
                export->query.causes.causes, export->pooled_years, hidden_deaths(export, year));
        }
    }
}

static void read_counties(WonderExport *export, StateRows *states) {
    Reader *reader = export->reader;
    bool takes_asked = reader->year != 0 && export->pooled_years == 1;
    int need_year = takes_asked ? reader->year : export->years.last;
    Index shown = {0};
    for (size_t row = first_data_row(reader); row < export->query.first_row; row++) {
        RowCounty county;
        if (!wonder_is_data(export, row) || !current_county(reader, row, export->place, &county)) {
            continue;
        }
        int year = wonder_year(export, row);
        Value deaths = wonder_deaths(export, row, county.fips, year);
        Value people = wonder_population(export, row, year);
        record_county(&county, COUNTY_POPULATION, year <= need_year ? people : (Value){0});
        StateRows *rows = rows_of(states, us_state_by_fips(county.fips), county.batch);
        rows->has_planning_regions |= us_is_planning_region(county.fips);
        rows->fewest_deaths = fmin(rows->fewest_deaths, value_number(deaths));
        if (year == need_year) {
            record_county_deaths(reader, &county, export->query.causes.causes, export->pooled_years,
                                 deaths);
            index_put(&shown, reader->arena, county.fips, row);
        }
        reader->rows_read++;
    }
    for (size_t i = 0; i < us_states().count && !export->query.names_counties; i++) {
        if (may_hide_rows(export, &states[i])) {
            record_hidden_counties(export, &us_states().items[i], &states[i], &shown, need_year);
        }
    }
}

/* NULL after rejecting the cell. */
static const UsState *row_state(const WonderExport *export, size_t row) {
    if (export->place.state == NOT_FOUND) {
        return export->query.only_state;
    }
    const char *text = sheet_text(export->reader->sheet, row, export->place.state);
    const UsState *state = us_state_match(text);
    if (state == NULL) {
        reject_quoted(export->reader, row, export->place.state, "is not a state.");
    }
    return state;
}

static void read_state_row(WonderExport *export, size_t row, StateRows *rows) {
    Reader *reader = export->reader;
    const char *id = rows->batch->region->id;
    int year = wonder_year(export, row);
    if (year < EARLIEST_YEAR || year > LATEST_YEAR) {
        return;
    }
    if (rows->has_year[year - EARLIEST_YEAR] && export->month == NOT_FOUND) {
        reader_reject(reader, row, export->year, "%s has a second row for %d.", id, year);
    }
    rows->has_year[year - EARLIEST_YEAR] = true;
    Value deaths = wonder_deaths(export, row, id, year);
    record_state_deaths(rows->batch, export->query.causes.causes, deaths);
    rows->fewest_deaths = fmin(rows->fewest_deaths, value_number(deaths));
    record_series(rows->batch, year, SERIES_POPULATION, wonder_population(export, row, year));
    reader->rows_read++;
}

static void record_hidden_years(WonderExport *export, const StateRows *rows) {
    for (int year = export->years.first; year <= export->years.last; year++) {
        if (wonder_query_covers(&export->query, year) && !rows->has_year[year - EARLIEST_YEAR]) {
            record_state_deaths(rows->batch, export->query.causes.causes,
                                hidden_deaths(export, year));
        }
    }
}

static void read_states(WonderExport *export, StateRows *states) {
    Reader *reader = export->reader;
    if (export->place.state == NOT_FOUND && export->query.only_state == NULL) {
        reader_refuse(reader, "not_by_state",
                      "This WONDER export does not say which state its deaths are of. Run the "
                      "query again, and group by state and year.");
        return;
    }
    for (size_t row = first_data_row(reader); row < export->query.first_row; row++) {
        const UsState *state = wonder_is_data(export, row) ? row_state(export, row) : NULL;
        Batch *batch = batch_of_state(reader, state);
        if (batch != NULL) {
            read_state_row(export, row, rows_of(states, state, batch));
        }
    }
    for (size_t i = 0; i < us_states().count; i++) {
        if (may_hide_rows(export, &states[i])) {
            record_hidden_years(export, &states[i]);
        }
    }
}

static void read_export(Reader *reader) {
    WonderExport export;
    if (!wonder_export_start(reader, &export)) {
        return;
    }
    StateRows *states = ARENA_NEW(reader->arena, StateRows, us_states().count);
    if (!wonder_is_by_county(&export)) {
        read_states(&export, states);
    } else if (check_year_asked(reader, export.years)) {
        read_counties(&export, states);
    }
    wonder_export_finish(&export);
}

const Layout WONDER_LAYOUT = {"wonder", read_export, is_header, {WONDER_DEATHS_HEADINGS}};
