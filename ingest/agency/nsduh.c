/* State tables of SAMHSA's National Survey on Drug Use and Health. They all share one layout, and
 * only the title says what a table counts, in which unit and for which years. */
#include "ingest/agency/derive/derive.h"

#include <ctype.h>

enum {
    TITLE_SIZE = 512
};

static const double THOUSAND = 1000;
static const double PRINTED_AS_ZERO = 250; /* people: the middle of "under 500" */

/* A workbook stores 0.75% as 0.0075. None of our measures has reached 6% in any state, and every
 * one is above 0.06% in most. */
static const double LARGEST_FRACTION = 0.06;

typedef struct {
    const char *title;
    SeriesField field;
    const char *caveat; /* where the measure only stands in for the field; else NULL */
} Measure;

static const char PAIN_RELIEVER_CAVEAT[] =
    "Pain reliever use disorder leaves out heroin, so it is lower than opioid use disorder.";

static const Measure MEASURES[] = {
    {"Opioid Use Disorder", SERIES_OUD, NULL},
    {"Prescription Opioid Use Disorder", SERIES_OUD,
     "Prescription opioid use disorder leaves out heroin, so it is lower than opioid use "
     "disorder."},
    {"Pain Reliever Use Disorder", SERIES_OUD, PAIN_RELIEVER_CAVEAT},
    {"Prescription Pain Reliever Use Disorder", SERIES_OUD, PAIN_RELIEVER_CAVEAT},
    {"Heroin Use in the Past Year", SERIES_ILLICIT, NULL},
    {"Heroin Use in Past Year", SERIES_ILLICIT, NULL},
};

typedef struct {
    const char *headings;
    double share; /* of all residents, who are in the survey's population at these ages */
} AgeGroup;

/* Widest first. The shares are those of the nation in the tables of 2019. */
static const AgeGroup AGE_GROUPS[] = {
    {"12 or older estimate|12+ estimate", 0.84},
    {"18 or older estimate|18+ estimate", 0.76},
};

typedef struct {
    char title[TITLE_SIZE];
    const Measure *measure; /* or NULL */
    const AgeGroup *ages;
    size_t state;
    size_t estimate;
} SurveyTable;

static bool is_title(const char *line) {
    return strncasecmp(line, "Table", strlen("Table")) == 0 || strcasestr(line, "NSDUH") != NULL;
}

/* Words before a measure's name make it another, as "Prescription" does. A table's number does not.
 */
static bool opens_phrase(const char *title, const char *found) {
    const char *end = found;
    while (end > title && end[-1] == ' ') {
        end--;
    }
    const char *word = end;
    while (word > title && isalnum((unsigned char)word[-1])) {
        word--;
    }
    return word == end || isdigit((unsigned char)*word) ||
           strncasecmp(word, "Year", strlen("Year")) == 0 ||
           strncasecmp(word, "NSDUH", strlen("NSDUH")) == 0;
}

static const Measure *measure_in(const char *title) {
    for (size_t i = 0; i < COUNT_OF(MEASURES); i++) {
        const char *found = strcasestr(title, MEASURES[i].title);
        if (found != NULL && opens_phrase(title, found)) {
            return &MEASURES[i];
        }
    }
    return NULL;
}

static SurveyTable describe(const Sheet *sheet, size_t header) {
    SurveyTable table = {.state = heading_column(sheet, header, "state"), .estimate = NOT_FOUND};
    for (size_t i = 0; i < COUNT_OF(AGE_GROUPS) && table.estimate == NOT_FOUND; i++) {
        table.ages = &AGE_GROUPS[i];
        table.estimate = heading_column(sheet, header, table.ages->headings);
    }
    for (size_t row = 0; row < header && !is_title(table.title); row++) {
        row_as_line(sheet, row, table.title, sizeof(table.title));
    }
    table.measure = is_title(table.title) ? measure_in(table.title) : NULL;
    return table;
}

/* SAMHSA's workbook has a tab for each of some thirty measures, most of no use here. */
static bool is_header(const Sheet *sheet, size_t row) {
    SurveyTable table = describe(sheet, row);
    return table.estimate != NOT_FOUND && (sheet->name[0] == '\0' || table.measure != NULL);
}

static bool check_title(Reader *reader, const SurveyTable *table, int year) {
    if (!is_title(table->title)) {
        return REFUSE(reader, "title_needed",
                      "This NSDUH table has lost its title, and nothing else says what it counts. "
                      "Send it as SAMHSA publishes it.");
    }
    if (table->measure == NULL) {
        return REFUSE(
            reader, "measure_not_used",
            "Haven has no use for \"%s\". Send the NSDUH table of opioid use disorder, of "
            "pain reliever use disorder or of heroin use in the past year.",
            table->title);
    }
    if (strcasestr(table->title, "Thousands") == NULL &&
        strcasestr(table->title, "Percent") == NULL) {
        return REFUSE(reader, "title_needed",
                      "The title of this NSDUH table does not say whether it is in thousands or in "
                      "percentages. Send it as SAMHSA publishes it.");
    }
    return year != 0 || REFUSE(reader, "year_needed",
                               "The title of this NSDUH table gives no year. Send it with `year`.");
}

/* What a cell of percentages without a % sign is divided by, to give a share. */
static double bare_percent_scale(const Reader *reader, const SurveyTable *table) {
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        Number number = cell_number(sheet_cell(reader->sheet, row, table->estimate));
        if (!number.is_percent && number.value > LARGEST_FRACTION) {
            return 100;
        }
    }
    return 1;
}

/* NAN where it is missing, or rejected. */
static Number estimate_in(Reader *reader, const SurveyTable *table, size_t row, double most) {
    Cell cell = sheet_cell(reader->sheet, row, table->estimate);
    Number number = cell_number(cell);
    if (number.status == NUMBER_UNREADABLE || number.value < 0 || number.value > most) {
        reject_quoted(reader, row, table->estimate, "cannot be an estimate of this table.");
        number.value = NAN;
    }
    return number;
}

static void record_count(Reader *reader, const SurveyTable *table, size_t row, Batch *batch,
                         const Source *source) {
    SeriesField field = table->measure->field;
    Number thousands = estimate_in(reader, table, row, SERIES_FIELDS[field].most / THOUSAND);
    if (thousands.is_percent) {
        reader_reject(reader, row, table->estimate,
                      "This is a percentage, but the table's title says thousands of people.");
    } else if (thousands.value == 0) {
        source = derived_source(batch->region->arena, *source,
                                "Printed as 0, which means under 500 people.");
        record_series(batch, source->year, field, (Value){PRINTED_AS_ZERO, source});
    } else if (!isnan(thousands.value)) {
        record_series(batch, source->year, field, (Value){thousands.value * THOUSAND, source});
    }
}

static void record_share(Reader *reader, const SurveyTable *table, size_t row, Batch *batch,
                         const Source *source, double scale) {
    Number percent = estimate_in(reader, table, row, 100);
    double share = percent.value / (percent.is_percent ? 100 : scale) * table->ages->share;
    if (share > 0) {
        record_evidence(batch, TOPIC_SURVEY_SHARE, SERIES_FIELDS[table->measure->field].name,
                        source->year, (Value){share, source});
    }
}

static void warn_of_table(Reader *reader, const SurveyTable *table, bool in_percent) {
    if (in_percent && !notes_have(reader->warnings, "percentages_converted")) {
        notes_add(reader->warnings, "percentages_converted", NULL,
                  "This table is in percentages of an age group. They become people in the years "
                  "for which the series has a population, with that group taken as %.0f%% of it. "
                  "SAMHSA's table of estimated numbers is more exact, and is kept if you send it.",
                  100 * table->ages->share);
    }
}

/* Within a year the full measure prevails over a stand-in, and then a count over a percentage. */
static const Source *survey_source(Reader *reader, const Measure *measure, int year,
                                   bool in_percent) {
    if (measure->caveat == NULL) {
        return reader_source(
            reader, (Source){.year = year, .edition = year, .standing = STANDING_PUBLISHED});
    }
    return reader_source(reader, (Source){.year = year,
                                          .edition = in_percent ? 0 : year - 1,
                                          .standing = STANDING_INCIDENTAL,
                                          .note = measure->caveat});
}

static void read_states(Reader *reader) {
    SurveyTable table = describe(reader->sheet, reader->header);
    /* An average of two years is filed under the later. */
    int year = latest_year_in(table.title);
    year = year != 0 ? year : year_from_outside(reader);
    if (!check_title(reader, &table, year)) {
        return;
    }
    bool in_percent = strcasestr(table.title, "Thousands") == NULL;
    double scale = bare_percent_scale(reader, &table);
    const Source *source = survey_source(reader, table.measure, year, in_percent);

    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        Batch *batch =
            batch_of_state(reader, us_state_match(sheet_text(reader->sheet, row, table.state)));
        if (batch == NULL) {
            continue;
        }
        if (in_percent) {
            record_share(reader, &table, row, batch, source, scale);
        } else {
            record_count(reader, &table, row, batch, source);
        }
        reader->rows_read++;
    }
    warn_of_table(reader, &table, in_percent);
}

static const AgeGroup *ages_named(const char *text) {
    char heading[HEADING_KEY_SIZE];
    text_format(heading, sizeof heading, "%s estimate", text);
    for (size_t i = 0; i < COUNT_OF(AGE_GROUPS); i++) {
        if (heading_is(heading, AGE_GROUPS[i].headings)) {
            return &AGE_GROUPS[i];
        }
    }
    return NULL;
}

static void read_tool_rows(Reader *reader, SurveyTable *table) {
    const Sheet *sheet = reader->sheet;
    size_t outcomes = reader_column(reader, "outcome");
    size_t ages = reader_column(reader, "age_group");
    size_t years = reader_column(reader, "year_pair");
    for (size_t row = first_data_row(reader); row < sheet->row_count; row++) {
        table->measure = measure_in(sheet_text(sheet, row, outcomes));
        const UsState *state = us_state_match(sheet_text(sheet, row, table->state));
        bool is_used = table->measure != NULL && state != NULL &&
                       ages_named(sheet_text(sheet, row, ages)) == table->ages;
        Batch *batch = is_used ? batch_of_state(reader, state) : NULL;
        int year = years_in_text(sheet_text(sheet, row, years)).last;
        if (batch != NULL && year == 0) {
            reject_quoted(reader, row, years, "is not a pair of years, such as 2022-23.");
        } else if (batch != NULL) {
            bool is_fraction =
                cell_number(sheet_cell(sheet, row, table->estimate)).value <= LARGEST_FRACTION;
            record_share(reader, table, row, batch,
                         survey_source(reader, table->measure, year, true), is_fraction ? 1 : 100);
            warn_of_table(reader, table, true);
            reader->rows_read++;
        }
    }
}

/* SAMHSA's data tool gives a row for each measure, age group, pair of years and state. */
static void read_tool(Reader *reader) {
    SurveyTable table = {.state = reader_column(reader, "state|geography"),
                         .estimate = reader_column(reader, "estimate")};
    for (size_t i = 0; i < COUNT_OF(AGE_GROUPS) && reader->rows_read == 0; i++) {
        table.ages = &AGE_GROUPS[i];
        read_tool_rows(reader, &table);
    }
    if (reader->rows_read == 0) {
        notes_add(reader->warnings, "measure_not_used", NULL,
                  "Haven reads the states' opioid use disorder, pain reliever use disorder and "
                  "heroin use, at ages 12 or older or 18 or older.");
    }
}

const Layout NSDUH_TOOL_LAYOUT = {"nsduh", read_tool,
                                  .headings = {"year_pair", "outcome", "estimate"}};
const Layout NSDUH_LAYOUT = {"nsduh", read_states, is_header, {"state"}};
