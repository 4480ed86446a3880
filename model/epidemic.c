#include "model/epidemic.h"

const Flow FLOWS[RATE_COUNT] = {
    [RATE_PHI] = {"phi", ILLICIT, OUD},
    [RATE_EPSILON] = {"epsilon", PRESCRIBED, SUSCEPTIBLE},
    [RATE_BETA] = {"beta", PRESCRIBED, ILLICIT},
    [RATE_ZETA] = {"zeta", OUD, IN_TREATMENT},
    [RATE_MU] = {"mu", OUD, CUMULATIVE_DEATHS},
    [RATE_ALPHA] = {"alpha", SUSCEPTIBLE, PRESCRIBED},
    [RATE_GAMMA] = {"gamma", PRESCRIBED, OUD},
    [RATE_DELTA] = {"delta", IN_TREATMENT, SUSCEPTIBLE},
    [RATE_SIGMA] = {"sigma", IN_TREATMENT, OUD},
};

const char *const COMPARTMENT_NAMES[COMPARTMENT_COUNT] = {
    "susceptible", "prescribed", "illicit", "oud", "in_treatment", "cumulative_deaths",
};

Compartments epidemic_step(const Rates *rates, const Compartments *state, double years) {
    Compartments next = *state;
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        const Flow *flow = &FLOWS[rate];
        double moved = years * rates->of[rate] * state->of[flow->from];
        next.of[flow->from] -= moved;
        next.of[flow->to] += moved;
    }
    return next;
}
