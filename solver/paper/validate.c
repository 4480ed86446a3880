/* Refuses problems for which no plan can be scored, or not to the precision that a proof needs. */
#include "solver/paper/problem.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>

/* Sums of doubles up to these sizes still tell one cent, and one person, from the next. */
static const double MOST_DOLLARS = 1e12;
static const double MOST_PEOPLE = 1e11;
static const double MOST_WEIGHT = 1e9;
static const double MOST_RATE = 1e3;
static const double LEAST_DIVISOR = 1e-9;
static const double LEAST_TREATMENT_COST = 0.01;
static const double ROUNDING = 1e-12;

typedef struct {
    const char *pointer;
    double value;
    double least;
    double most;
} Range;

static bool within(double value, double least, double most) {
    return value >= least && value <= most;
}

static void check_range(Range range, Error *error) {
    if (!within(range.value, range.least, range.most)) {
        error_add_field(error, range.pointer, "%s is %g, and a plan needs it between %g and %g.",
                        range.pointer + 1, range.value, range.least, range.most);
    }
}

static bool check_settings(const Problem *problem, Error *error) {
    const Weights *weights = &problem->weights;
    const Rules *rules = &problem->rules;
    const Range ranges[] = {
        {"/periods", (double)problem->horizon, 1, MAX_HORIZON},
        {"/new_facilities", problem->new_facilities, 0, MAX_FACILITIES},
        {"/d_min", problem->d_min, 0, MOST_DOLLARS},
        {"/d_max", problem->d_max, 0, INFINITY},
        {"/max_decrease", problem->max_decrease, 0, INFINITY},
        {"/treatment_cost", problem->treatment_cost, LEAST_TREATMENT_COST, MOST_DOLLARS},
        {"/weights/deaths", weights->deaths, 0, MOST_WEIGHT},
        {"/weights/oud", weights->oud, 0, MOST_WEIGHT},
        {"/weights/prescribing", weights->prescribing, 0, MOST_WEIGHT},
        {"/weights/svi", weights->svi, 0, MOST_WEIGHT},
        {"/weights/population", weights->population, 0, MOST_WEIGHT},
        {"/weights/over_allowance", weights->over_allowance, 0, MOST_WEIGHT},
        {"/weights/health_scale", weights->health_scale, LEAST_DIVISOR, MOST_DOLLARS},
        {"/robust/rho", problem->rho, 0, 1},
        {"/robust/psi", problem->psi, 0, MOST_RATE},
        {"/rules/patients_per_facility", rules->patients_per_facility, 0, INFINITY},
        {"/rules/patients_per_existing_facility", rules->patients_per_existing_facility, 0,
         INFINITY},
        {"/rules/county_patient_share", rules->county_patient_share, 0, INFINITY},
        {"/rules/base_share", rules->base_share, 0, 1},
        {"/rules/svi_priority", rules->svi_priority, -1, 1},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        check_range(ranges[i], error);
    }
    for (size_t k = 0; !error_is_set(error) && k <= problem->horizon; k++) {
        check_range((Range){"/quarterly_budget", problem->budgets[k], 0, MOST_DOLLARS}, error);
    }
    return !error_is_set(error);
}

static bool check_epidemic(const Problem *problem, Error *error) {
    char pointer[ERROR_NAME_SIZE];
    for (size_t r = 0; r < RATE_COUNT; r++) {
        text_format(pointer, sizeof pointer, "/parameters/%s", FLOWS[r].name);
        check_range((Range){pointer, problem->rates.of[r], 0, MOST_RATE}, error);
    }
    for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
        text_format(pointer, sizeof pointer, "/initial_state/%s", COMPARTMENT_NAMES[c]);
        check_range((Range){pointer, problem->start.of[c], 0, MOST_PEOPLE}, error);
    }
    return !error_is_set(error);
}

static void check_county_value(const County *county, const char *column, double value, double least,
                               double most, Error *error) {
    if (!within(value, least, most)) {
        error_add_field(error, "/region",
                        "The %s of %s (%s) is %g, and a plan needs it between %g and %g.", column,
                        county->name, county->fips, value, least, most);
    }
}

static bool check_counties(const Problem *problem, Error *error) {
    if (problem->county_count == 0) {
        return FAIL_AT_FIELD(error, "/region", "The region has no counties.");
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        const County *county = &problem->counties[i];
        check_county_value(county, "population", county->population, 1, MOST_PEOPLE, error);
        check_county_value(county, "facilities", county->facilities, 0, MAX_FACILITIES, error);
        check_county_value(county, "share of need", county->need, 0, 1 + ROUNDING, error);
        check_county_value(county, "min_budget", county->min_budget, 0, MOST_DOLLARS, error);
        /* The siting term divides by these two, and has its own stand-in for 0. */
        if (county->svi != 0) {
            check_county_value(county, "svi", county->svi, LEAST_DIVISOR, 1, error);
        }
        if (county->prescribing_rate != 0) {
            check_county_value(county, "prescribing_rate", county->prescribing_rate, LEAST_DIVISOR,
                               MOST_PEOPLE, error);
        }
    }
    return !error_is_set(error);
}

static bool check_robust(const Problem *problem, Error *error) {
    double share = problem->rho;
    for (size_t k = 1; k <= problem->horizon; k++) {
        share *= problem->psi;
        if (share > 1 + ROUNDING) {
            return FAIL_AT_FIELD(error, "/periods",
                                 "With rho = %g and psi = %g the worst case is off by more than "
                                 "100%% in period %zu. A robust plan can have at most %zu periods: "
                                 "lower periods, rho or psi.",
                                 problem->rho, problem->psi, k, k - 1);
        }
    }
    return true;
}

/* Only a step that takes more people from a compartment than it holds can turn it negative. */
static bool blame_fastest_outflow(const Problem *problem, Compartment compartment, size_t period,
                                  Error *error) {
    size_t fastest = 0;
    double highest = -1;
    for (size_t r = 0; r < RATE_COUNT; r++) {
        if (FLOWS[r].from == compartment && problem->rates.of[r] > highest) {
            fastest = r;
            highest = problem->rates.of[r];
        }
    }
    char pointer[ERROR_NAME_SIZE];
    text_format(pointer, sizeof pointer, "/parameters/%s", FLOWS[fastest].name);
    error_describe(error, ERROR_INVALID, "negative_baseline",
                   "%s = %.4g a year is too fast for steps of one quarter: with no plan at all, %s "
                   "turns negative in period %zu. Keep the rates out of %s below %g a year in all.",
                   FLOWS[fastest].name, highest, COMPARTMENT_NAMES[compartment], period,
                   COMPARTMENT_NAMES[compartment], 1 / PERIOD_YEARS);
    return FAIL_AT_FIELD(error, pointer, "%s is too fast for steps of one quarter.",
                         FLOWS[fastest].name);
}

static bool check_baseline(const Problem *problem, Error *error) {
    Compartments state = problem->start;
    for (size_t k = 1; k <= problem->horizon; k++) {
        state = epidemic_step(&problem->rates, &state, PERIOD_YEARS);
        for (Compartment c = 0; c < COMPARTMENT_COUNT; c++) {
            if (state.of[c] < 0) {
                return blame_fastest_outflow(problem, c, k, error);
            }
        }
    }
    return true;
}

bool problem_validate(const Problem *problem, Error *error) {
    return check_settings(problem, error) && check_epidemic(problem, error) &&
           check_counties(problem, error) && check_robust(problem, error) &&
           check_baseline(problem, error);
}
