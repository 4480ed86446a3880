#include "model/series.h"

#include "base/text.h"
#include "model/epidemic.h"

#include <math.h>

static const char INVALID_SERIES[] = "invalid_series";
static const double MAX_POPULATION = 1e11;

SeriesRow series_blank_row(int year) {
    return (SeriesRow){.year = year, .population = NAN, .people = NO_COMPARTMENTS, .deaths = NAN};
}

static bool check_count(const SeriesRow *row, const char *name, double count, Error *error) {
    if (count < 0 || count > MAX_POPULATION) {
        return FAIL(error, ERROR_INVALID, INVALID_SERIES,
                    "The series has %g for %s in %d, which cannot be a number of people.", count,
                    name, row->year);
    }
    return true;
}

static bool check_row(const SeriesRow *row, Error *error) {
    if (!check_count(row, "population", row->population, error) ||
        !check_count(row, "deaths", row->deaths, error)) {
        return false;
    }
    if (row->population < 1) {
        return FAIL(error, ERROR_INVALID, INVALID_SERIES,
                    "The series has a population of %g in %d. Leave it blank if it is not known.",
                    row->population, row->year);
    }
    for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        if (!check_count(row, COMPARTMENT_NAMES[c], row->people.of[c], error)) {
            return false;
        }
    }
    return series_check_total(row, row->population, error);
}

bool series_check_total(const SeriesRow *row, double population, Error *error) {
    double counted = fmax(compartments_counted(&row->people), row->deaths);
    if (counted > population) {
        return FAIL(error, ERROR_INVALID, INVALID_SERIES,
                    "The series counts %s people in %d, more than the population of %s.",
                    figure_count(counted).text, row->year, figure_count(population).text);
    }
    return true;
}

bool series_append(Series *series, const SeriesRow *row, Error *error) {
    int first_year = series->count > 0 ? series->rows[0].year : row->year;
    long place = (long)row->year - first_year;
    if (row->year <= NO_YEAR || place < (long)series->count) {
        return FAIL(error, ERROR_INVALID, INVALID_SERIES,
                    "The series' years must rise, and %d is out of order or repeated.", row->year);
    }
    if (place >= SERIES_MAX_YEARS) {
        return FAIL(error, ERROR_INVALID, INVALID_SERIES,
                    "The series runs from %d to %d, and may span at most %d years.", first_year,
                    row->year, SERIES_MAX_YEARS);
    }
    if (!check_row(row, error)) {
        return false;
    }
    for (size_t gap = series->count; gap < (size_t)place; gap++) {
        series->rows[gap] = series_blank_row(first_year + (int)gap);
    }
    series->rows[place] = *row;
    series->rows[place].people.of[SUSCEPTIBLE] = NAN;
    series->count = (size_t)place + 1;
    return true;
}

const SeriesRow *series_row(const Series *series, int year) {
    if (series->count == 0 || year < series->rows[0].year ||
        year > series->rows[series->count - 1].year) {
        return NULL;
    }
    return &series->rows[year - series->rows[0].year];
}

bool series_row_is_complete(const SeriesRow *row) {
    for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        if (isnan(row->people.of[c])) {
            return false;
        }
    }
    return true;
}

bool series_row_has_counts(const SeriesRow *row) {
    for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        if (!isnan(row->people.of[c])) {
            return true;
        }
    }
    return !isnan(row->deaths);
}

void series_slice(const Series *series, int first_year, int last_year, Series *slice) {
    size_t count = 0;
    for (size_t i = 0; i < series->count; i++) {
        int year = series->rows[i].year;
        if (year >= first_year && (last_year == NO_YEAR || year <= last_year)) {
            slice->rows[count++] = series->rows[i];
        }
    }
    slice->count = count;
}

double series_population(const Series *series, int year) {
    const SeriesRow *own = series_row(series, year);
    if (own != NULL && !isnan(own->population)) {
        return own->population;
    }
    const SeriesRow *before = NULL;
    const SeriesRow *after = NULL;
    for (size_t i = 0; i < series->count && after == NULL; i++) {
        const SeriesRow *row = &series->rows[i];
        if (!isnan(row->population)) {
            *(row->year < year ? &before : &after) = row;
        }
    }
    if (before != NULL && after != NULL) {
        double along = (double)(year - before->year) / (after->year - before->year);
        return before->population + along * (after->population - before->population);
    }
    const SeriesRow *nearest = before != NULL ? before : after;
    return nearest != NULL ? nearest->population : NAN;
}

double series_count(const Series *series, Compartment compartment, int year) {
    const SeriesRow *row = series_row(series, year);
    if (row == NULL) {
        return NAN;
    }
    if (compartment != SUSCEPTIBLE) {
        return row->people.of[compartment];
    }
    if (!series_row_is_complete(row)) {
        return NAN;
    }
    return series_population(series, year) - compartments_counted(&row->people);
}

double series_share(const Series *series, Compartment compartment, int year) {
    return series_count(series, compartment, year) / series_population(series, year);
}

double series_deaths(const Series *series, int year) {
    const SeriesRow *row = series_row(series, year);
    if (row != NULL && !isnan(row->deaths)) {
        return row->deaths;
    }
    double rise = series_count(series, CUMULATIVE_DEATHS, year) -
                  series_count(series, CUMULATIVE_DEATHS, year - 1);
    return rise >= 0 ? rise : NAN;
}

int series_last_observed(const Series *series, Compartment compartment, int until) {
    for (size_t i = series->count; i-- > 0;) {
        const SeriesRow *row = &series->rows[i];
        if ((until == NO_YEAR || row->year <= until) && !isnan(row->people.of[compartment])) {
            return row->year;
        }
    }
    return NO_YEAR;
}

int series_first_observed(const Series *series, Compartment compartment, int since) {
    for (size_t i = 0; i < series->count; i++) {
        const SeriesRow *row = &series->rows[i];
        if (row->year >= since && !isnan(row->people.of[compartment])) {
            return row->year;
        }
    }
    return NO_YEAR;
}

YearSpan series_observed_span(const Series *series, Compartment compartment) {
    YearSpan span = {NO_YEAR, NO_YEAR};
    for (size_t i = 0; i < series->count; i++) {
        const SeriesRow *row = &series->rows[i];
        bool yearly = compartment == CUMULATIVE_DEATHS && !isnan(row->deaths);
        if (yearly || !isnan(row->people.of[compartment])) {
            span.first = span.first == NO_YEAR ? row->year : span.first;
            span.last = row->year;
        }
    }
    return span;
}
