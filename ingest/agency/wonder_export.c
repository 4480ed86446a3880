#include "ingest/agency/wonder.h"

enum {
    MONTHS = 12,
};

static const unsigned ALL_MONTHS = (1U << MONTHS) - 1;

static const char STATE[] = "state code|residence state code|occurrence state code|state|"
                            "residence state|occurrence state";
static const char COUNTY_CODE[] = "county code|residence county code|occurrence county code";
static const char COUNTY_NAME[] = "county|residence county|occurrence county";
static const char MEND[] = "Run the query again for all people, and group by year and by state "
                           "(for the series) or county (for need), and by nothing else.";

struct MonthSum {
    const char *subject; /* "OH in 2018" */
    unsigned months;     /* a bit for each that has a row */
    double deaths;       /* NAN once one is suppressed */
};

static size_t place_column(const Reader *reader, const char *names) {
    size_t best = NOT_FOUND;
    size_t best_rank = NOT_FOUND;
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        HeadingKey key = plain_key(sheet_text(reader->sheet, reader->header, column));
        size_t rank = heading_rank(&key, names);
        best = rank < best_rank ? column : best;
        best_rank = rank < best_rank ? rank : best_rank;
    }
    return best;
}

/* WONDER gives each grouping two columns, "Sex" and "Sex Code". Returns the heading of one that is
 * neither a place nor a time, or NULL. */
static const char *other_grouping(const Reader *reader) {
    static const char ENDING[] = "code";
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        const char *heading = sheet_text(reader->sheet, reader->header, column);
        HeadingKey key = plain_key(heading);
        size_t length = strlen(key.text);
        if (length > strlen(ENDING) && strcmp(key.text + length - strlen(ENDING), ENDING) == 0 &&
            !heading_is(key.text, STATE) && !heading_is(key.text, COUNTY_CODE) &&
            !heading_is(key.text, "year code|month code|census region code|census division code")) {
            return heading;
        }
    }
    return NULL;
}

bool wonder_is_by_county(const WonderExport *export) {
    return export->place.fips != NOT_FOUND || export->place.county != NOT_FOUND;
}

/* A mean of several years serves a county. A series needs each year. */
static bool check_years(const WonderExport *export) {
    const char *subset = export->query.subset;
    bool is_usable = export->pooled_years == 1 ||
                     (export->pooled_years > 1 && wonder_is_by_county(export) && subset[0] == '\0');
    return is_usable ||
           REFUSE(
               export->reader, "not_by_year", "This WONDER export pools its years%s%s%s. %s%s",
               subset[0] != '\0' ? ", and counts only some people (" : "", subset,
               subset[0] != '\0' ? ")" : "", MEND,
               export->query.stated
                   ? ""
                   : " For counties, you can instead say how many years it pools, and the last.");
}

static bool check_grouping(const WonderExport *export) {
    Error *error = export->reader->error;
    const WonderQuery *query = &export->query;
    const char *grouping = other_grouping(export->reader);
    if (query->subset[0] != '\0' || (query->months[0] != '\0' && export->month == NOT_FOUND)) {
        return FAIL(error, ERROR_INVALID, "not_all_people",
                    "This WONDER export counts only some deaths (%s). %s",
                    query->subset[0] != '\0' ? query->subset : query->months, MEND);
    }
    if (grouping != NULL) {
        return FAIL(error, ERROR_INVALID, "not_all_people",
                    "This WONDER export is split by its column \"%s\". %s", grouping, MEND);
    }
    return wonder_is_by_county(export) || !query->names_counties ||
           FAIL(error, ERROR_INVALID, "not_all_people",
                "This WONDER export counts only some of a state's counties. %s", MEND);
}

static const char *fault_of_causes(const WonderExport *export) {
    const CauseList *list = &export->query.causes;
    Arena *arena = export->reader->arena;
    CausesScope scope = causes_scope(list->causes);
    if (list->others[0] != '\0') {
        return arena_format(arena, "counts other causes than drug overdoses (%s)", list->others);
    }
    if (cause_list_is_partial(list)) {
        return "does not count all accidental overdoses (X40-X44), which are most overdose deaths";
    }
    bool is_other = scope == SCOPE_OTHER_DRUGS || (scope == SCOPE_UNKNOWN && export->query.stated);
    return is_other ? "does not count opioid or drug overdose deaths" : NULL;
}

static bool check_causes(const WonderExport *export) {
    Reader *reader = export->reader;
    Causes causes = export->query.causes.causes;
    const char *fault = fault_of_causes(export);
    if (fault != NULL) {
        return REFUSE(
            reader, "not_overdose_deaths",
            "This WONDER export %s. Run the query again with the underlying causes "
            "X40-X44, X60-X64, X85 and Y10-Y14, and the multiple causes T40.0 to T40.4 and "
            "T40.6.",
            fault);
    }
    if (causes_scope(causes) == SCOPE_UNKNOWN) {
        notes_add(reader->warnings, "causes_unknown", NULL,
                  "This WONDER export has lost its footer, so nothing says which deaths it "
                  "counts. They were taken to be overdoses of all ages.");
    } else if (causes_scope(causes) == SCOPE_SOME_OPIOIDS && wonder_is_by_county(export)) {
        notes_add(reader->warnings, "not_all_opioids", NULL,
                  "This WONDER export counts %s, so it understates opioid deaths.",
                  causes_describe(causes).text);
    }
    return true;
}

static bool label_says(const WonderExport *export, size_t row, const char *word) {
    return strcasestr(sheet_text(export->reader->sheet, row, export->year_label), word) != NULL;
}

/* From 1 to 12, or 0. A spreadsheet may have made a date of the code. */
static int month_of(const WonderExport *export, size_t row) {
    const char *text = sheet_text(export->reader->sheet, row, export->month);
    bool has_year = strspn(text, DIGITS) == strlen("2018") && text[strlen("2018")] != '\0';
    long month = has_year ? strtol(text + strlen("2018/"), NULL, DECIMAL_BASE) : 0;
    return month >= 1 && month <= MONTHS ? (int)month : 0;
}

/* 0 where it has none. */
static int year_of(const WonderExport *export, size_t row) {
    const Sheet *sheet = export->reader->sheet;
    return export->month != NOT_FOUND ? latest_year_in(sheet_text(sheet, row, export->month))
                                      : cell_year(sheet_cell(sheet, row, export->year));
}

static void find_complete_years(WonderExport *export) {
    Reader *reader = export->reader;
    int partial = 0;
    FileYears all = {0};
    int last_over = 0;
    for (size_t row = first_data_row(reader); row < export->query.first_row; row++) {
        int year = year_of(export, row);
        bool is_over = export->month == NOT_FOUND || month_of(export, row) == MONTHS;
        export->labels_provisional |= label_says(export, row, "provisional");
        partial =
            label_says(export, row, "partial") && (partial == 0 || year < partial) ? year : partial;
        span_year(&all, year);
        last_over = is_over && year > last_over ? year : last_over;
    }
    export->years = (FileYears){all.first, partial != 0 ? partial - 1 : last_over};
    if (all.last > export->years.last) {
        notes_add(reader->warnings, "partial_year", NULL,
                  "The deaths of %d were left out, because that year is not complete.",
                  partial != 0 ? partial : all.last);
    }
}

static void find_years(WonderExport *export) {
    int asked = export->reader->year;
    if (export->year != NOT_FOUND || export->month != NOT_FOUND) {
        export->pooled_years = 1;
        find_complete_years(export);
    } else if (export->query.stated) {
        export->pooled_years = wonder_query_years(&export->query, &export->years);
    } else {
        int pooled = export->reader->years_pooled != 0 ? export->reader->years_pooled : 1;
        export->pooled_years = asked != 0 ? pooled : 0;
        export->years = (FileYears){asked != 0 ? asked - pooled + 1 : 0, asked};
    }
}

/* Deaths gather in the counties that have hospitals, so where they occurred is no measure of need.
 */
static void question_occurrence(const WonderExport *export) {
    const Reader *reader = export->reader;
    size_t column = export->place.fips != NOT_FOUND ? export->place.fips : export->place.county;
    if (strcasestr(sheet_text(reader->sheet, reader->header, column), "occurrence") != NULL) {
        notes_add(reader->warnings, CONTRADICTION, NULL,
                  "This WONDER export counts deaths in the county where they occurred, which "
                  "favours those with hospitals. Is that the need that you mean? If not, group by "
                  "Residence County.");
    }
}

/* Final counts are released a year on, and take the place of provisional ones. */
static void describe_sources(WonderExport *export) {
    const WonderQuery *query = &export->query;
    int last = query->dataset_years.last != 0 ? query->dataset_years.last : export->years.last;
    int edition = query->is_provisional ? 0 : last + 1;
    FileYears pooled = export->pooled_years > 1 ? export->years : (FileYears){0};
    export->population_sources.pattern =
        (Source){.edition = edition, .standing = STANDING_INCIDENTAL};
    for (size_t provisional = 0; provisional < 2; provisional++) {
        export->death_sources[provisional].pattern = (Source){
            .edition = provisional ? 0 : edition,
            .standing = STANDING_PUBLISHED,
            .note = deaths_note(export->reader, provisional, query->causes.causes, pooled),
        };
    }
}

bool wonder_export_start(Reader *reader, WonderExport *export) {
    *export = (WonderExport){
        .reader = reader,
        .place.state = place_column(reader, STATE),
        .place.fips = place_column(reader, COUNTY_CODE),
        .place.county = place_column(reader, COUNTY_NAME),
        .notes = reader_column(reader, "notes"),
        .year = reader_column(reader, "year code|year"),
        .year_label = reader_column(reader, "month|year"),
        .month = reader_column(reader, "month code"),
        .deaths = reader_column(reader, WONDER_DEATHS_HEADINGS),
        .population = reader_column(reader, "population"),
    };
    wonder_query_read(reader->sheet, reader->header, &export->query);
    find_years(export);
    describe_sources(export);
    question_occurrence(export);
    if (reader->years_pooled == export->pooled_years) {
        reader->years_pooled = 0;
    }
    return check_years(export) && check_grouping(export) && check_causes(export);
}

bool wonder_is_data(const WonderExport *export, size_t row) {
    const Sheet *sheet = export->reader->sheet;
    return sheet_text(sheet, row, export->deaths)[0] != '\0' &&
           !heading_is(sheet_text(sheet, row, export->notes), "total") &&
           year_of(export, row) <= export->years.last;
}

int wonder_year(WonderExport *export, size_t row) {
    Reader *reader = export->reader;
    if (export->month == NOT_FOUND) {
        return export->year == NOT_FOUND ? export->years.last
                                         : reader_year(reader, row, export->year);
    }
    if (month_of(export, row) == 0 || year_of(export, row) == 0) {
        reject_quoted(reader, row, export->month, "is not a month, such as 2018/01.");
        return 0;
    }
    return year_of(export, row);
}

static Value add_month(WonderExport *export, size_t row, const char *place, Value deaths) {
    Reader *reader = export->reader;
    const char *subject = arena_format(reader->arena, "%s in %d", place, deaths.source->year);
    size_t position = index_number(&export->month_index, reader->arena, subject);
    if (position == export->month_sum_count) {
        APPEND(reader->arena, export->month_sums, export->month_sum_count,
               export->month_sum_capacity) = (MonthSum){.subject = subject};
    }
    MonthSum *sum = &export->month_sums[position];
    unsigned month = (1U << (unsigned)month_of(export, row)) >> 1U;
    if ((sum->months & month) != 0) {
        reader_reject(reader, row, export->month, "%s has a second row for this month.", subject);
    }
    sum->months |= month;
    sum->deaths += deaths.number;
    bool is_whole = sum->months == ALL_MONTHS && !isnan(sum->deaths);
    return is_whole ? (Value){sum->deaths, deaths.source} : (Value){0};
}

Value wonder_deaths(WonderExport *export, size_t row, const char *place, int year) {
    Reader *reader = export->reader;
    bool is_provisional = export->labels_provisional ? label_says(export, row, "provisional")
                                                     : export->query.is_provisional;
    const Source *source = year_source(reader, &export->death_sources[is_provisional], year);
    Value deaths = {NAN, source};
    if (cell_number(sheet_cell(reader->sheet, row, export->deaths)).status != NUMBER_SUPPRESSED) {
        deaths = reader_value(reader, row, export->deaths, &SERIES_FIELDS[SERIES_DEATHS], source);
    }
    return export->month != NOT_FOUND && value_is_known(deaths)
               ? add_month(export, row, place, deaths)
               : deaths;
}

const Source *wonder_hidden_source(WonderExport *export, int year) {
    return year_source(export->reader, &export->death_sources[export->query.is_provisional], year);
}

/* WONDER gives a population of 0 to an area in the years when it did not exist, and adds up those
 * of pooled years. */
Value wonder_population(WonderExport *export, size_t row, int year) {
    Reader *reader = export->reader;
    if (export->pooled_years > 1 || export->month != NOT_FOUND ||
        cell_number(sheet_cell(reader->sheet, row, export->population)).value == 0) {
        return (Value){0};
    }
    return reader_value(reader, row, export->population, &SERIES_FIELDS[SERIES_POPULATION],
                        year_source(reader, &export->population_sources, year));
}

void wonder_export_finish(WonderExport *export) {
    Tally incomplete = {0};
    for (size_t i = 0; i < export->month_sum_count; i++) {
        const MonthSum *sum = &export->month_sums[i];
        if (sum->months != ALL_MONTHS || isnan(sum->deaths)) {
            tally_add(&incomplete, "%s", sum->subject);
        }
    }
    tally_warn(&incomplete, export->reader->warnings, "months_missing",
               "Some months are suppressed or missing, so there is no total for",
               "Run the query again, grouped by year.");
}
