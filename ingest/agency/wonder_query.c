#include "ingest/agency/wonder_query.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

static const char *const CAUSE_LABELS[] = {"ICD", "Drug/Alcohol"};

static const char *const SUBSET_LABELS[] = {
    "Age Group", "Ages",    "Gender",  "Sex",       "Race",           "Hispanic",
    "Weekday",   "Autopsy", "Urbaniz", "Education", "Place of Death", "MMWR",
};

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

size_t wonder_footer_row(const Sheet *sheet, size_t header) {
    for (size_t row = header + 1; row < sheet->row_count; row++) {
        char start[sizeof("Query Parameters")];
        row_as_line(sheet, row, start, sizeof(start));
        if (starts_with(start, "Dataset:") || starts_with(start, "Query Parameters")) {
            return row;
        }
    }
    return sheet->row_count;
}

static void read_dataset(WonderQuery *query, const char *value) {
    const char *digits = value + strcspn(value, "0123456789");
    char first[sizeof("1999")];
    text_format(first, sizeof(first), "%s", digits);
    query->dataset_years = (FileYears){latest_year_in(first), latest_year_in(value)};
    query->is_provisional = strcasestr(value, "Provisional") != NULL;
}

static void read_years(WonderQuery *query, const char *value) {
    for (const char *at = value; *at != '\0'; at++) {
        char four[sizeof("1999")];
        text_format(four, sizeof(four), "%s", at);
        int year = latest_year_in(four);
        if (year != 0 && !query->lists_year[year - EARLIEST_YEAR]) {
            query->lists_year[year - EARLIEST_YEAR] = true;
            query->years_listed++;
        }
    }
}

static bool names_months(const char *value) {
    static const char *const MONTHS[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                         "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    return has_any(value, MONTHS, COUNT_OF(MONTHS));
}

/* "Maine (23); Knox County, ME (23013)" */
static void read_places(WonderQuery *query, const char *value, size_t *place_count) {
    for (const char *open = strchr(value, '('); open != NULL; open = strchr(open + 1, '(')) {
        size_t digits = strspn(open + 1, "0123456789");
        if (digits >= strlen("23")) {
            query->names_counties |= digits > strlen("23");
            query->only_state = ++*place_count == 1 ? us_state_by_fips(open + 1) : NULL;
        }
    }
}

/* Reads one line of a parameter's value. A long value is wrapped over several. */
static void read_parameter(WonderQuery *query, const char *label, const char *value,
                           size_t *place_count) {
    bool is_years = starts_with(label, "Year");
    if (has_any(label, CAUSE_LABELS, COUNT_OF(CAUSE_LABELS))) {
        cause_list_add(&query->causes, value);
    } else if (heading_is(label, "dataset")) {
        read_dataset(query, value);
    } else if (strcasestr(label, "States") != NULL) {
        read_places(query, value, place_count);
    } else if (heading_is(label, "show zero values")) {
        query->hides_zeros = starts_with(value, "False");
    } else if (heading_is(label, "show suppressed")) {
        query->hides_suppressed = starts_with(value, "False");
    } else if (is_years) {
        if (query->months[0] == '\0' && names_months(value)) {
            text_format(query->months, sizeof(query->months), "%s: %s", label, value);
        }
        query->has_partial_year |= strcasestr(value, "partial") != NULL;
        read_years(query, value);
    } else if (has_any(label, SUBSET_LABELS, COUNT_OF(SUBSET_LABELS)) ||
               (strcasestr(label, "Intent") != NULL &&
                strcasestr(value, "Unintentional") == NULL)) {
        if (query->subset[0] == '\0' && !starts_with(value, "All")) {
            text_format(query->subset, sizeof(query->subset), "%s: %s", label, value);
        }
    }
}

void wonder_query_read(const Sheet *sheet, size_t header, WonderQuery *query) {
    *query = (WonderQuery){.first_row = wonder_footer_row(sheet, header)};
    char label[QUERY_LINE_SIZE] = "";
    size_t place_count = 0;
    for (size_t row = query->first_row; row < sheet->row_count; row++) {
        char line[QUERY_LINE_SIZE];
        row_as_line(sheet, row, line, sizeof(line));
        if (starts_with(line, "---") || starts_with(line, "Help:")) {
            return;
        }
        const char *value = line;
        const char *colon = strchr(line, ':');
        if (colon != NULL) {
            text_format(label, sizeof(label), "%.*s", (int)(colon - line), line);
            value = colon + 1 + strspn(colon + 1, " ");
        }
        query->stated |= heading_is(label, "query parameters");
        read_parameter(query, label, value, &place_count);
    }
}

bool wonder_query_covers(const WonderQuery *query, int year) {
    if (year < EARLIEST_YEAR || year > LATEST_YEAR) {
        return false;
    }
    return query->years_listed == 0 || query->lists_year[year - EARLIEST_YEAR];
}

int wonder_query_years(const WonderQuery *query, FileYears *span) {
    if (query->has_partial_year || (query->years_listed == 0 && query->is_provisional)) {
        return 0;
    }
    if (query->years_listed == 0) {
        *span = query->dataset_years;
        return span->first != 0 ? span->last - span->first + 1 : 0;
    }
    *span = (FileYears){0};
    for (int year = EARLIEST_YEAR; year <= LATEST_YEAR; year++) {
        if (query->lists_year[year - EARLIEST_YEAR]) {
            *span = (FileYears){span->first != 0 ? span->first : year, year};
        }
    }
    return (int)query->years_listed;
}
