#include "plan/paper/faults.h"

#include "solver/paper/problem.h"

#include <assert.h>

static const char *const POINTERS[PAPER_INPUTS_END] = {
    [INPUT_NONE] = "",
    [INPUT_FIRST_YEAR] = "/first_year",
    [INPUT_LAST_YEAR] = "/last_year",
    [INPUT_BREAKPOINTS] = "/breakpoints",
    [INPUT_START_YEAR] = "/start_year",
    [INPUT_START_PEOPLE] = "/initial_state",
    [INPUT_ANCHOR] = "/anchor_rates",
    [INPUT_PEOPLE_IN + SUSCEPTIBLE] = "/initial_state/susceptible",
    [INPUT_PEOPLE_IN + PRESCRIBED] = "/initial_state/prescribed",
    [INPUT_PEOPLE_IN + ILLICIT] = "/initial_state/illicit",
    [INPUT_PEOPLE_IN + OUD] = "/initial_state/oud",
    [INPUT_PEOPLE_IN + IN_TREATMENT] = "/initial_state/in_treatment",
    [INPUT_PEOPLE_IN + CUMULATIVE_DEATHS] = "/initial_state/cumulative_deaths",
    [INPUT_RATE + RATE_PHI] = "/parameters/phi",
    [INPUT_RATE + RATE_EPSILON] = "/parameters/epsilon",
    [INPUT_RATE + RATE_BETA] = "/parameters/beta",
    [INPUT_RATE + RATE_ZETA] = "/parameters/zeta",
    [INPUT_RATE + RATE_MU] = "/parameters/mu",
    [INPUT_RATE + RATE_ALPHA] = "/parameters/alpha",
    [INPUT_RATE + RATE_GAMMA] = "/parameters/gamma",
    [INPUT_RATE + RATE_DELTA] = "/parameters/delta",
    [INPUT_RATE + RATE_SIGMA] = "/parameters/sigma",
    [INPUT_COUNTIES] = "/region",
    [INPUT_HORIZON] = "/periods",
    [INPUT_BUDGETS] = "/quarterly_budget",
    [INPUT_NEW_FACILITIES] = "/new_facilities",
    [INPUT_D_MIN] = "/d_min",
    [INPUT_D_MAX] = "/d_max",
    [INPUT_MAX_DECREASE] = "/max_decrease",
    [INPUT_TREATMENT_COST] = "/treatment_cost",
    [INPUT_DEATHS_WEIGHT] = "/weights/deaths",
    [INPUT_OUD_WEIGHT] = "/weights/oud",
    [INPUT_PRESCRIBING_WEIGHT] = "/weights/prescribing",
    [INPUT_SVI_WEIGHT] = "/weights/svi",
    [INPUT_POPULATION_WEIGHT] = "/weights/population",
    [INPUT_OVER_ALLOWANCE_WEIGHT] = "/weights/over_allowance",
    [INPUT_HEALTH_SCALE] = "/weights/health_scale",
    [INPUT_RHO] = "/robust/rho",
    [INPUT_PSI] = "/robust/psi",
    [INPUT_SERVED] = "/spatial",
    [INPUT_HARD_CAP] = "/rules/hard_cap",
    [INPUT_COVER_EVERY_COUNTY] = "/rules/cover_every_county",
    [INPUT_COUNTY_LIMITS] = "/rules/counties",
};

const char *fault_pointer(const ErrorPlace *place) {
    assert(place->input >= INPUT_NONE && place->input < PAPER_INPUTS_END);
    return place->pointer[0] != '\0' ? place->pointer : POINTERS[place->input];
}
