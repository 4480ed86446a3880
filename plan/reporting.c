/* The first and last steps of a result, which all presets share. */
#include "plan/result.h"

#include "plan/siting/plan_access.h"

#include <math.h>

PlanResult plan_result_begin(const Scenario *scenario) {
    PlanResult result = {.scenario = scenario, .range = {NAN, NAN}};
    result.new_facilities = ARENA_NEW(&result.arena, int, scenario->county_count);
    result.dollars = ARENA_NEW(&result.arena, double, scenario->county_count);
    return result;
}

static void warn_of_early_stop(PlanResult *result) {
    static const char *const CAUSES[] = {
        [TERMINATION_TIME_LIMIT] = "The search ran out of time",
        [TERMINATION_CANCELLED] = "The search was cancelled",
        [TERMINATION_RELAXATION_SOLVED] = "McCormick's method only bounds the best plan",
        [TERMINATION_PRECISION_LIMIT] = "Rounding keeps the requested gap from being proven",
    };
    if (result->solved && result->proof.termination != TERMINATION_OPTIMAL) {
        notes_add(&result->warnings, "not_proven_optimal", NULL,
                  "%s. This plan meets every rule, but there may be a better one.",
                  CAUSES[result->proof.termination]);
    }
}

void plan_result_finish(PlanResult *result) {
    const Scenario *scenario = result->scenario;
    result->access =
        access_by_centres(scenario->counties, scenario->county_count, result->new_facilities,
                          scenario->settings.access_miles, &result->arena);
    result->access.is_by_tracts =
        scenario->places != NULL && plan_access_by_tracts(scenario->places, result);
    warn_of_early_stop(result);
}
