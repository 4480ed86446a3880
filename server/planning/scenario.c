#include "server/planning/scenario.h"

#include "formats/regions/tables.h"
#include "server/fits/stored_fit.h"

bool plan_inputs_read(const PlanSettings *settings, Snapshot *snapshot, Arena *arena,
                      PlanInputs *inputs, Error *error) {
    Region *region = region_new(arena, settings->region);
    for (Table table = TABLE_COUNTIES; table <= TABLE_ADJACENCY; table++) {
        table_read(snapshot_table(snapshot, region->id, TABLE_NAMES[table]), table, region);
    }
    *inputs = (PlanInputs){.region = region};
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
    return plan_inputs_read(&settings, snapshot, &scenario->arena, &inputs, error) &&
           scenario_build(&settings, &inputs, monitor, scenario, error);
}
