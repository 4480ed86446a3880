#include "ingest/own/doubts.h"

#include "base/memory.h"
#include "ingest/agency/reading.h"
#include "ingest/locate/locate.h"

#include <string.h>

enum {
    TITLE_SIZE = 256
};

static const char CAUSE_HEADINGS[] =
    "cause|cause of death|cause name|underlying cause|indicator|measure|manner of death|intent";

static const char PEOPLE_HEADINGS[] =
    "sex|gender|age group|age groups|age range|age band|race|ethnicity|race ethnicity";
static const char PERIOD_HEADINGS[] = "month|quarter|week";
static const char DRUG_HEADINGS[] = "drug|drugs|drug type|drug class|drug category|substance";
static const char WHOLE_LABELS[] =
    "both|both sexes|all sexes|all genders|all ages|all races|all persons|all "
    "people|annual|year|full year|"
    "any|all drugs|any drug|all substances|opioid|opioids|any opioid|any opioids|all opioids";

static const char *const PART_OF_YEAR[] = {"ytd",    "to date", "partial",
                                           "so far", "through", "incomplete"};

static const char *const OTHER_CAUSES[] = {
    "suicide",  "covid",   "alcohol", "all cause", "all-cause", "all_cause", "cancer",
    "homicide", "firearm", "vehicle", "premature", "infant",    "heart",     "births",
};

static bool has_any(const char *text, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcasestr(text, words[i]) != NULL) {
            return true;
        }
    }
    return false;
}

static bool names_other_cause(const char *text) {
    return has_any(text, OTHER_CAUSES, COUNT_OF(OTHER_CAUSES));
}

static bool counts_deaths(const FieldColumn *column) {
    return column->field == &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS] ||
           column->field == &SERIES_FIELDS[SERIES_DEATHS];
}

/* What casts doubt, in words; or NULL. */
static const char *doubt_of(const Reader *reader) {
    const Sheet *sheet = reader->sheet;
    size_t causes = reader_column(reader, CAUSE_HEADINGS);
    for (size_t row = reader->header + 1; causes != NOT_FOUND && row < sheet->row_count; row++) {
        const char *cause = sheet_text(sheet, row, causes);
        if (cause[0] != '\0' && !row_is_note(reader, row) &&
            (!names_overdoses(cause) || strcasestr(cause, "alcohol") != NULL)) {
            return arena_format(reader->arena, "row %zu says \"%s\"", sheet_row_number(sheet, row),
                                reader_quote(reader, row, causes).text);
        }
    }
    for (size_t row = 0; row < reader->header; row++) {
        char title[TITLE_SIZE];
        row_as_line(sheet, row, title, sizeof title);
        if (names_other_cause(title) && strcasestr(title, "overdose") == NULL) {
            return arena_format(reader->arena, "its title says \"%s\"", title);
        }
    }
    if (reader_column(reader, "births|live births|cases|confirmed") != NOT_FOUND) {
        return "it also counts births or cases of a disease";
    }
    bool name_doubts =
        names_other_cause(reader->file) && strcasestr(reader->file, "overdose") == NULL;
    return name_doubts ? arena_format(reader->arena, "it is named \"%s\"", reader->file) : NULL;
}

void question_deaths(Reader *reader, const FieldColumn *column) {
    if (!counts_deaths(column) || reader->sheet->given_headings != NULL ||
        error_is_set(reader->error) ||
        !is_vague_heading(sheet_text(reader->sheet, reader->header, column->index)) ||
        names_overdoses(heading_above(reader->sheet, reader->header, column->index))) {
        return;
    }
    const char *doubt = doubt_of(reader);
    if (doubt != NULL) {
        error_describe(reader->error, ERROR_INVALID, "column_unclear",
                       "Does the column \"%s\" count overdose deaths alone? The file may count "
                       "others: %s. If it does, head it \"overdose deaths\", or say which column "
                       "is which with `columns`.",
                       reader_quote(reader, reader->header, column->index).text, doubt);
        reader_reject(reader, reader->header, column->index, "Say which deaths these are.");
    }
}

/* The first row whose cell in `column` names a part, and not the whole; or NOT_FOUND. */
static size_t row_of_part(const Reader *reader, size_t column) {
    for (size_t row = reader->header + 1; column != NOT_FOUND && row < reader->sheet->row_count;
         row++) {
        Cell cell = sheet_cell(reader->sheet, row, column);
        if (cell_number(cell).status != NUMBER_MISSING && !row_is_note(reader, row) &&
            !is_total_label(cell.text) && !heading_is(cell.text, WHOLE_LABELS)) {
            return row;
        }
    }
    return NOT_FOUND;
}

void question_part(Reader *reader, const FieldColumn *column) {
    bool is_deaths = counts_deaths(column);
    if (column->field->unit != UNIT_PEOPLE || reader->sheet->given_headings != NULL) {
        return;
    }
    const size_t splits[] = {
        reader_column(reader, PEOPLE_HEADINGS),
        is_deaths ? reader_column(reader, PERIOD_HEADINGS) : NOT_FOUND,
        is_deaths ? reader_column(reader, DRUG_HEADINGS) : NOT_FOUND,
    };
    for (size_t i = 0; i < COUNT_OF(splits) && !error_is_set(reader->error); i++) {
        size_t row = row_of_part(reader, splits[i]);
        if (row != NOT_FOUND) {
            error_describe(
                reader->error, ERROR_INVALID, "column_unclear",
                "Does the column \"%s\" count %s? Row %zu says \"%s\" under \"%s\". If it does, "
                "remove that column, or say which column is which with `columns`.",
                reader_quote(reader, reader->header, column->index).text,
                is_deaths ? "all of a year's opioid or overdose deaths" : "everyone",
                sheet_row_number(reader->sheet, row), reader_quote(reader, row, splits[i]).text,
                reader_quote(reader, reader->header, splits[i]).text);
            reader_reject(reader, row, splits[i], "Give the whole count, and not a part of it.");
        }
    }
}

bool is_part_of_year(const char *year, const FieldColumn *column) {
    return counts_deaths(column) && has_any(year, PART_OF_YEAR, COUNT_OF(PART_OF_YEAR));
}

void question_lower_heading(Reader *reader, const Field *field) {
    const Sheet *sheet = reader->sheet;
    for (size_t column = 0; column < sheet_row_width(sheet, reader->header); column++) {
        if (!error_is_set(reader->error) &&
            field_heading(sheet_text(sheet, reader->header, column), field).rank != NOT_FOUND &&
            heading_at(sheet, reader->header, column, field).rank == NOT_FOUND) {
            error_describe(reader->error, ERROR_INVALID, "column_unclear",
                           "Does the column \"%s\", under \"%s\", give the %s of each whole place? "
                           "If it does, remove the upper row of headings. If not, say which column "
                           "is which with `columns`.",
                           reader_quote(reader, reader->header, column).text,
                           heading_above(sheet, reader->header, column),
                           strstr(field->name, "deaths") != NULL ? "overdose deaths"
                                                                 : "population");
            reader_reject(reader, reader->header, column, "Say what this column counts.");
        }
    }
}
