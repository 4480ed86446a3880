#include "plan/result.h"

#include "plan/siting/plan_access.h"

#include <string.h>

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

Access scenario_access(const Scenario *scenario, const Facilities *facilities, Arena *arena) {
    size_t count = scenario->county_count;
    int *added = arena_copy(arena, facilities->added, count, sizeof *added);
    for (size_t f = 0; f < facilities->funded_count; f++) {
        const char *tract = facilities->funded[f].tract;
        const RegionCounty *county = region_find_county(
            scenario->region, arena_text(arena, tract, strnlen(tract, COUNTY_CODE_LENGTH)));
        if (county != NULL) {
            added[county - scenario->region->counties]++;
        }
    }
    return access_of(facilities->counties, count, added, scenario->settings->access_miles,
                     nearness_by_tracts(scenario, facilities, arena), arena);
}
