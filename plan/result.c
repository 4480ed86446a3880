#include "plan/result.h"

#include "plan/siting/plan_access.h"

void warn_of_early_stop(const Proof *proof, Notes *warnings) {
    static const char *const CAUSES[] = {
        [TERMINATION_TIME_LIMIT] = "The search ran out of time",
        [TERMINATION_CANCELLED] = "The search was cancelled",
        [TERMINATION_RELAXATION_SOLVED] = "McCormick's method only bounds the best plan",
        [TERMINATION_PRECISION_LIMIT] = "Rounding keeps the requested gap from being proven",
    };
    if (proof->termination != TERMINATION_OPTIMAL) {
        notes_add(warnings, "not_proven_optimal", NULL,
                  "%s. This plan meets every rule, but there may be a better one.",
                  CAUSES[proof->termination]);
    }
}

Access scenario_access(const Scenario *scenario, const int *added, Arena *arena) {
    Access access = access_by_centres(scenario->counties, scenario->county_count, added,
                                      scenario->settings->access_miles, arena);
    access.is_by_tracts =
        scenario->places != NULL && plan_access_by_tracts(scenario, added, &access);
    return access;
}
