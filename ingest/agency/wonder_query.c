#include "ingest/agency/wonder.h"

static const char SUBSET_LABELS[] =
    "Age Group|Ages|Gender|Sex|Race|Hispanic|Weekday|Autopsy|Urbaniz|Education|"
    "Place of Death|MMWR";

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

static void read_years(WonderQuery *query, const char *value) {
    for (int year = next_year(&value); year != 0; year = next_year(&value)) {
        query->years_listed += !query->lists_year[year - EARLIEST_YEAR];
        query->lists_year[year - EARLIEST_YEAR] = true;
        span_year(&query->listed_span, year);
    }
}

static bool names_months(const char *value) {
    return has_any(value, "Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec");
}

/* "Maine (23); Knox County, ME (23013)" */
static void read_places(WonderQuery *query, const char *value, size_t *place_count) {
    for (const char *open = strchr(value, '('); open != NULL; open = strchr(open + 1, '(')) {
        size_t digits = strspn(open + 1, DIGITS);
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
    if (has_any(label, "ICD|Drug/Alcohol")) {
        cause_list_add(&query->causes, value);
    } else if (heading_is(label, "dataset")) {
        query->dataset_years =
            (FileYears){next_year(&(const char *){value}), latest_year_in(value)};
        query->is_provisional = strcasestr(value, "Provisional") != NULL;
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
    } else if (has_any(label, SUBSET_LABELS) || (strcasestr(label, "Intent") != NULL &&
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
    *span = query->listed_span;
    return (int)query->years_listed;
}
