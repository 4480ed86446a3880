#include "solver/paper/search/county_options.h"

#include <math.h>

/* What a person in each compartment counts for one step earlier: the transpose of Euler's step. */
static Compartments step_back(const Rates *rates, const Compartments *later) {
    Compartments earlier = *later;
    for (size_t r = 0; r < RATE_COUNT; r++) {
        const Flow *flow = &FLOWS[r];
        earlier.of[flow->from] +=
            PERIOD_YEARS * rates->of[r] * (later->of[flow->to] - later->of[flow->from]);
    }
    return earlier;
}

/* The response of a sum over the periods of weights[k] · z_k. */
static Response respond(const PaperProblem *problem, const Compartments *weights) {
    Response response = {0};
    Compartments counts_for = weights[problem->horizon];
    for (size_t k = problem->horizon; k-- > 0;) {
        double per_patient = counts_for.of[OUD] - counts_for.of[IN_TREATMENT];
        response.fall[k] = per_patient * PERIOD_YEARS / problem->treatment_cost;
        counts_for = step_back(&problem->rates, &counts_for);
        for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
            counts_for.of[c] += weights[k].of[c];
        }
    }
    for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
        response.baseline += counts_for.of[c] * problem->start.of[c];
    }
    return response;
}

Response health_response(const PaperProblem *problem) {
    Compartments weights[MAX_PERIODS] = {0};
    double factor = 0;
    for (size_t k = 0; k <= problem->horizon; k++) {
        double worst_case = 1 + problem->rho * pow(problem->psi, (double)k);
        factor = worst_case / problem->weights.health_scale;
        weights[k].of[OUD] = problem->weights.oud * factor;
    }
    weights[problem->horizon].of[CUMULATIVE_DEATHS] = problem->weights.deaths * factor;
    return respond(problem, weights);
}

Response people_response(const PaperProblem *problem, Compartment compartment, size_t period) {
    Compartments weights[MAX_PERIODS] = {0};
    weights[period].of[compartment] = 1;
    return respond(problem, weights);
}
