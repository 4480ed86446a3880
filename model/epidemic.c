#include "model/epidemic.h"

#include <math.h>

const Flow FLOWS[RATE_COUNT] = {
    [RATE_PHI] = {"phi", ILLICIT, OUD, "illicit use becomes a disorder"},
    [RATE_EPSILON] = {"epsilon", PRESCRIBED, SUSCEPTIBLE, "prescriptions end"},
    [RATE_BETA] = {"beta", PRESCRIBED, ILLICIT, "prescribed use turns illicit"},
    [RATE_ZETA] = {"zeta", OUD, IN_TREATMENT, "people enter treatment"},
    [RATE_MU] = {"mu", OUD, CUMULATIVE_DEATHS, "people with the disorder die of an overdose"},
    [RATE_ALPHA] = {"alpha", SUSCEPTIBLE, PRESCRIBED, "people are prescribed opioids"},
    [RATE_GAMMA] = {"gamma", PRESCRIBED, OUD, "prescribed use becomes a disorder"},
    [RATE_DELTA] = {"delta", IN_TREATMENT, SUSCEPTIBLE, "people in treatment recover"},
    [RATE_SIGMA] = {"sigma", IN_TREATMENT, OUD, "people in treatment relapse"},
};

const char *const COMPARTMENT_NAMES[COMPARTMENT_COUNT] = {
    "susceptible", "prescribed", "illicit", "oud", "in_treatment", "cumulative_deaths",
};

const char *const COMPARTMENT_PHRASES[COMPARTMENT_COUNT] = {
    [SUSCEPTIBLE] = "susceptible people",           [PRESCRIBED] = "people prescribed opioids",
    [ILLICIT] = "people who use opioids illicitly", [OUD] = "people with opioid use disorder",
    [IN_TREATMENT] = "people in treatment",         [CUMULATIVE_DEATHS] = "overdose deaths",
};

double compartments_counted(const Compartments *compartments) {
    double sum = 0;
    for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        sum += isnan(compartments->of[c]) ? 0 : compartments->of[c];
    }
    return sum;
}

Compartments compartments_scaled(const Compartments *compartments, double factor) {
    Compartments scaled;
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        scaled.of[c] = compartments->of[c] * factor;
    }
    return scaled;
}

Rates rates_overridden(const Rates *rates, const Rates *given) {
    Rates result;
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        result.of[rate] = isnan(given->of[rate]) ? rates->of[rate] : given->of[rate];
    }
    return result;
}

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
