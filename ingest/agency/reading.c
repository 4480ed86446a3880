#include "ingest/agency/reading.h"

#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum {
    YEAR_DIGITS = 4,
    DECIMAL_BASE = 10,
    CENTURY = 100,
};

static const char DIGITS[] = "0123456789";

size_t row_with_headings(const Sheet *sheet, const char *names, const char *other_names) {
    size_t row = heading_row(sheet, names);
    if (row == NOT_FOUND || heading_column(sheet, row, other_names) == NOT_FOUND) {
        return NOT_FOUND;
    }
    return row;
}

size_t first_data_row(const Reader *reader) {
    return reader->header == NOT_FOUND ? 0 : reader->header + 1;
}

size_t first_filled_column(const Sheet *sheet, size_t row) {
    size_t column = 0;
    while (column < sheet_row_width(sheet, row) && sheet_text(sheet, row, column)[0] == '\0') {
        column++;
    }
    return column;
}

void row_as_line(const Sheet *sheet, size_t row, char *line, size_t size) {
    size_t used = 0;
    line[0] = '\0';
    for (size_t column = 0; column < sheet_row_width(sheet, row) && used + 1 < size; column++) {
        const char *text = sheet_text(sheet, row, column);
        if (text[0] != '\0') {
            text_format(line + used, size - used, "%s%s", used > 0 ? ", " : "", text);
            used += strlen(line + used);
        }
    }
}

bool has_any(const char *text, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcasestr(text, words[i]) != NULL) {
            return true;
        }
    }
    return false;
}

int latest_year_in(const char *text) {
    long latest = 0;
    for (text += strcspn(text, DIGITS); *text != '\0'; text += strcspn(text, DIGITS)) {
        size_t length = strspn(text, DIGITS);
        long year = length == YEAR_DIGITS ? strtol(text, NULL, 10) : 0;
        if (year >= EARLIEST_YEAR && year <= LATEST_YEAR && year > latest) {
            latest = year;
        }
        text += length;
    }
    return (int)latest;
}

FileYears years_in_text(const char *text) {
    char *end = NULL;
    long first = strtol(text + strcspn(text, DIGITS), &end, DECIMAL_BASE);
    end += strcspn(end, DIGITS);
    long last = *end != '\0' ? strtol(end, NULL, DECIMAL_BASE) : first;
    last += last < CENTURY ? first / CENTURY * CENTURY : 0;
    bool is_span = first >= EARLIEST_YEAR && last >= first && last <= LATEST_YEAR;
    return is_span ? (FileYears){(int)first, (int)last} : (FileYears){0};
}

FileYears years_in_column(const Reader *reader, size_t column) {
    FileYears span = {0};
    for (size_t row = first_data_row(reader); row < reader->sheet->row_count; row++) {
        int year = cell_year(sheet_cell(reader->sheet, row, column));
        if (year != 0 && (span.first == 0 || year < span.first)) {
            span.first = year;
        }
        if (year > span.last) {
            span.last = year;
        }
    }
    return span;
}

int year_from_outside(const Reader *reader) {
    return reader->year != 0 ? reader->year : latest_year_in(reader->file);
}

bool check_year_asked(Reader *reader, FileYears years) {
    if (reader->year == 0 || years.first == 0 ||
        (reader->year >= years.first && reader->year <= years.last)) {
        return true;
    }
    return FAIL(reader->error, ERROR_INVALID, "year_not_in_file",
                "The file has no figures for %d. Its years run from %d to %d: ask for one of "
                "them, or leave out `year` to take the latest.",
                reader->year, years.first, years.last);
}

void record_cell(Reader *reader, size_t row, size_t column, const RowCounty *county,
                 CountyField field, const Source *source) {
    record_county(county, field, reader_value(reader, row, column, &COUNTY_FIELDS[field], source));
}

const Source *year_source(Reader *reader, YearSources *sources, int year) {
    sources->pattern.year = year;
    if (year < EARLIEST_YEAR || year > LATEST_YEAR) {
        return reader_source(reader, sources->pattern);
    }
    const Source **source = &sources->of_year[year - EARLIEST_YEAR];
    if (*source == NULL) {
        *source = reader_source(reader, sources->pattern);
    }
    return *source;
}

AddedColumns find_added_columns(Reader *reader, CountyField subject) {
    AddedColumns added = {.source = reader_source(reader, (Source){.standing = STANDING_OWN})};
    for (size_t field = 0; field < COUNTY_FIELD_COUNT; field++) {
        added.columns[field] =
            field == subject ? NOT_FOUND : reader_column(reader, COUNTY_FIELDS[field].name);
    }
    return added;
}

void record_added_columns(Reader *reader, size_t row, const RowCounty *county,
                          const AddedColumns *added) {
    for (size_t field = 0; field < COUNT_OF(added->columns); field++) {
        if (added->columns[field] != NOT_FOUND) {
            record_cell(reader, row, added->columns[field], county, (CountyField)field,
                        added->source);
        }
    }
}
