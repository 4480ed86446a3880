/* What every preset takes from a region's counties and its budget. */
#include "plan/steps.h"

#include "region/places/places.h"

#include <math.h>

/* Its centre is as uploaded, else that of the US county with its code. */
static PlanCounty read_county(const RegionCounty *row) {
    double facilities = value_number(row->of[COUNTY_FACILITIES]);
    PlanCounty county = {
        .fips = row->fips,
        .name = row->name != NULL ? row->name : row->fips,
        .population = value_number(row->of[COUNTY_POPULATION]),
        .svi = value_number(row->of[COUNTY_SVI]),
        .prescribing_rate = value_number(row->of[COUNTY_PRESCRIBING_RATE]),
        .facilities = isnan(facilities) ? 0 : (int)fmin(facilities, MAX_FACILITIES),
        .latitude = value_number(row->of[COUNTY_LATITUDE]),
        .longitude = value_number(row->of[COUNTY_LONGITUDE]),
    };
    if (isnan(county.latitude) || isnan(county.longitude)) {
        const UsCounty *known = us_county_by_fips(row->fips);
        county.latitude = known != NULL ? known->latitude : NAN;
        county.longitude = known != NULL ? known->longitude : NAN;
    }
    return county;
}

NameList scenario_counties_without(const Scenario *scenario, CountyField field) {
    NameList lacking = {0};
    for (size_t i = 0; i < scenario->county_count; i++) {
        if (!value_is_known(scenario->region->counties[i].of[field])) {
            name_list_add(&lacking, scenario->counties[i].name, scenario->counties[i].fips);
        }
    }
    return lacking;
}

void scenario_read_counties(Scenario *scenario) {
    const Region *region = scenario->region;
    scenario->county_count = region->county_count;
    scenario->counties = ARENA_NEW(&scenario->arena, PlanCounty, region->county_count);
    for (size_t i = 0; i < region->county_count; i++) {
        scenario->counties[i] = read_county(&region->counties[i]);
    }
}

void scenario_read_budget(Scenario *scenario) {
    PlanSettings *settings = &scenario->settings;
    if (settings->quarterly_budget.given || settings->annual_budget.given) {
        return;
    }
    double budget = value_number(scenario->region->budget[BUDGET_QUARTERLY]);
    double *copy = arena_copy(&scenario->arena, &budget, 1, sizeof budget);
    settings->quarterly_budget =
        (SettingList){.items = copy, .count = 1, .given = true, .single = true};
}

bool scenario_find_county(const Scenario *scenario, const char *fips, const char *pointer,
                          size_t *county, Error *error) {
    const RegionCounty *found = region_find_county(scenario->region, fips);
    if (found != NULL) {
        *county = (size_t)(found - scenario->region->counties);
        return true;
    }
    const PlanCounty *example = &scenario->counties[0];
    return FAIL_AT_FIELD(error, pointer,
                         "%s has no county with the FIPS code \"%s\". Its codes are like \"%s\" "
                         "(%s).",
                         scenario->region->id, fips, example->fips, example->name);
}
