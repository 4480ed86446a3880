#include "server/planning/scenario.h"

#include "formats/planning/lives_counties.h"
#include "server/fits/stored_fit.h"
#include "server/regions/store.h"
#include "server/sitings/neighbours.h"

static const SitingInputs *read_places(const PlanSettings *settings, Snapshot *snapshot,
                                       Arena *arena) {
    SitingInputs *places = ARENA_NEW(arena, SitingInputs, 1);
    siting_inputs_within(snapshot, settings->region, settings->access_miles, arena, places);
    return places->region->tract_count > 0 ? places : NULL;
}

bool plan_inputs_read(const PlanSettings *settings, bool with_places, Snapshot *snapshot,
                      Arena *arena, PlanInputs *inputs, Error *error) {
    /* The paper's rules of thumb have a spatial form, whatever the settings say. */
    TableSet tables =
        PLANNING_TABLES | (settings->preset == PRESET_LIVES ? 0 : TABLE_BIT(TABLE_ADJACENCY));
    *inputs =
        (PlanInputs){.region = region_read_snapshot(snapshot, settings->region, tables, arena)};
    inputs->places = with_places ? read_places(settings, snapshot, arena) : NULL;
    if (settings->amends != NULL) {
        const json_t *amended = snapshot_job(snapshot, settings->amends);
        inputs->amended = earlier_plan_from_json(json_object_get(amended, "result"), arena);
    }
    if (settings->fit == NULL) {
        return true;
    }
    Fit *fit = ARENA_NEW(arena, Fit, 1);
    inputs->fit = fit;
    return stored_fit_read(json_object_get(snapshot_job(snapshot, settings->fit), "result"), fit,
                           error);
}

bool scenario_of_request(const json_t *request, const char *region, Snapshot *snapshot,
                         const Monitor *monitor, Scenario *scenario, Error *error) {
    PlanSettings settings;
    PlanInputs inputs;
    if (!plan_request_read(request, &scenario->arena, &settings, error)) {
        return false;
    }
    if (region != NULL) {
        settings.region = arena_format(&scenario->arena, "%s", region);
    }
    if (settings.region == NULL) {
        return FAIL_AT_FIELD(error, "/region", "\"region\" is required.");
    }
    /* A job of many regions holds no neighbours' sites, and keeps to county centres. */
    return plan_inputs_read(&settings, region == NULL, snapshot, &scenario->arena, &inputs,
                            error) &&
           scenario_build(&settings, &inputs, monitor, scenario, error);
}
