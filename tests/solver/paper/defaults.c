#include "tests/solver/paper/defaults.h"

/* The authors' code changes two weights for a state with this many deaths. */
static const double LARGE_EPIDEMIC_DEATHS = 10000;

PaperProblem problem_with_defaults(void) {
    return (PaperProblem){
        .horizon = 8,
        .d_min = 5000,
        .d_max = 10000,
        .max_decrease = 10000,
        .treatment_cost = 448,
        .weights = default_weights(0),
        .psi = 1.1,
        .rules = {.cover_every_county = true},
    };
}

PaperWeights default_weights(double cumulative_deaths) {
    bool large = cumulative_deaths >= LARGE_EPIDEMIC_DEATHS;
    return (PaperWeights){
        .deaths = 10,
        .oud = 9,
        .prescribing = 0.001,
        .svi = 0.009,
        .population = 0.001,
        .over_allowance = large ? 9 : 10,
        .health_scale = large ? 1000 : 100,
    };
}
