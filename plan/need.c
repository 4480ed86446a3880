#include "plan/need.h"

#include <math.h>

/* A county's count is blended with the region's rate, as if it had this many more deaths at it. */
static const double BORROWED_DEATHS = 5;

static double cell(const Region *region, size_t county, CountyField field) {
    return value_number(region->counties[county].of[field]);
}

/* Scales `values` to add up to 1. NULL where one is missing, or all are 0. */
static double *as_shares(double *values, size_t count) {
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        total += values[i];
    }
    for (size_t i = 0; total > 0 && i < count; i++) {
        values[i] /= total;
    }
    return total > 0 ? values : NULL;
}

static double *column_shares(const Region *region, CountyField field, Arena *arena) {
    double *values = ARENA_NEW(arena, double, region->county_count);
    for (size_t i = 0; i < region->county_count; i++) {
        values[i] = cell(region, i, field);
    }
    return as_shares(values, region->county_count);
}

/* Of the counties that have a count. */
static double death_rate(const Region *region) {
    double deaths = 0;
    double people = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        if (!isnan(cell(region, i, COUNTY_OVERDOSE_DEATHS))) {
            deaths += cell(region, i, COUNTY_OVERDOSE_DEATHS);
            people += cell(region, i, COUNTY_POPULATION);
        }
    }
    return people > 0 ? deaths / people : 0;
}

static double *death_shares(const Region *region, Arena *arena) {
    double rate = death_rate(region);
    double *smoothed = ARENA_NEW(arena, double, region->county_count);
    for (size_t i = 0; i < region->county_count; i++) {
        double expected = rate * cell(region, i, COUNTY_POPULATION);
        double deaths = cell(region, i, COUNTY_OVERDOSE_DEATHS);
        if (isnan(deaths)) {
            deaths = fmin(expected, cell(region, i, COUNTY_OVERDOSE_DEATHS_AT_MOST));
        }
        smoothed[i] = expected * (deaths + BORROWED_DEATHS) / (expected + BORROWED_DEATHS);
    }
    return as_shares(smoothed, region->county_count);
}

Shares shares_of_region(const Region *region, Arena *arena) {
    const double *population = column_shares(region, COUNTY_POPULATION, arena);
    const double *deaths = death_shares(region, arena);
    Shares shares = {
        .population = population,
        .deaths = deaths != NULL ? deaths : population,
        .need = column_shares(region, COUNTY_OUD, arena),
        .has_deaths = deaths != NULL,
        .basis = NEED_FROM_OUD,
    };
    if (shares.need != NULL || population == NULL) {
        return shares;
    }
    double *need = ARENA_NEW(arena, double, region->county_count);
    for (size_t i = 0; i < region->county_count; i++) {
        need[i] = (shares.deaths[i] + population[i]) / 2;
    }
    shares.need = need;
    shares.basis = shares.has_deaths ? NEED_FROM_DEATHS : NEED_FROM_POPULATION;
    return shares;
}
