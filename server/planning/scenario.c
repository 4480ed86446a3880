#include "server/planning/scenario.h"

#include "base/text.h"
#include "formats/json/values.h"
#include "server/planning/steps.h"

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

static void default_to_regions_budget(Scenario *scenario, const json_t *table) {
    PlanRequest *request = &scenario->request;
    double budget = number_from_json(json_object_get(table, "quarterly_budget"));
    if (!request->quarterly_budget.given && !isnan(budget)) {
        double *copy = arena_copy(&scenario->arena, &budget, 1, sizeof budget);
        request->quarterly_budget =
            (SettingList){.items = copy, .count = 1, .given = true, .single = true};
    }
    double facilities = number_from_json(json_object_get(table, "new_facilities"));
    if (request->new_facilities == SETTING_UNSET && facilities <= MAX_FACILITIES) {
        request->new_facilities = (int)facilities;
    }
    if (isnan(request->d_max) && request->rules.funding != FUNDING_CAPACITY) {
        double d_max = number_from_json(json_object_get(table, "d_max"));
        request->d_max = isnan(d_max) ? problem_with_defaults().d_max : d_max;
    }
}

void scenario_read_budget(Scenario *scenario, Snapshot *snapshot, Error *error) {
    const PlanRequest *request = &scenario->request;
    default_to_regions_budget(scenario, snapshot_table(snapshot, request->region, "budget"));
    if (!request->quarterly_budget.given) {
        scenario_lacks(error, "/quarterly_budget",
                       "%s has no budget: send \"quarterly_budget\" or \"annual_budget\", or put "
                       "one in /v1/regions/%s/budget.",
                       request->region, request->region);
    }
    if (request->new_facilities == SETTING_UNSET) {
        scenario_lacks(error, "/new_facilities",
                       "%s has no allowance of new facilities: send \"new_facilities\" (0 for "
                       "none), or put it in /v1/regions/%s/budget.",
                       request->region, request->region);
    }
}

static void copy_settings(Scenario *scenario) {
    const PlanRequest *request = &scenario->request;
    Problem *problem = &scenario->problem;
    problem->horizon = (size_t)request->periods;
    const double *budgets = request->quarterly_budget.items;
    for (size_t k = 0; k <= problem->horizon; k++) {
        problem->budgets[k] = budgets[request->quarterly_budget.single ? 0 : k];
    }
    problem->new_facilities = request->new_facilities;
    problem->d_min = request->d_min;
    problem->d_max = isnan(request->d_max) ? INFINITY : request->d_max;
    problem->max_decrease = request->max_decrease;
    problem->treatment_cost = request->treatment_cost;
    if (request->robust.on) {
        problem->rho = request->robust.rho;
        problem->psi = request->robust.psi;
    }
    scenario->settings = (SolveSettings){
        .method = request->method,
        .segments = request->segments,
        .gap = request->gap,
        .time_limit = request->time_limit,
    };
}

static bool assemble(Scenario *scenario, Snapshot *snapshot, bool may_fit, const Monitor *monitor,
                     Error *error) {
    scenario->problem = problem_with_defaults();
    scenario_read_series(scenario, snapshot, error);
    scenario_read_counties(scenario, snapshot, error);
    scenario_read_budget(scenario, snapshot, error);
    if (error_is_set(error)) {
        return false;
    }
    copy_settings(scenario);
    return scenario_choose_start(scenario, error) &&
           scenario_apply_rules(scenario, snapshot, error) &&
           scenario_choose_rates(scenario, snapshot, may_fit, monitor, error) &&
           problem_validate(&scenario->problem, error);
}

bool scenario_build(const json_t *request, const char *region, Snapshot *snapshot,
                    const Monitor *monitor, Scenario *scenario, Error *error) {
    if (!plan_request_read(request, &scenario->arena, &scenario->request, error)) {
        return false;
    }
    if (region != NULL) {
        scenario->request.region = arena_format(&scenario->arena, "%s", region);
    }
    if (scenario->request.region == NULL) {
        return FAIL_AT_FIELD(error, "/region", "\"region\" is required.");
    }
    return assemble(scenario, snapshot, true, monitor, error);
}

bool scenario_draft(Snapshot *snapshot, Scenario *scenario, Error *error) {
    return assemble(scenario, snapshot, false, NULL, error);
}

bool scenario_find_county(const Scenario *scenario, const char *fips, const char *pointer,
                          size_t *county, Error *error) {
    if (index_find(&scenario->county_index, fips, county)) {
        return true;
    }
    const County *example = &scenario->counties[0];
    return FAIL_AT_FIELD(error, pointer,
                         "%s has no county with the FIPS code \"%s\". Its codes are like \"%s\" "
                         "(%s).",
                         scenario->request.region, fips, example->fips, example->name);
}

void scenario_free(Scenario *scenario) {
    notes_free(&scenario->warnings);
    arena_free(&scenario->arena);
}
