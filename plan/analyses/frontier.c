#include "plan/analyses/summary.h"

#include <math.h>

/* A smaller change in deaths or dollars is the solver's noise, and gives no price. */
static const double LEAST_DEATHS = 1e-3;
static const double LEAST_DOLLARS = 1;

FrontierStep frontier_step(const Measures *before, const Measures *after) {
    FrontierStep step;
    for (Measure m = 0; m < MEASURE_COUNT; m++) {
        step.change.of[m] = after->of[m] - before->of[m];
    }
    double deaths = step.change.of[MEASURE_DEATHS_AVERTED];
    double dollars = step.change.of[MEASURE_TOTAL_COST];
    bool priced = fabs(deaths) >= LEAST_DEATHS && fabs(dollars) >= LEAST_DOLLARS &&
                  (deaths > 0) == (dollars > 0);
    step.dollars_per_death_averted = priced ? dollars / deaths : NAN;
    return step;
}
