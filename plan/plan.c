#include "plan/plan.h"

#include "plan/paper/problem.h"
#include "plan/paper/result.h"
#include "plan/steps.h"

bool scenario_build(const PlanSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                    Scenario *scenario, Error *error) {
    scenario->settings = *settings;
    scenario->region = inputs->region;
    scenario->fit = inputs->fit;
    scenario->horizon = (size_t)settings->periods;
    if (!plan_settings_settle(&scenario->settings, &scenario->arena, error)) {
        return false;
    }
    scenario_read_series(scenario, error);
    scenario_read_counties(scenario, error);
    return paper_build(scenario, inputs, monitor, error);
}

bool scenario_precheck(const Scenario *scenario, Error *error) {
    return solver_precheck(&scenario->paper, error);
}

bool scenario_solve(const Scenario *scenario, const Monitor *monitor, PlanResult *result,
                    Error *error) {
    *result = plan_result_begin(scenario);
    return paper_solve(result, monitor, error);
}

void plan_result_free(PlanResult *result) {
    if (result->paper != NULL) {
        paper_result_free(result->paper);
    }
    notes_free(&result->warnings);
    arena_free(&result->arena);
    *result = (PlanResult){0};
}

void scenario_free(Scenario *scenario) {
    notes_free(&scenario->warnings);
    arena_free(&scenario->arena);
}
