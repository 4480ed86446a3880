#include "ingest/own/headings.h"

#include "ingest/reading.h"

#include <ctype.h>

enum {
    FEWEST_YEARS_POOLED = 3,
    MOST_YEARS_POOLED = 30,
};

/* Over "Population" or "Deaths", these make it nothing narrower. */
static const char NEUTRAL_HEADINGS[] =
    "demographics|demography|census|total|totals|all|overall|"
    "all ages|county|counties|state|geography|data|inputs|need|"
    "value|values|details|figures|numbers|counts|measures|indicators|statistics|estimates";

/* Words around a field's name that leave its meaning alone, as they stand in a key. */
typedef struct {
    const char *patterns; /* tried in order */
    double scale;
    bool for_rates; /* around anything else, they would make it a rate */
} Trimming;

/* "*" stands for the rest of the key. */
static const Trimming TRIMMINGS[] = {
    {"*inthousands|*thousands|*000s", 1e3, false},
    {"*inmillions|*millions", 1e6, false},
    {"*per100people|*per100persons|*per100residents|*per100", 1, true},
    {"*people|*persons|*count|*number|*usd|*dollars|*estimate|*est|*01|*fy|*in", 1, false},
    {"numberof*|noof*|num*|of*|n*|estimated*|fy*", 1, false},
};

int take_year(char *key) {
    const char *after = key;
    int year = next_year(&after);
    if (year != 0) {
        memmove(key + (after - key) - YEAR_DIGITS, after, strlen(after) + 1);
    }
    return year;
}

static bool trim(char *key, const char *pattern) {
    size_t length = strlen(key);
    size_t before = strcspn(pattern, "*");
    size_t after = strcspn(pattern + before + 1, "|");
    if (length <= before + after || strncmp(key, pattern, before) != 0 ||
        strncmp(key + length - after, pattern + before + 1, after) != 0) {
        return false;
    }
    key[length - after] = '\0';
    memmove(key, key + before, length - after - before + 1);
    return true;
}

/* What is left of "Death Count" is in the singular. */
static size_t rank_of_either_number(HeadingKey key, const Field *field) {
    size_t rank = heading_rank(&key, field->headings);
    if (rank != NOT_FOUND || strstr(key.text, "death") == NULL) {
        return rank;
    }
    HeadingKey plural;
    text_format(plural.text, sizeof plural.text, "%ss", key.text);
    return heading_rank(&plural, field->headings);
}

static bool take_word(char *key, const char *word) {
    char *at = strstr(key, word);
    if (at != NULL) {
        memmove(at, at + strlen(word), strlen(at + strlen(word)) + 1);
    }
    return at != NULL;
}

/* Removes a span of years from a key, with the words that say how they were pooled. */
static Pooling take_pooling(char *key) {
    static const char *const MEAN_WORDS[] = {"mean",   "average", "avg",
                                             "annual", "yearly",  "peryear"};
    char *start = key + strcspn(key, "12");
    if (strspn(start, DIGITS) < YEAR_DIGITS) {
        return (Pooling){0};
    }
    Figure digits;
    text_format(digits.text, sizeof digits.text, "%.*s", YEAR_DIGITS, start);
    long first = strtol(digits.text, NULL, DECIMAL_BASE);
    char *end = start + YEAR_DIGITS;
    long last = strtol(strncmp(end, "to", 2) == 0 ? end + 2 : end, &end, DECIMAL_BASE);
    last += last < CENTURY ? first - first % CENTURY : 0;
    if (first < EARLIEST_YEAR || last > LATEST_YEAR || last - first + 1 < FEWEST_YEARS_POOLED ||
        last - first >= MOST_YEARS_POOLED) {
        return (Pooling){0};
    }
    Pooling pooling = {(int)last, (int)(last - first + 1), false};
    memmove(start, end, strlen(end) + 1);
    for (size_t i = 0; i < COUNT_OF(MEAN_WORDS); i++) {
        pooling.is_mean |= take_word(key, MEAN_WORDS[i]);
    }
    return pooling;
}

Pooling heading_pooling(const char *text) {
    HeadingKey key = heading_key(text);
    return take_pooling(key.text);
}

/* "Opioid-related poisoning deaths" are "opioid deaths". */
static void drop_synonyms_of_overdose(char *key) {
    static const char *const WORDS[] = {"poisoning", "related", "involved", "total", "any"};
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        take_word(key, WORDS[i]);
    }
}

static FieldHeading take_years(char *key, bool may_pool) {
    Pooling pooling = may_pool ? take_pooling(key) : (Pooling){0};
    if (pooling.years == 0) {
        return (FieldHeading){.year = take_year(key), .scale = 1};
    }
    return (FieldHeading){.year = pooling.last_year,
                          .years_pooled = pooling.years,
                          .scale = pooling.is_mean ? 1 : 1.0 / pooling.years};
}

FieldHeading field_heading(const char *text, const Field *field) {
    HeadingKey key = heading_key(text);
    FieldHeading heading = take_years(key.text, field == &COUNTY_FIELDS[COUNTY_OVERDOSE_DEATHS]);
    heading.is_percent = strchr(text, '%') != NULL;
    if (strstr(key.text, "death") != NULL && names_overdoses(key.text)) {
        drop_synonyms_of_overdose(key.text);
    }
    heading.rank = heading_rank(&key, field->headings);
    for (size_t i = 0; i < COUNT_OF(TRIMMINGS); i++) {
        const char *pattern =
            !TRIMMINGS[i].for_rates || field->unit == UNIT_PER_100 ? TRIMMINGS[i].patterns : NULL;
        for (; pattern != NULL && heading.rank == NOT_FOUND; pattern = next_name(pattern)) {
            if (trim(key.text, pattern)) {
                heading.scale *= TRIMMINGS[i].scale;
                heading.rank = rank_of_either_number(key, field);
            }
        }
    }
    return heading;
}

/* A title starts in the first column. A note such as "Source:" ends in a colon, or has its text
 * beside it. Headings over headings leave gaps. */
static bool has_headings_above(const Sheet *sheet, size_t row) {
    if (row == 0 || sheet_row_number(sheet, row - 1) + 1 != sheet_row_number(sheet, row)) {
        return false;
    }
    size_t first = first_filled_column(sheet, row);
    const char *start = sheet_text(sheet, row - 1, first);
    size_t filled = sheet_filled_cells(sheet, row - 1);
    return start[0] == '\0' || (start[strlen(start) - 1] != ':' && filled > 1 &&
                                filled + first < sheet_row_width(sheet, row - 1));
}

const char *heading_above(const Sheet *sheet, size_t row, size_t column) {
    if (!has_headings_above(sheet, row)) {
        return "";
    }
    while (column > 0 && sheet_text(sheet, row - 1, column)[0] == '\0') {
        column--;
    }
    return sheet_text(sheet, row - 1, column);
}

static bool is_neutral(const char *above) {
    HeadingKey key = heading_key(above);
    take_year(key.text);
    return key.text[0] == '\0' || heading_rank(&key, NEUTRAL_HEADINGS) != NOT_FOUND;
}

FieldHeading heading_at(const Sheet *sheet, size_t row, size_t column, const Field *field) {
    const char *text = sheet_text(sheet, row, column);
    /* Beside a column of causes, a bare "Count" is of the deaths that its row names. */
    bool is_count = heading_is(text, "count|number") && heading_is("deaths", field->headings) &&
                    has_heading(sheet, row, DEATH_CAUSE_HEADINGS);
    FieldHeading alone = field_heading(is_count ? "deaths" : text, field);
    bool may_join = alone.rank != NOT_FOUND || heading_is(text, "count|number|total") ||
                    cell_year((Cell){text, MARK_POINT}) != 0;
    const char *above = may_join ? heading_above(sheet, row, column) : "";
    if (above[0] == '\0') {
        return alone;
    }
    char both[2 * HEADING_KEY_SIZE];
    text_format(both, sizeof both, "%s %s", above, heading_is(text, "total") ? "" : text);
    FieldHeading joined = field_heading(both, field);
    if (joined.rank != NOT_FOUND) {
        return joined;
    }
    FieldHeading upper = field_heading(above, field);
    alone.year = alone.year != 0 ? alone.year : upper.year;
    if (is_vague_heading(text) && upper.rank == NOT_FOUND && !is_neutral(above) &&
        !names_overdoses(above)) {
        alone.rank = NOT_FOUND;
    }
    return alone;
}

bool is_vague_heading(const char *text) {
    static const Field VAGUE = {.headings = "deaths|population|pop|residents"};
    HeadingKey key = heading_key(text);
    take_pooling(key.text);
    return field_heading(key.text, &VAGUE).rank != NOT_FOUND;
}

bool names_overdoses(const char *text) {
    return has_any(text, "overdose|opioid|drug");
}

size_t state_fips_column(const Sheet *sheet, size_t row) {
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        HeadingKey key = heading_key(sheet_text(sheet, row, column));
        char *ending = strstr(key.text, "fips");
        if (ending != NULL && heading_is(ending, "fips|fips code")) {
            *ending = '\0';
            if (isalpha((unsigned char)key.text[0]) && us_state_match(key.text) != NULL) {
                return column;
            }
        }
    }
    return NOT_FOUND;
}

size_t header_rows(const Sheet *sheet) {
    size_t most = sheet->from_json ? 1 : HEADING_SEARCH_ROWS;
    return sheet->row_count < most ? sheet->row_count : most;
}

bool has_field(const Sheet *sheet, size_t row, const Field *fields, size_t field_count) {
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        const char *text = sheet_text(sheet, row, column);
        Cell cell = {text, MARK_UNKNOWN};
        if (cell_number(cell).status != NUMBER_UNREADABLE && cell_year(cell) == 0) {
            continue;
        }
        for (size_t i = 0; i < field_count; i++) {
            if (heading_at(sheet, row, column, &fields[i]).rank != NOT_FOUND) {
                return true;
            }
        }
    }
    return false;
}

static bool is_code_of_state(long code, const char *label) {
    const UsState *state = us_state_match(label);
    return state != NULL &&
           (code == us_state_code(state) || code == us_state_code(state) / CODES_PER_STATE);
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
