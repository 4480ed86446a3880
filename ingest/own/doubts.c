/* A column headed only "Deaths" or "Population" may count others than Haven means. */
#include "ingest/own/table.h"

enum {
    TITLE_SIZE = 256
};

static const char OTHER_CAUSES[] =
    "suicide|covid|alcohol|all cause|all-cause|all_cause|cancer|homicide|firearm|"
    "vehicle|premature|infant|heart|births";

bool names_other_cause(const char *text) {
    return has_any(text, OTHER_CAUSES);
}

bool counts_deaths(const FieldColumn *column) {
    return column->field == &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS] ||
           column->field == &SERIES_FIELDS[SERIES_DEATHS];
}

/* What casts doubt, in words; or NULL. */
static const char *doubt_of(const Reader *reader) {
    const Sheet *sheet = reader->sheet;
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
        error_is_set(reader->error) || reader_column(reader, CAUSE_HEADINGS) != NOT_FOUND ||
        !is_vague_heading(sheet_text(reader->sheet, reader->header, column->index)) ||
        names_overdoses(heading_above(reader->sheet, reader->header, column->index))) {
        return;
    }
    const char *doubt = doubt_of(reader);
    if (doubt != NULL) {
        reader_refuse(reader, "column_unclear",
                      "Does the column \"%s\" count overdose deaths alone? The file may count "
                      "others: %s. If it does, head it \"overdose deaths\", or say which column "
                      "is which with `columns`.",
                      reader_quote(reader, reader->header, column->index).text, doubt);
        reader_reject(reader, reader->header, column->index, "Say which deaths these are.");
    }
}

bool is_part_of_year(const char *year, const FieldColumn *column) {
    return counts_deaths(column) && has_any(year, "ytd|to date|partial|so far|through|incomplete");
}

void question_lower_heading(Reader *reader, const Field *field) {
    const Sheet *sheet = reader->sheet;
    for (size_t column = 0; column < sheet_row_width(sheet, reader->header); column++) {
        if (!error_is_set(reader->error) &&
            field_heading(sheet_text(sheet, reader->header, column), field).rank != NOT_FOUND &&
            heading_at(sheet, reader->header, column, field).rank == NOT_FOUND) {
            reader_refuse(reader, "column_unclear",
                          "Does the column \"%s\", under \"%s\", give the %s of each whole place? "
                          "If it does, remove the upper row of headings. If not, say which column "
                          "is which with `columns`.",
                          reader_quote(reader, reader->header, column).text,
                          heading_above(sheet, reader->header, column),
                          strstr(field->name, "deaths") != NULL ? "overdose deaths" : "population");
            reader_reject(reader, reader->header, column, "Say what this column counts.");
        }
    }
}
