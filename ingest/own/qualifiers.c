/* A column of causes, ages, periods or statuses changes what its rows mean. Where some rows are the
 * whole that Haven wants, those are read and the rest left out. Otherwise the user is asked. */
#include "ingest/own/table.h"

#define PROPOSED "proposed|planned|pending"
#define NOT_OF_TODAY                                                                               \
    "closed|permanently closed|temporarily closed|inactive|revoked|expired|withdrawn|proposed|"    \
    "planned|projected|forecast"

typedef enum {
    ROW_WHOLE,
    ROW_PART,
    ROW_UNCLEAR, /* even beside whole ones */
} RowMeaning;

enum {
    OF_DEATHS = 1 << 0,
    OF_PEOPLE = 1 << 1,
    OF_MONEY = 1 << 2,
    OF_ANYTHING = 1 << 3,
};

static RowMeaning meaning_of_share(const char *text) {
    bool is_whole = is_total_label(text) || strncasecmp(text, "all ", strlen("all ")) == 0 ||
                    heading_is(text, "both|both sexes|annual|year|full year|any|any drug|opioid|"
                                     "opioids|any opioid|any opioids");
    return is_whole && strcasestr(text, "other") == NULL ? ROW_WHOLE : ROW_PART;
}

static RowMeaning meaning_of_cause(const char *text) {
    bool is_overdose = names_overdoses(text) && !names_other_cause(text) &&
                       strcasestr(text, "nonfatal") == NULL && strcasestr(text, "non-") == NULL;
    return is_overdose ? ROW_WHOLE : ROW_PART;
}

/* Under a heading that says "overdose deaths", all intents, or the accidents, are the count. */
static RowMeaning meaning_of_intent(const char *text) {
    return heading_is(text, "unintentional|accidental|accident") ||
                   meaning_of_share(text) == ROW_WHOLE
               ? ROW_WHOLE
               : meaning_of_cause(text);
}

static RowMeaning meaning_of_period(const char *text) {
    HeadingKey rest = heading_key(text);
    bool is_year =
        take_year(rest.text) != 0 &&
        (rest.text[0] == '\0' ||
         heading_is(rest.text, "fy|cy|sfy|year|calendar year|fiscal year|provisional|final"));
    return is_year ? ROW_WHOLE : meaning_of_share(text);
}

static RowMeaning meaning_of_status(const char *text) {
    if (heading_is(text, "open|active|operating|operational|in operation|current|existing|licensed|"
                         "certified|final|provisional|preliminary|actual|complete|yes|y|true|1")) {
        return ROW_WHOLE;
    }
    return heading_is(text, NOT_OF_TODAY "|pending|partial|incomplete|no|n|false|0") ? ROW_PART
                                                                                     : ROW_UNCLEAR;
}

static RowMeaning meaning_of_closure(const char *text) {
    return heading_is(text, "no|n|false|0") ? ROW_WHOLE : ROW_PART;
}

typedef struct {
    const char *headings;
    unsigned changes; /* which kinds of figure */
    RowMeaning (*meaning)(const char *text);
    const char *wanted;
    const char *signs; /* cells that show it to be such a column, whatever its heading */
} Qualifier;

static const Qualifier QUALIFIERS[] = {
    {CAUSE_HEADINGS, OF_DEATHS, meaning_of_cause, "overdose deaths",
     "suicide|suicides|homicide|homicides|all causes|all cause|nonfatal|nonfatal "
     "overdose|alcohol|covid-19|firearm|motor vehicle"},
    {"sex|gender|age|age group|age groups|age range|age band|race|ethnicity|race ethnicity|"
     "race and hispanic origin",
     OF_PEOPLE, meaning_of_share, "the whole population", "male|female|males|females|men|women"},
    {"drug|drugs|drug type|drug class|drug category|substance", OF_DEATHS, meaning_of_share,
     "all opioids or all drugs", "heroin|fentanyl|cocaine|methamphetamine|stimulants"},
    {"month|quarter|week", OF_DEATHS | OF_MONEY, meaning_of_share, "a whole year",
     "january|february|march|july|september|october|november|december|jan|feb|dec|q1|q2|q3|q4|"
     "monthly"},
    {PERIOD_HEADINGS, OF_DEATHS | OF_MONEY, meaning_of_period, "one whole year",
     "ytd|year to date|ttm"},
    {"status|site status|clinic status|facility status|program status|programme status|"
     "operating status|license status|licence status|data status|active|is active|open|is open",
     OF_ANYTHING, meaning_of_status, "what exists today", NOT_OF_TODAY},
    {"closed|is closed|date closed|closed date|closure date", OF_ANYTHING, meaning_of_closure,
     "what exists today", ""},
};

static unsigned figures_of(const OwnTable *table) {
    unsigned figures = OF_ANYTHING;
    for (size_t i = 0; i < table->column_count; i++) {
        figures |= counts_deaths(&table->columns[i]) ? OF_DEATHS : 0;
        figures |= table->columns[i].field->unit == UNIT_PEOPLE ? OF_PEOPLE : 0;
        figures |= table->columns[i].field->unit == UNIT_DOLLARS ? OF_MONEY : 0;
    }
    return figures;
}

static bool says_overdoses(const OwnTable *table) {
    const Reader *reader = table->reader;
    bool says = false;
    for (size_t i = 0; i < table->column_count; i++) {
        says |= counts_deaths(&table->columns[i]) &&
                names_overdoses(
                    sheet_given_heading(reader->sheet, reader->header, table->columns[i].index));
    }
    return says;
}

/* A place where a programme could open need not exist yet. */
static bool is_proposed_candidate(const Reader *reader, size_t row, const char *status) {
    if (!heading_is(status, PROPOSED) || strcmp(reader->kind, TABLE_NAMES[TABLE_SITES]) != 0) {
        return false;
    }
    const char *kind = sheet_text(reader->sheet, row, reader_column(reader, KIND_HEADINGS));
    kind = kind[0] != '\0' ? kind : reader->import->upload.site_kind;
    return kind != NULL && heading_is(kind, SITE_KIND_CANDIDATE);
}

static void ask(Reader *reader, const Qualifier *qualifier, size_t row, size_t column) {
    const char *heading = sheet_given_heading(reader->sheet, reader->header, column);
    Quoted cell = reader_quote(reader, row, column);
    reader_refuse(reader, "column_unclear",
                  "Which rows are of %s? Row %zu says \"%s\" under \"%s\". If it is one of them, "
                  "say which rows to read, as in `where=%s:%s`.",
                  qualifier->wanted, sheet_row_number(reader->sheet, row), cell.text, heading,
                  heading, cell.text);
    reader_reject(reader, row, column, "Say whether to read such rows.");
}

static void heed(OwnTable *table, const Qualifier *qualifier, size_t column) {
    Reader *reader = table->reader;
    const Sheet *sheet = reader->sheet;
    bool is_intent = qualifier->meaning == meaning_of_cause && says_overdoses(table);
    size_t first[ROW_UNCLEAR + 1] = {0};
    Tally parts = {0};
    for (size_t row = reader->header + 1; row < sheet->row_count; row++) {
        const char *text = sheet_text(sheet, row, column);
        if (table->is_left_out[row] || sheet_filled_cells(sheet, row) == 1 ||
            strcmp(text, sheet_given_heading(sheet, reader->header, column)) == 0) {
            continue;
        }
        RowMeaning meaning = is_intent ? meaning_of_intent(text) : qualifier->meaning(text);
        bool is_blank = cell_number(sheet_cell(sheet, row, column)).status == NUMBER_MISSING;
        meaning = is_blank || is_proposed_candidate(reader, row, text) ? ROW_WHOLE : meaning;
        /* A blank in a total's row does not show that the others are its parts. */
        if (first[meaning] == 0 && (!is_blank || !is_total_label(sheet_text(sheet, row, 0)))) {
            first[meaning] = row;
        }
        if (meaning == ROW_PART) {
            table->is_left_out[row] = true;
            tally_row(&parts, sheet, row, text);
        }
    }
    if (first[ROW_UNCLEAR] != 0 || (first[ROW_WHOLE] == 0 && parts.count > 0)) {
        ask(reader, qualifier, first[first[ROW_UNCLEAR] != 0 ? ROW_UNCLEAR : ROW_PART], column);
    }
    tally_warn(&parts, reader->warnings, "rows_skipped",
               arena_format(reader->arena, "Only rows of %s were read, and not", qualifier->wanted),
               "");
}

/* By its heading, less any remark in brackets; or by its cells, if nothing else is read from it. */
static bool qualifies(const OwnTable *table, const Qualifier *qualifier, size_t column) {
    const Reader *reader = table->reader;
    const char *heading = sheet_given_heading(reader->sheet, reader->header, column);
    if (heading_is(plain_key(heading).text, qualifier->headings)) {
        return true;
    }
    for (size_t row = reader->header + 1;
         !table->is_claimed[column] && row < reader->sheet->row_count; row++) {
        if (heading_is(sheet_text(reader->sheet, row, column), qualifier->signs)) {
            return true;
        }
    }
    return false;
}

void heed_qualifiers(OwnTable *table) {
    Reader *reader = table->reader;
    const bool *answered = reader->import->upload.answered;
    unsigned figures = figures_of(table);
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        bool is_answered = answered != NULL && answered[column];
        table->is_claimed[column] |= is_answered;
        for (size_t i = 0; i < COUNT_OF(QUALIFIERS) && !is_answered; i++) {
            const Qualifier *qualifier = &QUALIFIERS[i];
            bool is_pooled =
                qualifier->meaning == meaning_of_period && reader->import->upload.years_pooled > 1;
            if ((qualifier->changes & figures) != 0 && !is_pooled && !error_is_set(reader->error) &&
                qualifies(table, qualifier, column)) {
                table->is_claimed[column] = true;
                heed(table, qualifier, column);
            }
        }
    }
}

size_t period_of_years(const Reader *reader) {
    for (size_t column = 0; column < sheet_row_width(reader->sheet, reader->header); column++) {
        const char *heading = sheet_given_heading(reader->sheet, reader->header, column);
        for (size_t row = reader->header + 1;
             heading_is(heading, PERIOD_HEADINGS) && row < reader->sheet->row_count; row++) {
            Cell cell = sheet_cell(reader->sheet, row, column);
            if (cell_year(cell) != 0 && meaning_of_period(cell.text) == ROW_WHOLE) {
                return column;
            }
        }
    }
    return NOT_FOUND;
}
