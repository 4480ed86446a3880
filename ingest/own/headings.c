#include "ingest/own/headings.h"

#include "base/memory.h"
#include "region/places/places.h"

#include <stdlib.h>
#include <string.h>

enum {
    YEAR_DIGITS = 4,
    DECIMAL_BASE = 10,
    CODES_PER_STATE = 1000,
};

/* Words around a field's name that leave its meaning alone, as they stand in a key. */
typedef struct {
    const char *before;
    const char *after;
    double scale;
    bool for_rates; /* around anything else, they would make it a rate */
} Trimming;

static const Trimming TRIMMINGS[] = {
    {"", "inthousands", 1e3, false},
    {"", "thousands", 1e3, false},
    {"", "000s", 1e3, false},
    {"", "inmillions", 1e6, false},
    {"", "millions", 1e6, false},
    {"", "per100people", 1, true},
    {"", "per100persons", 1, true},
    {"", "per100residents", 1, true},
    {"", "per100", 1, true},
    {"", "people", 1, false},
    {"", "persons", 1, false},
    {"", "count", 1, false},
    {"", "number", 1, false},
    {"", "usd", 1, false},
    {"", "dollars", 1, false},
    {"", "estimate", 1, false},
    {"", "est", 1, false},
    {"", "01", 1, false},
    {"", "fy", 1, false},
    {"", "in", 1, false},
    {"numberof", "", 1, false},
    {"noof", "", 1, false},
    {"num", "", 1, false},
    {"of", "", 1, false},
    {"n", "", 1, false},
    {"estimated", "", 1, false},
    {"fy", "", 1, false},
};

/* Removes the year from a key, and returns it; or 0. */
static int take_year(char *key) {
    for (char *at = key; *at != '\0'; at++) {
        size_t digits = strspn(at, "0123456789");
        long year = digits == YEAR_DIGITS ? strtol(at, NULL, DECIMAL_BASE) : 0;
        if (year >= EARLIEST_YEAR && year <= LATEST_YEAR) {
            memmove(at, at + digits, strlen(at + digits) + 1);
            return (int)year;
        }
        at += digits > 0 ? digits - 1 : 0;
    }
    return 0;
}

static bool trim(char *key, const Trimming *trimming) {
    size_t length = strlen(key);
    size_t before = strlen(trimming->before);
    size_t after = strlen(trimming->after);
    if (length <= before + after || strncmp(key, trimming->before, before) != 0 ||
        strcmp(key + length - after, trimming->after) != 0) {
        return false;
    }
    key[length - after] = '\0';
    memmove(key, key + before, length - after - before + 1);
    return true;
}

FieldHeading field_heading(const char *text, const Field *field) {
    HeadingKey key = heading_key(text);
    FieldHeading heading = {.year = take_year(key.text), .scale = 1};
    heading.is_percent = strchr(text, '%') != NULL;
    heading.rank = heading_rank(&key, field->headings);
    for (size_t i = 0; i < COUNT_OF(TRIMMINGS) && heading.rank == NOT_FOUND; i++) {
        if ((!TRIMMINGS[i].for_rates || field->unit == UNIT_PER_100) &&
            trim(key.text, &TRIMMINGS[i])) {
            heading.scale *= TRIMMINGS[i].scale;
            heading.rank = heading_rank(&key, field->headings);
        }
    }
    return heading;
}

size_t header_rows(const Sheet *sheet) {
    size_t most = sheet->from_json ? 1 : HEADING_SEARCH_ROWS;
    return sheet->row_count < most ? sheet->row_count : most;
}

bool has_heading(const Sheet *sheet, size_t row, const char *names) {
    return heading_column(sheet, row, names) != NOT_FOUND;
}

bool has_field(const Sheet *sheet, size_t row, const Field *fields, size_t field_count) {
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        const char *text = sheet_text(sheet, row, column);
        if (cell_number((Cell){text, MARK_UNKNOWN}).status != NUMBER_UNREADABLE) {
            continue;
        }
        for (size_t i = 0; i < field_count; i++) {
            if (field_heading(text, &fields[i]).rank != NOT_FOUND) {
                return true;
            }
        }
    }
    return false;
}

static bool is_code_of_state(long code, const char *label) {
    const UsState *state = us_state_match(label);
    long number = state != NULL ? strtol(state->fips, NULL, DECIMAL_BASE) : -1;
    return code == number || code == number * CODES_PER_STATE;
}

bool is_by_county(const Sheet *sheet, size_t header) {
    if (has_heading(sheet, header, COUNTY_HEADINGS)) {
        return true;
    }
    size_t codes = heading_column(sheet, header, FIPS_HEADINGS);
    size_t states = heading_column(sheet, header, STATE_HEADINGS);
    if (codes == NOT_FOUND || states == NOT_FOUND) {
        return codes != NOT_FOUND;
    }
    for (size_t row = header + 1; row < sheet->row_count; row++) {
        long code = cell_code(sheet_cell(sheet, row, codes));
        if (code > 0 && !is_code_of_state(code, sheet_text(sheet, row, states))) {
            return true;
        }
    }
    return us_state_match(sheet_text(sheet, header + 1, states)) == NULL;
}

bool find_header(const Sheet *sheet, bool (*is_header)(const Sheet *, size_t), size_t *header) {
    for (size_t row = 0; row < header_rows(sheet); row++) {
        if (is_header(sheet, row)) {
            *header = row;
            return true;
        }
    }
    return false;
}
