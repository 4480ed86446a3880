/* The region's table of counties, as the problem's. */
#include "server/planning/steps.h"

#include "formats/json/values.h"
#include "region/places/places.h"
#include "solver/paper/report/names.h"

#include <math.h>

static double cell(const json_t *row, const char *column) {
    return number_from_json(json_object_get(row, column));
}

static County read_county(const json_t *row, Arena *arena) {
    const char *fips = json_string_value(json_object_get(row, "fips"));
    const char *name = json_string_value(json_object_get(row, "county"));
    County county = county_with_defaults();
    county.fips = arena_format(arena, "%s", fips);
    county.name = name != NULL ? arena_format(arena, "%s", name) : county.fips;
    county.population = cell(row, "population");
    county.svi = cell(row, "svi");
    county.prescribing_rate = cell(row, "prescribing_rate");
    return county;
}

/* As uploaded, else the centre of the US county with that code. */
static Centre read_centre(const json_t *row, const char *fips) {
    Centre centre = {cell(row, "latitude"), cell(row, "longitude")};
    if (!isnan(centre.latitude) && !isnan(centre.longitude)) {
        return centre;
    }
    const UsCounty *known = us_county_by_fips(fips);
    return known != NULL ? (Centre){known->latitude, known->longitude} : (Centre){NAN, NAN};
}

static void read_centres(Scenario *scenario, const json_t *rows) {
    Centre *centres = ARENA_NEW(&scenario->arena, Centre, scenario->problem.county_count);
    for (size_t i = 0; i < scenario->problem.county_count; i++) {
        centres[i] = read_centre(json_array_get(rows, i), scenario->counties[i].fips);
        if (isnan(centres[i].latitude)) {
            name_list_add(&scenario->without_centre, &scenario->counties[i]);
        }
    }
    scenario->centres = scenario->without_centre.count == 0 ? centres : NULL;
}

static void read_facilities(Scenario *scenario, const json_t *rows, Error *error) {
    NameList lacking = {0};
    for (size_t i = 0; i < scenario->problem.county_count; i++) {
        double facilities = cell(json_array_get(rows, i), "facilities");
        if (facilities <= MAX_FACILITIES) {
            scenario->counties[i].facilities = (int)facilities;
        } else {
            name_list_add(&lacking, &scenario->counties[i]);
        }
    }
    if (lacking.count > 0) {
        scenario_lacks(error, "/region",
                       "\"facilities\" is missing for %s: upload the count, 0 where there is none.",
                       name_list_text(&lacking).text);
    }
}

static void require_populations(const Scenario *scenario, Error *error) {
    NameList lacking = {0};
    for (size_t i = 0; i < scenario->problem.county_count; i++) {
        if (!(scenario->counties[i].population > 0)) {
            name_list_add(&lacking, &scenario->counties[i]);
        }
    }
    if (lacking.count > 0) {
        scenario_lacks(error, "/region",
                       "\"population\" is missing or 0 for %s: upload the Census's estimates.",
                       name_list_text(&lacking).text);
    }
}

void scenario_read_counties(Scenario *scenario, Snapshot *snapshot, Error *error) {
    const char *region = scenario->request.region;
    const json_t *rows = json_object_get(snapshot_table(snapshot, region, "counties"), "counties");
    size_t count = json_array_size(rows);
    if (count == 0) {
        scenario_lacks(error, "/region",
                       "%s has no counties: upload a table with fips, population, svi, "
                       "prescribing_rate and facilities to /v1/imports.",
                       region);
        return;
    }
    scenario->counties = ARENA_NEW(&scenario->arena, County, count);
    for (size_t i = 0; i < count; i++) {
        scenario->counties[i] = read_county(json_array_get(rows, i), &scenario->arena);
        index_put(&scenario->county_index, &scenario->arena, scenario->counties[i].fips, i);
    }
    scenario->problem.counties = scenario->counties;
    scenario->problem.county_count = count;

    read_centres(scenario, rows);
    read_facilities(scenario, rows, error);
    require_populations(scenario, error);
    scenario_impute(scenario, snapshot, error);
    if (!error_is_set(error)) {
        scenario_share_need(scenario, rows);
    }
}
