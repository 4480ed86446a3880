#include "server/fits/series_json.h"

#include "formats/json/values.h"

#include <math.h>

enum {
    LAST_POSSIBLE_YEAR = 9999
};

static bool row_from_json(const json_t *object, SeriesRow *row, Error *error) {
    double year = number_from_json(json_object_get(object, "year"));
    if (!(year >= 1 && year <= LAST_POSSIBLE_YEAR) || year != round(year)) {
        return FAIL(error, ERROR_INVALID, "invalid_series", "A row of the series has no year.");
    }
    *row = series_blank_row((int)year);
    row->population = number_from_json(json_object_get(object, "population"));
    row->deaths = number_from_json(json_object_get(object, "deaths"));
    for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        row->people.of[c] = number_from_json(json_object_get(object, COMPARTMENT_NAMES[c]));
    }
    return true;
}

bool series_from_json(const json_t *rows, Series *series, Error *error) {
    series->count = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        SeriesRow row;
        if (!row_from_json(json_array_get(rows, i), &row, error) ||
            !series_append(series, &row, error)) {
            return false;
        }
    }
    return true;
}
