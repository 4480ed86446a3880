/* A made-up region of four counties, as a program that uses plan/ would build one. */
#ifndef HAVEN_TESTS_PLAN_COUNTY_REGION_H
#define HAVEN_TESTS_PLAN_COUNTY_REGION_H

#include "base/memory.h"
#include "region/region.h"

static inline Value typed(double number) {
    static const Source TYPED = {.file = "", .kind = "test", .standing = STANDING_OWN};
    return (Value){number, &TYPED};
}

static inline Region *four_counties(Arena *arena) {
    static const struct {
        const char *fips;
        double population;
        double svi;
        double facilities;
    } ROWS[] = {{"99001", 400000, 0.2, 4},
                {"99003", 300000, 0.9, 1},
                {"99005", 200000, 0.5, 0},
                {"99007", 100000, 0.5, 0}};
    Region *region = region_new(arena, "four");
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        RegionCounty *county = region_county(region, ROWS[i].fips);
        county->of[COUNTY_POPULATION] = typed(ROWS[i].population);
        county->of[COUNTY_SVI] = typed(ROWS[i].svi);
        county->of[COUNTY_FACILITIES] = typed(ROWS[i].facilities);
        county->of[COUNTY_PRESCRIBING_RATE] = typed(60);
    }
    for (int year = 2022; year <= 2024; year++) {
        RegionYear *row = region_year(region, year);
        row->of[SERIES_POPULATION] = typed(1e6);
        row->of[SERIES_OUD] = typed(20000);
        row->of[SERIES_IN_TREATMENT] = typed(0);
        row->of[SERIES_CUMULATIVE_DEATHS] = typed(200 * (year - 2021));
    }
    region->budget[BUDGET_QUARTERLY] = typed(250000);
    region->budget[BUDGET_NEW_FACILITIES] = typed(3);
    return region;
}

#endif
