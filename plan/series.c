#include "plan/series.h"

static const SeriesField COLUMNS[COMPARTMENT_COUNT] = {
    [PRESCRIBED] = SERIES_PRESCRIBED,
    [ILLICIT] = SERIES_ILLICIT,
    [OUD] = SERIES_OUD,
    [IN_TREATMENT] = SERIES_IN_TREATMENT,
    [CUMULATIVE_DEATHS] = SERIES_CUMULATIVE_DEATHS,
};

bool series_of_region(const Region *region, Series *series, Error *error) {
    series->count = 0;
    for (size_t i = 0; i < region->year_count; i++) {
        const RegionYear *year = &region->years[i];
        SeriesRow row = series_blank_row(year->year);
        row.population = value_number(year->of[SERIES_POPULATION]);
        row.deaths = value_number(year->of[SERIES_DEATHS]);
        for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
            row.people.of[c] = value_number(year->of[COLUMNS[c]]);
        }
        if (!series_append(series, &row, error)) {
            return false;
        }
    }
    return true;
}
