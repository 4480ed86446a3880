/* What every preset takes from a region's counties and its budget. */
#include "plan/steps.h"

#include "region/places/places.h"

#include <math.h>

void scenario_lacks(Error *error, const char *pointer, const char *format, ...) {
    char message[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    error_describe(error, ERROR_INVALID, "region_incomplete", "%s%s%s", error->detail,
                   error_is_set(error) ? " " : "", message);
    error_add_field(error, pointer, "%s", message);
}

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

void scenario_read_counties(Scenario *scenario, Error *error) {
    const Region *region = scenario->region;
    scenario->county_count = region->county_count;
    scenario->counties = ARENA_NEW(&scenario->arena, PlanCounty, region->county_count);
    for (size_t i = 0; i < region->county_count; i++) {
        scenario->counties[i] = read_county(&region->counties[i]);
    }
    NameList lacking = scenario_counties_without(scenario, COUNTY_POPULATION);
    if (region->county_count == 0) {
        scenario_lacks(error, "/region",
                       "%s has no counties: upload the Census Bureau's county populations, or a "
                       "table of your own.",
                       region->id);
    } else if (lacking.count > 0) {
        scenario_lacks(error, "/region",
                       "The population is missing for %s: upload the Census Bureau's estimates.",
                       name_list_text(&lacking).text);
    }
}

void scenario_read_budget(Scenario *scenario, Error *error) {
    PlanSettings *settings = &scenario->settings;
    if (settings->quarterly_budget.given || settings->annual_budget.given) {
        return;
    }
    double budget = value_number(scenario->region->budget[BUDGET_QUARTERLY]);
    if (isnan(budget)) {
        scenario_lacks(error, "/quarterly_budget",
                       "%s has no budget: give \"annual_budget\" or \"quarterly_budget\", or save "
                       "one with the region's data.",
                       scenario->region->id);
        return;
    }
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
