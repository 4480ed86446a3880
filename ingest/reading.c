#include "ingest/reading.h"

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

bool has_any(const char *text, const char *words) {
    for (; words != NULL; words = next_name(words)) {
        size_t length = strcspn(words, "|");
        for (const char *at = text; *at != '\0'; at++) {
            if (strncasecmp(at, words, length) == 0) {
                return true;
            }
        }
    }
    return false;
}

int next_year(const char **text) {
    for (*text += strcspn(*text, DIGITS); **text != '\0'; *text += strcspn(*text, DIGITS)) {
        size_t length = strspn(*text, DIGITS);
        long year = length == YEAR_DIGITS ? strtol(*text, NULL, DECIMAL_BASE) : 0;
        *text += length;
        if (year >= EARLIEST_YEAR && year <= LATEST_YEAR) {
            return (int)year;
        }
    }
    return 0;
}

int latest_year_in(const char *text) {
    int latest = 0;
    for (int year = next_year(&text); year != 0; year = next_year(&text)) {
        latest = year > latest ? year : latest;
    }
    return latest;
}

void span_year(FileYears *span, int year) {
    span->first = year != 0 && (span->first == 0 || year < span->first) ? year : span->first;
    span->last = year > span->last ? year : span->last;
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
        span_year(&span, cell_year(sheet_cell(reader->sheet, row, column)));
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
    return REFUSE(reader, "year_not_in_file",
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
    const Source **source =
        &sources->of_year[year >= EARLIEST_YEAR ? year - EARLIEST_YEAR : YEAR_COUNT];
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
    for (CountyField field = 0; field < COUNTY_FIELD_COUNT; field++) {
        if (added->columns[field] != NOT_FOUND) {
            record_cell(reader, row, added->columns[field], county, field, added->source);
        }
    }
}
