#include "solver/paper/report/projection.h"

#include <math.h>

double projected_deaths(const Rates *rates, const Compartments *start, const double *patients,
                        size_t periods) {
    Compartments state = *start;
    for (size_t k = 0; k < periods; k++) {
        state = epidemic_step(rates, &state, PERIOD_YEARS);
        double started = patients != NULL ? fmin(patients[k], fmax(state.of[OUD], 0)) : 0;
        state.of[OUD] -= started;
        state.of[IN_TREATMENT] += started;
    }
    return state.of[CUMULATIVE_DEATHS] - start->of[CUMULATIVE_DEATHS];
}

/* The model is linear, so the difference that a patient makes follows it too. */
double worth_of_a_patient(const Problem *problem) {
    const Weights *weights = &problem->weights;
    Compartments difference = {.of = {[OUD] = -1, [IN_TREATMENT] = 1}};
    double change = 0;
    for (size_t k = 1; k <= problem->horizon; k++) {
        double worst_case = 1 + problem->rho * pow(problem->psi, (double)k);
        change += worst_case * weights->oud * difference.of[OUD];
        if (k == problem->horizon) {
            change += worst_case * weights->deaths * difference.of[CUMULATIVE_DEATHS];
        }
        difference = epidemic_step(&problem->rates, &difference, PERIOD_YEARS);
    }
    return -change / weights->health_scale;
}
