#include "ingest/reader.h"

#include "base/memory.h"
#include "base/text.h"
#include "ingest/own/headings.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    THOUSAND = 1000,
    PERCENT = 100,
    LETTERS = 26,
};

size_t reader_column(const Reader *reader, const char *names) {
    static const char *const KEYS[][2] = {
        {"year", YEAR_HEADINGS}, {"state", STATE_HEADINGS}, {"fips", FIPS_HEADINGS}};
    size_t column = heading_column(reader->sheet, reader->header, names);
    for (size_t i = 0; i < COUNT_OF(KEYS) && column == NOT_FOUND; i++) {
        if (heading_is(KEYS[i][0], names)) {
            column = heading_column(reader->sheet, reader->header, KEYS[i][1]);
        }
    }
    return column;
}

PlaceColumns place_columns(const Reader *reader, const char *state, const char *fips,
                           const char *county) {
    return (PlaceColumns){reader_column(reader, state), reader_column(reader, fips),
                          reader_column(reader, county)};
}

/* The column's heading, or the letters that a spreadsheet shows above it. */
static void name_column(const Reader *reader, size_t column, char *name, size_t size) {

    text_format(name, size, "%s", sheet_given_heading(reader->sheet, reader->header, column));
    if (name[0] != '\0' || column == NOT_FOUND) {
        return;
    }
    for (size_t rest = column + 1; rest > 0; rest = (rest - 1) / LETTERS) {
        memmove(name + 1, name, strlen(name) + 1);
        name[0] = (char)('A' + (rest - 1) % LETTERS);
    }
}

void reader_refuse(Reader *reader, const char *code, const char *format, ...) {
    char detail[ERROR_DETAIL_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(detail, sizeof detail, format, arguments);
    va_end(arguments);
    error_describe(reader->error, ERROR_INVALID, code, "%s", detail);
}

void reader_reject_at(Reader *reader, const char *pointer, const char *message) {
    if (!error_is_set(reader->error)) {
        reader_refuse(reader, "invalid_data", "%s%s%s", pointer, pointer[0] != '\0' ? ": " : "",
                      message);
    }
    error_add_field(reader->error, pointer, "%s", message);
}

static void reject_member(Reader *reader, size_t row, const char *key, const char *message) {
    const Sheet *sheet = reader->sheet;
    Figure item = {{0}};
    if (!sheet->single_item && row != reader->header && row < sheet->row_count) {
        snprintf(item.text, sizeof item.text, "/%zu", sheet_row_number(sheet, row) - 2);
    }
    char pointer[ERROR_NAME_SIZE];
    text_format(pointer, sizeof pointer, "%s%s%s%s", sheet->pointer, item.text,
                key[0] != '\0' ? "/" : "", key);
    reader_reject_at(reader, pointer, message);
}

void reader_reject(Reader *reader, size_t row, size_t column, const char *format, ...) {
    if (reader->error->place_count == ERROR_MAX_PLACES) {
        reader->error->places_left_out++;
        return;
    }
    char message[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    const Sheet *sheet = reader->sheet;
    char heading[ERROR_NAME_SIZE];
    name_column(reader, column, heading, sizeof heading);
    if (sheet->from_json) {
        reject_member(reader, row, heading, message);
    } else if (reader->import->upload.grid->sheet_count > 1) {
        error_add_cell(reader->error, sheet_row_number(sheet, row), heading, "On sheet \"%s\": %s",
                       sheet->name, message);
    } else {
        error_add_cell(reader->error, sheet_row_number(sheet, row), heading, "%s", message);
    }
}

void reject_quoted(Reader *reader, size_t row, size_t column, const char *format, ...) {
    char fault[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(fault, sizeof fault, format, arguments);
    va_end(arguments);
    reader_reject(reader, row, column, "\"%s\" %s", reader_quote(reader, row, column).text, fault);
}

Quoted reader_quote(const Reader *reader, size_t row, size_t column) {
    Quoted quoted;
    text_format(quoted.text, sizeof quoted.text, "%s", sheet_text(reader->sheet, row, column));
    return quoted;
}

const char *unguarded_text(const Sheet *sheet, size_t row, size_t column) {
    const char *text = sheet_text(sheet, row, column);
    char first = text[strspn(text, " '")];
    bool is_guarded = text[0] == '\'' && first != '\0' && strchr("=+-@", first) != NULL;
    return is_guarded && !sheet->from_json ? text + 1 : text;
}

const Source *reader_source(Reader *reader, Source source) {
    source.file = reader->file;
    source.kind = source.kind != NULL ? source.kind : reader->kind;
    return arena_copy(reader->arena, &source, 1, sizeof source);
}

/* By way of text, so that 43.54% is the same double as 0.4354. */
static double rescale(double value, double scale) {
    if (scale == 1) {
        return value;
    }
    Figure figure;
    snprintf(figure.text, sizeof figure.text, "%.15g", value * scale);
    return strtod(figure.text, NULL);
}

/* "1.234" is a thousand or one. A count has no thousandths, and a rate no thousands. */
static Number settle_ambiguity(Number number, const Field *field) {
    bool is_count = field->unit == UNIT_WHOLE || field->unit == UNIT_PEOPLE;
    number.status = NUMBER_READ;
    number.value = is_count ? number.value : rescale(number.value, 1.0 / THOUSAND);
    return number;
}

static void reject_unreadable(Reader *reader, size_t row, size_t column) {
    Cell cell = sheet_cell(reader->sheet, row, column);
    DecimalMark mark = cell_evident_mark(cell.text);
    const char *advice = "Leave the cell empty if the value is not known.";
    if (mark != MARK_UNKNOWN && mark != cell.mark) {
        advice = cell.mark == MARK_COMMA ? "The other numbers here have a decimal comma."
                                         : "The other numbers here have a decimal point.";
    } else if (cell.text[0] == '#' || cell.text[0] == '=') {
        advice = "Mend the formula, and save the file from a spreadsheet.";
    }
    reject_quoted(reader, row, column, "is not a number. %s", advice);
}

static bool check_range(Reader *reader, size_t row, size_t column, const Field *field,
                        double value) {
    if (value < field->least) {
        reader_reject(reader, row, column, "The %s cannot be below %g, and is %s.%s", field->words,
                      field->least, reader_quote(reader, row, column).text,
                      field->least < 0 ? " It is in degrees."
                                       : " Leave the cell empty if the value is not known.");
    } else if (value > field->most) {
        reader_reject(reader, row, column, "The %s cannot be above %s, and is %s.%s%s",
                      field->words, figure_count(field->most).text,
                      reader_quote(reader, row, column).text, field->hint != NULL ? " " : "",
                      field->hint != NULL ? field->hint : "");
    } else if (field->unit == UNIT_WHOLE && value != floor(value)) {
        reader_reject(reader, row, column, "The %s must be a whole number, and is %s.",
                      field->words, reader_quote(reader, row, column).text);
    } else {
        return true;
    }
    return false;
}

/* Besides numbers, a count of deaths may be a range, and a flag a word. */
static Number number_of_field(Cell cell, const Field *field) {
    Number number = cell_number(cell);
    if (number.status != NUMBER_UNREADABLE) {
        return number;
    }
    bool is_deaths =
        field == &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS] || field == &SERIES_FIELDS[SERIES_DEATHS];
    bool is_flag = field->unit == UNIT_WHOLE && field->most == 1;
    if (is_deaths && !isnan(cell_at_most(cell))) {
        number.status = NUMBER_SUPPRESSED;
    } else if (is_flag && heading_is(cell.text, "yes|y|true|rural|no|n|false|urban")) {
        number = (Number){NUMBER_READ, heading_is(cell.text, "yes|y|true|rural"), false};
    }
    return number;
}

Value reader_value(Reader *reader, size_t row, size_t column, const Field *field,
                   const Source *source) {
    return reader_scaled_value(reader, row, column, field, 1, source);
}

Value reader_scaled_value(Reader *reader, size_t row, size_t column, const Field *field,
                          double scale, const Source *source) {
    Number number = number_of_field(sheet_cell(reader->sheet, row, column), field);
    if (number.status == NUMBER_AMBIGUOUS && scale <= 1 && field->unit != UNIT_DOLLARS) {
        number = settle_ambiguity(number, field);
    }
    if (number.status == NUMBER_UNREADABLE) {
        reject_unreadable(reader, row, column);
    } else if (number.status == NUMBER_AMBIGUOUS) {
        reader_reject(reader, row, column,
                      "Nothing in the file tells whether \"%s\" is %s or a thousandth of that. "
                      "Write it without a thousands separator.",
                      reader_quote(reader, row, column).text, figure_count(number.value).text);
    } else if (number.is_percent && field->unit != UNIT_SHARE && field->unit != UNIT_PER_100) {
        reader_reject(reader, row, column, "The %s is an amount, and \"%s\" is a percentage.",
                      field->words, reader_quote(reader, row, column).text);
    } else if (number.status == NUMBER_READ) {
        bool is_percentile = number.is_percent && field->unit == UNIT_SHARE;
        double value = rescale(number.value, is_percentile ? 1.0 / PERCENT : scale);
        if (check_range(reader, row, column, field, value)) {
            return (Value){value, source};
        }
    }
    return (Value){0};
}

int reader_year(Reader *reader, size_t row, size_t column) {
    Cell cell = sheet_cell(reader->sheet, row, column);
    int year = cell_year(cell);
    if (column == NOT_FOUND && !error_is_set(reader->error)) {
        reader_refuse(reader, "column_unclear",
                      "Which column has the year? If it has a new heading, send the file with "
                      "`columns=year:` and that heading.");
    } else if (column == NOT_FOUND) {
        return 0;
    } else if (year == 0 && cell.text[0] == '\0') {
        reader_reject(reader, row, column, "The year is missing.");
    } else if (year == 0) {
        reject_quoted(reader, row, column, "is not one year from %d to %d.", EARLIEST_YEAR,
                      LATEST_YEAR);
    }
    return year;
}
