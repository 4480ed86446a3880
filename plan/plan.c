#include "plan/plan.h"

#include "plan/lives/own_plan.h"
#include "plan/lives/result.h"
#include "plan/paper/own_plan.h"
#include "plan/paper/problem.h"
#include "plan/paper/result.h"
#include "plan/series.h"
#include "plan/steps.h"

bool scenario_build(const PlanSettings *settings, const PlanInputs *inputs, const Monitor *monitor,
                    Scenario *scenario, Error *error) {
    scenario->settings = *settings;
    scenario->region = inputs->region;
    scenario->places = inputs->places;
    scenario->fit = inputs->fit;
    scenario->horizon = (size_t)settings->periods;
    if (!plan_settings_settle(&scenario->settings, &scenario->arena, error)) {
        return false;
    }
    scenario_read_counties(scenario);
    scenario_require_data(scenario, error);
    scenario->series = ARENA_NEW(&scenario->arena, Series, 1);
    if (error_is_set(error) || !series_of_region(scenario->region, scenario->series, error)) {
        return false;
    }
    scenario_read_budget(scenario);
    return settings->preset == PRESET_LIVES ? lives_build(scenario, inputs, monitor, error)
                                            : paper_build(scenario, inputs, monitor, error);
}

bool scenario_precheck(const Scenario *scenario, Error *error) {
    return scenario->lives != NULL ? lives_refuse_conflicts(scenario, error)
                                   : solver_precheck(&scenario->paper, error);
}

bool scenario_solve(const Scenario *scenario, const Monitor *monitor, PlanResult *result,
                    Error *error) {
    *result = plan_result_begin(scenario);
    return scenario->lives != NULL ? lives_plan(result, monitor, error)
                                   : paper_solve(result, monitor, error);
}

bool own_plan_settle(OwnPlan *own, Scenario *scenario, const ExportedCounty *exported,
                     Error *error) {
    return scenario->lives != NULL ? lives_settle_own_plan(own, scenario, exported, error)
                                   : paper_settle_own_plan(own, scenario, exported, error);
}

bool own_plan_score(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                    PlanResult *result, Error *error) {
    return scenario->lives != NULL ? lives_score_own_plan(own, scenario, monitor, result, error)
                                   : paper_score_own_plan(own, scenario, monitor, result, error);
}

void plan_result_free(PlanResult *result) {
    if (result->paper != NULL) {
        paper_result_free(result->paper);
    }
    if (result->lives != NULL) {
        lives_solution_free(&result->lives->solution);
    }
    notes_free(&result->warnings);
    arena_free(&result->arena);
    *result = (PlanResult){0};
}

void scenario_free(Scenario *scenario) {
    notes_free(&scenario->warnings);
    arena_free(&scenario->arena);
}
