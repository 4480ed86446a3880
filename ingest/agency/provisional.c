/* CDC's provisional counts of overdose deaths (Vital Statistics Rapid Release), by state and by
 * county, under the headings of its download or of its API. Each row counts the twelve months that
 * end in its month, so December's is the calendar year. */
#include "ingest/agency/agency.h"

#include "ingest/agency/deaths.h"
#include "region/sources.h"

enum {
    DECEMBER = 12,
};

static const char KIND[] = "provisional_deaths";
static const char COUNTY_DEATHS[] = "provisional drug overdose deaths|provisional_drug_overdose";
static const char NEW_YORK_CITY[] = "YC|New York City";
/* CDC's own prediction of the final count, over which the reported one is plainly short. */
static const double MOST_SHORTFALL = 0.05;
/* Of all of a county's deaths, of which overdoses are about 3%, and far more of those pending. */
static const double MOST_PENDING_PERCENT = 1;
static const double MOST_DOUBTFUL_SHARE = 0.2; /* of a state's deaths, in such counties */

typedef struct {
    size_t year;
    size_t month;
    size_t deaths;
    size_t footnote;
    size_t pending;
} Columns;

static Columns find_columns(const Reader *reader, const char *deaths) {
    return (Columns){
        reader_column(reader, "year"), reader_column(reader, "month"),
        reader_column(reader, deaths), reader_column(reader, "footnote"),
        reader_column(reader,
                      "percentage of records pending investigation|percentage_of_records_pending")};
}

/* The row's calendar year; 0 for another month, or after rejecting it. */
static int calendar_year(Reader *reader, const Columns *columns, size_t row) {
    Cell month = sheet_cell(reader->sheet, row, columns->month);
    bool is_december = heading_is(month.text, "december|dec") || cell_code(month) == DECEMBER;
    return is_december ? reader_year(reader, row, columns->year) : 0;
}

/* NAN where it is suppressed for being small. CDC also withholds counts of poor quality. */
static Value row_deaths(Reader *reader, const Columns *columns, size_t row, const Source *source) {
    Value deaths =
        reader_value(reader, row, columns->deaths, &SERIES_FIELDS[SERIES_DEATHS], source);
    const char *footnote = sheet_text(reader->sheet, row, columns->footnote);
    bool is_small = strstr(footnote, "1-9") != NULL || strcasestr(footnote, "confidential") != NULL;
    return !value_is_known(deaths) && is_small ? (Value){NAN, source} : deaths;
}

static YearSources *new_sources(Reader *reader, Causes causes, const char *remark) {
    YearSources *sources = ARENA_NEW(reader->arena, YearSources, 1);
    const char *note = deaths_note(reader, true, causes, (FileYears){0});
    sources->pattern = (Source){.standing = STANDING_PUBLISHED,
                                .note = arena_format(reader->arena, "%s %s", note, remark)};
    return sources;
}

static void check_has_december(Reader *reader, bool has_december) {
    if (!has_december && !error_is_set(reader->error)) {
        reader_refuse(reader, "not_by_year",
                      "These counts are of twelve months each, and none ends in December. Download "
                      "the rows of December, which are the calendar years.");
    }
}

/* A state's rows of one indicator. New York's come in two parts: the city, and the rest. */
typedef struct {
    Causes causes;
    int last_year;
    size_t rows[YEAR_COUNT][2]; /* 0 where there is no count */
} Indicator;

typedef struct {
    Batch *batch;
    Indicator *by_scope[SCOPE_OTHER_DRUGS]; /* the widest of each; or NULL */
} StateCounts;

/* 0 for what is no count of opioid or of all overdoses, such as the deaths of all causes. */
static Causes indicator_causes(const char *indicator) {
    Causes causes = causes_of_overdoses(indicator);
    bool is_count =
        causes_in(indicator) != 0 || heading_is(indicator, "number of drug overdose deaths");
    return is_count && causes_scope(causes) != SCOPE_OTHER_DRUGS ? causes : 0;
}

/* NULL where the state has a wider one of the same scope. */
static Indicator *indicator_of(Reader *reader, StateCounts *counts, Causes causes) {
    Indicator **held = &counts->by_scope[causes_scope(causes)];
    if (*held == NULL || causes_are_better(causes, (*held)->causes)) {
        *held = ARENA_NEW(reader->arena, Indicator, 1);
        (*held)->causes = causes;
    }
    return (*held)->causes == causes ? *held : NULL;
}

static bool gather_row(Reader *reader, const Columns *columns, size_t row, StateCounts *states) {
    const Sheet *sheet = reader->sheet;
    int year = calendar_year(reader, columns, row);
    if (year == 0) {
        return false;
    }
    const char *label = sheet_text(sheet, row, reader_column(reader, "state|state name"));
    bool is_city = heading_is(label, NEW_YORK_CITY);
    const UsState *state = us_state_match(is_city ? "NY" : label);
    Causes causes = indicator_causes(sheet_text(sheet, row, reader_column(reader, "indicator")));
    Batch *batch = state != NULL && causes != 0 ? batch_of_state(reader, state) : NULL;
    if (batch == NULL || !value_is_known(row_deaths(reader, columns, row, &(Source){0}))) {
        return true;
    }
    StateCounts *counts = &states[state - us_states().items];
    counts->batch = batch;
    Indicator *indicator = indicator_of(reader, counts, causes);
    if (indicator != NULL && indicator->rows[year - EARLIEST_YEAR][is_city] != 0) {
        reader_reject(reader, row, columns->year, "%s has a second row for %d.", label, year);
    } else if (indicator != NULL) {
        indicator->rows[year - EARLIEST_YEAR][is_city] = row;
        indicator->last_year = year > indicator->last_year ? year : indicator->last_year;
    }
    return true;
}

typedef struct {
    Tally half_of_new_york;
    Tally short_counts;
} Doubts;

static void record_indicator(Reader *reader, const Columns *columns, Batch *batch,
                             const Indicator *indicator, Doubts *doubts) {
    const char *id = batch->region->id;
    size_t parts = strcmp(id, "NY") == 0 ? 2 : 1;
    size_t predictions = reader_column(reader, "predicted value");
    YearSources *sources[] = {
        new_sources(reader, indicator->causes, "Counted where they occurred."),
        new_sources(reader, indicator->causes, "Counted where they occurred. " NOTE_INCOMPLETE),
    };
    for (int year = EARLIEST_YEAR; year <= indicator->last_year; year++) {
        const size_t *rows = indicator->rows[year - EARLIEST_YEAR];
        size_t found = (size_t)(rows[0] != 0) + (rows[1] != 0);
        if (found != parts) {
            if (found > 0) {
                tally_add(&doubts->half_of_new_york, "%d", year);
            }
            continue;
        }
        bool is_incomplete = strcasestr(sheet_text(reader->sheet, rows[0], columns->footnote),
                                        "underreported") != NULL;
        Value deaths = {0, year_source(reader, sources[is_incomplete], year)};
        double predicted = 0;
        for (size_t part = 0; part < parts; part++) {
            deaths.number += row_deaths(reader, columns, rows[part], deaths.source).number;
            predicted += cell_number(sheet_cell(reader->sheet, rows[part], predictions)).value;
        }
        if (predicted > deaths.number * (1 + MOST_SHORTFALL)) {
            tally_add(&doubts->short_counts, "%s in %d (%.0f, against %.0f)", id, year, predicted,
                      deaths.number);
        }
        record_state_deaths(batch, indicator->causes, deaths);
        reader->rows_read += parts;
    }
}

/* The best indicator, and a lesser one only where it reaches a later year. */
static void record_state(Reader *reader, const Columns *columns, const StateCounts *counts,
                         Doubts *doubts) {
    int reached = 0;
    for (CausesScope scope = 0; scope < SCOPE_OTHER_DRUGS; scope++) {
        const Indicator *indicator = counts->by_scope[scope];
        if (indicator != NULL && indicator->last_year > reached) {
            record_indicator(reader, columns, counts->batch, indicator, doubts);
            reached = indicator->last_year;
        }
    }
}

static void read_states(Reader *reader) {
    Columns columns = find_columns(reader, "data value");
    StateCounts *states = ARENA_NEW(reader->arena, StateCounts, us_states().count);
    bool has_december = false;
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        has_december |= gather_row(reader, &columns, row, states);
    }
    check_has_december(reader, has_december);
    Doubts *doubts = ARENA_NEW(reader->arena, Doubts, 1);
    for (size_t i = 0; i < us_states().count && !error_is_set(reader->error); i++) {
        record_state(reader, &columns, &states[i], doubts);
    }
    tally_warn(&doubts->half_of_new_york, reader->warnings, "new_york_incomplete",
               "CDC counts New York City (YC) apart from the rest of its state (NY), and only one "
               "of the two has a count in",
               "Those years were left out.");
    tally_warn(&doubts->short_counts, reader->warnings, "provisional_shortfall",
               "CDC expects more deaths than have been reported so far for",
               "The reported counts were taken.");
}

/* What a state's counties show in one year. */
typedef struct {
    double deaths;
    double doubtful; /* in the counties where many causes of death are still pending */
    bool has_count;
} CountyTotals;

static bool is_much_pending(const Reader *reader, const Columns *columns, size_t row) {
    return cell_number(sheet_cell(reader->sheet, row, columns->pending)).value >=
           MOST_PENDING_PERCENT;
}

/* For each state and year, or only the year asked for. */
static CountyTotals *add_up_counties(Reader *reader, const Columns *columns, PlaceColumns place) {
    CountyTotals *totals = ARENA_NEW(reader->arena, CountyTotals, us_states().count * YEAR_COUNT);
    bool has_december = false;
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        RowCounty county;
        int year = calendar_year(reader, columns, row);
        Number deaths = cell_number(sheet_cell(reader->sheet, row, columns->deaths));
        has_december |= year != 0;
        if (year != 0 && (reader->year == 0 || year == reader->year) &&
            deaths.status == NUMBER_READ && reader_county(reader, row, place, &county)) {
            CountyTotals *total =
                &totals[(us_state_by_fips(county.fips) - us_states().items) * YEAR_COUNT + year -
                        EARLIEST_YEAR];
            total->has_count = true;
            total->deaths += deaths.value;
            total->doubtful += is_much_pending(reader, columns, row) ? deaths.value : 0;
        }
    }
    check_has_december(reader, has_december);
    return totals;
}

static bool is_settled(const CountyTotals *total) {
    return total->has_count && total->doubtful <= MOST_DOUBTFUL_SHARE * total->deaths;
}

/* The latest year with a count; but the one before, if it is settled and the latest is not. */
static int need_year(const CountyTotals *years, const UsState *state, Tally *passed_over) {
    int latest = YEAR_COUNT - 1;
    while (latest > 0 && !years[latest].has_count) {
        latest--;
    }
    if (latest > 0 && !is_settled(&years[latest]) && is_settled(&years[latest - 1])) {
        tally_add(passed_over, "%s in %d", state->postal, EARLIEST_YEAR + latest--);
    }
    return EARLIEST_YEAR + latest;
}

static void read_counties(Reader *reader) {
    Columns columns = find_columns(reader, COUNTY_DEATHS);
    PlaceColumns place = place_columns(reader, "st_abbrev|state_name|statefips|state",
                                       "fips|countyfips", "countyname");
    Causes causes = causes_of_overdoses("");
    YearSources *sources = new_sources(reader, causes, "Counted by county of residence.");
    const CountyTotals *totals = add_up_counties(reader, &columns, place);
    int *years = ARENA_NEW(reader->arena, int, us_states().count);
    Tally passed_over = {0};
    Tally short_counts = {0};
    for (size_t i = 0; i < us_states().count; i++) {
        years[i] = need_year(&totals[i * YEAR_COUNT], &us_states().items[i], &passed_over);
    }
    bool is_readable = !error_is_set(reader->error);
    for (size_t row = first_data_row(reader); is_readable && row < reader->sheet->row_count;
         row++) {
        RowCounty county;
        int year = calendar_year(reader, &columns, row);
        if (year != 0 && current_county(reader, row, place, &county) &&
            year == years[us_state_by_fips(county.fips) - us_states().items]) {
            Value deaths = row_deaths(reader, &columns, row, year_source(reader, sources, year));
            record_county(&county, COUNTY_POPULATION, (Value){0});
            record_county_deaths(reader, &county, causes, 1, deaths);
            if (value_number(deaths) >= 0 && is_much_pending(reader, &columns, row)) {
                tally_add(&short_counts, "%s (%s%%)", county.fips,
                          reader_quote(reader, row, columns.pending).text);
            }
            reader->rows_read++;
        }
    }
    tally_warn(&passed_over, reader->warnings, "pending_investigation",
               "Too many causes of death are still under investigation for",
               "The year before was taken.");
    tally_warn(
        &short_counts, reader->warnings, "pending_investigation",
        "The count is likely short, since many deaths are still under investigation, in county",
        "");
}

const Layout PROVISIONAL_STATES_LAYOUT = {
    KIND, read_states,
    .headings = {"data value", "indicator", "month", "percent complete|predicted value|period"}};
const Layout PROVISIONAL_COUNTIES_LAYOUT = {KIND, read_counties,
                                            .headings = {COUNTY_DEATHS, "month"}};
