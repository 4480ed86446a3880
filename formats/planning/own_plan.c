#include "formats/planning/own_plan.h"

#include "formats/settings/settings.h"

static const char *const DERIVED_OF_COUNTY[] = {
    "county",
    "group",
    "existing_facilities",
    "existing_otps",
    "patients",
    "patient_years",
    "budget_share",
    "need_share",
    "death_rate",
    "deaths_averted",
    "population",
    "svi",
    "prescribing_rate",
    "served",
    "miles_to_facility",
    "floor",
    "ceiling",
    "award",
    "binding",
    "one_more_facility",
    "one_fewer_facility",
    "reason",
    "expected_spending",
    "committed",
    "set_aside",
    "measures",
    NULL,
};
static const char *const DERIVED_OF_PROGRAMME[] = {"patients", "places", "sites_ordered",
                                                   "sites_opened", NULL};

static void drop_from_each(json_t *rows, const char *const *names) {
    for (size_t r = 0; r < json_array_size(rows); r++) {
        for (const char *const *name = names; *name != NULL; name++) {
            json_object_del(json_array_get(rows, r), *name);
        }
    }
}

bool own_plan_from_json(const json_t *counties, Scenario *scenario, OwnPlan *own, Error *error) {
    json_t *rows = json_deep_copy(counties);
    drop_from_each(rows, DERIVED_OF_COUNTY);
    for (size_t r = 0; r < json_array_size(rows); r++) {
        drop_from_each(json_object_get(json_array_get(rows, r), "programmes"),
                       DERIVED_OF_PROGRAMME);
    }
    json_t *fields = json_pack("{so?}", "counties", rows);
    bool decoded =
        settings_decode(fields, &(SettingGroup){OWN_PLAN_FIELDS, own}, 1, &scenario->arena, error);
    json_decref(fields);
    return decoded;
}

json_t *own_plan_to_json(const OwnPlan *own) {
    json_t *fields = json_object();
    settings_echo(OWN_PLAN_FIELDS, own, fields);
    json_t *counties = json_incref(json_object_get(fields, "counties"));
    json_decref(fields);
    return counties;
}

const ExportedCounty *exported_counties_from_json(const json_t *result, Scenario *scenario) {
    ExportedCounty *exported = ARENA_NEW(&scenario->arena, ExportedCounty, scenario->county_count);
    const json_t *rows = json_object_get(result, "counties");
    for (size_t r = 0; r < json_array_size(rows); r++) {
        const json_t *row = json_array_get(rows, r);
        const RegionCounty *county =
            region_find_county(scenario->region, json_string_value(json_object_get(row, "fips")));
        if (county != NULL) {
            exported[county - scenario->region->counties] = (ExportedCounty){
                .known = true,
                .new_facilities = (int)json_number_value(json_object_get(row, "new_facilities")),
                .dollars = json_number_value(json_object_get(row, "total_budget")),
            };
        }
    }
    return exported;
}
