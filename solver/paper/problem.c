/* A problem's sums, and the refusal of one for which no plan can be scored, or not to the precision
 * that a proof needs. */
#include "solver/paper/problem.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>
#include <stdlib.h>

/* Sums of doubles up to these sizes still tell one cent, and one person, from the next. */
static const double MOST_DOLLARS = 1e12;
static const double MOST_PEOPLE = 1e11;
static const double MOST_WEIGHT = 1e9;
static const double MOST_RATE = 1e3;
static const double LEAST_DIVISOR = 1e-9;
static const double LEAST_TREATMENT_COST = 0.01;
static const double ROUNDING = 1e-12;

typedef struct {
    int input;
    const char *phrase;
    double value;
    double least;
    double most;
} Range;

PaperCounty paper_default_county(void) {
    return (PaperCounty){.max_facilities = NO_FACILITY_LIMIT, .max_budget = INFINITY};
}

long paper_allowance(const PaperProblem *problem) {
    long allowance = problem->new_facilities;
    for (size_t i = 0; i < problem->county_count; i++) {
        allowance += problem->counties[i].facilities;
    }
    return allowance;
}

double paper_least_budget(const PaperProblem *problem) {
    double least = problem->budgets[0];
    for (size_t k = 1; k <= problem->horizon; k++) {
        least = fmin(least, problem->budgets[k]);
    }
    return least;
}

PaperPlan paper_plan_new(const PaperProblem *problem) {
    return (PaperPlan){
        .facilities = allocate(problem->county_count, sizeof(int)),
        .budget = allocate(problem->county_count * paper_periods(problem), sizeof(double)),
    };
}

long paper_new_facilities(const PaperProblem *problem, const PaperPlan *plan) {
    long opened = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        opened += plan->facilities[i] - problem->counties[i].facilities;
    }
    return opened;
}

void paper_plan_free(PaperPlan *plan) {
    free(plan->facilities);
    free(plan->budget);
    *plan = (PaperPlan){0};
}

static bool within(double value, double least, double most) {
    return value >= least && value <= most;
}

static void check_range(Range range, Error *error) {
    if (!within(range.value, range.least, range.most)) {
        error_add_input(error, range.input, "%s is %g, and a plan needs it between %g and %g.",
                        range.phrase, range.value, range.least, range.most);
    }
}

static bool check_settings(const PaperProblem *problem, Error *error) {
    const PaperWeights *weights = &problem->weights;
    const Range ranges[] = {
        {INPUT_HORIZON, "The number of quarters", (double)problem->horizon, 1, MAX_HORIZON},
        {INPUT_NEW_FACILITIES, "The number of new facilities", problem->new_facilities, 0,
         MAX_FACILITIES},
        {INPUT_D_MIN, "A facility's least budget", problem->d_min, 0, MOST_DOLLARS},
        {INPUT_D_MAX, "A facility's largest budget", problem->d_max, 0, INFINITY},
        {INPUT_MAX_DECREASE, "The largest cut", problem->max_decrease, 0, INFINITY},
        {INPUT_TREATMENT_COST, "The treatment cost", problem->treatment_cost, LEAST_TREATMENT_COST,
         MOST_DOLLARS},
        {INPUT_DEATHS_WEIGHT, "The weight of a death", weights->deaths, 0, MOST_WEIGHT},
        {INPUT_OUD_WEIGHT, "The weight of a quarter untreated", weights->oud, 0, MOST_WEIGHT},
        {INPUT_PRESCRIBING_WEIGHT, "The weight of prescribing", weights->prescribing, 0,
         MOST_WEIGHT},
        {INPUT_SVI_WEIGHT, "The weight of vulnerability", weights->svi, 0, MOST_WEIGHT},
        {INPUT_POPULATION_WEIGHT, "The weight of population", weights->population, 0, MOST_WEIGHT},
        {INPUT_OVER_ALLOWANCE_WEIGHT, "The penalty for a facility not paid for",
         weights->over_allowance, 0, MOST_WEIGHT},
        {INPUT_HEALTH_SCALE, "The divisor of the health weights", weights->health_scale,
         LEAST_DIVISOR, MOST_DOLLARS},
        {INPUT_RHO, "The forecast's error (rho)", problem->rho, 0, 1},
        {INPUT_PSI, "That error's growth (psi)", problem->psi, 0, MOST_RATE},
    };
    for (size_t i = 0; i < COUNT_OF(ranges); i++) {
        check_range(ranges[i], error);
    }
    for (size_t k = 0; !error_is_set(error) && k <= problem->horizon; k++) {
        check_range(
            (Range){INPUT_BUDGETS, "A quarter's budget", problem->budgets[k], 0, MOST_DOLLARS},
            error);
    }
    return !error_is_set(error);
}

static bool check_epidemic(const PaperProblem *problem, Error *error) {
    char phrase[ERROR_MESSAGE_SIZE];
    for (int r = 0; r < RATE_COUNT; r++) {
        text_format(phrase, sizeof phrase, "The rate at which %s (%s)", FLOWS[r].meaning,
                    FLOWS[r].name);
        check_range((Range){INPUT_RATE + r, phrase, problem->rates.of[r], 0, MOST_RATE}, error);
    }
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        text_format(phrase, sizeof phrase, "The starting number of %s", COMPARTMENT_PHRASES[c]);
        check_range((Range){INPUT_PEOPLE_IN + c, phrase, problem->start.of[c], 0, MOST_PEOPLE},
                    error);
    }
    return !error_is_set(error);
}

static void check_county_value(const PaperCounty *county, const char *column, double value,
                               double least, double most, Error *error) {
    if (!within(value, least, most)) {
        error_add_input(error, INPUT_COUNTIES,
                        "The %s of %s (%s) is %g, and a plan needs it between %g and %g.", column,
                        county->name, county->fips, value, least, most);
    }
}

static bool check_counties(const PaperProblem *problem, Error *error) {
    if (problem->county_count == 0) {
        return FAIL_AT_INPUT(error, INPUT_COUNTIES, "The region has no counties.");
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        const PaperCounty *county = &problem->counties[i];
        check_county_value(county, "population", county->population, 1, MOST_PEOPLE, error);
        check_county_value(county, "number of facilities", county->facilities, 0, MAX_FACILITIES,
                           error);
        check_county_value(county, "share of need", county->need, 0, 1 + ROUNDING, error);
        check_county_value(county, "least budget", county->min_budget, 0, MOST_DOLLARS, error);
        /* The siting term divides by these two, and has its own stand-in for 0. */
        if (county->svi != 0) {
            check_county_value(county, "SVI", county->svi, LEAST_DIVISOR, 1, error);
        }
        if (county->prescribing_rate != 0) {
            check_county_value(county, "prescribing rate", county->prescribing_rate, LEAST_DIVISOR,
                               MOST_PEOPLE, error);
        }
    }
    return !error_is_set(error);
}

static bool check_robust(const PaperProblem *problem, Error *error) {
    double share = problem->rho;
    for (size_t k = 1; k <= problem->horizon; k++) {
        share *= problem->psi;
        if (share > 1 + ROUNDING) {
            return FAIL_AT_INPUT(
                error, INPUT_HORIZON,
                "An error in the forecast of %g (rho) that grows %g-fold a quarter (psi) passes "
                "100%% in period %zu. A robust plan can have at most %zu periods: plan fewer "
                "quarters, or allow for a smaller error.",
                problem->rho, problem->psi, k, k - 1);
        }
    }
    return true;
}

/* Only a step that takes more people from a compartment than it holds can turn it negative. */
static bool blame_fastest_outflow(const PaperProblem *problem, Compartment compartment,
                                  size_t period, Error *error) {
    size_t fastest = 0;
    double highest = -1;
    for (size_t r = 0; r < RATE_COUNT; r++) {
        if (FLOWS[r].from == compartment && problem->rates.of[r] > highest) {
            fastest = r;
            highest = problem->rates.of[r];
        }
    }
    error_describe(error, ERROR_INVALID, "negative_baseline",
                   "%s = %.4g a year is too fast for steps of one quarter: with no plan at all, "
                   "the number of %s turns negative in period %zu. Keep the rates at which they "
                   "leave below %g a year in all.",
                   FLOWS[fastest].name, highest, COMPARTMENT_PHRASES[compartment], period,
                   1 / PERIOD_YEARS);
    return FAIL_AT_INPUT(error, INPUT_RATE + (int)fastest,
                         "%s is too fast for steps of one quarter.", FLOWS[fastest].name);
}

static bool check_baseline(const PaperProblem *problem, Error *error) {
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

bool paper_validate(const PaperProblem *problem, Error *error) {
    return check_settings(problem, error) && check_epidemic(problem, error) &&
           check_counties(problem, error) && check_robust(problem, error) &&
           check_baseline(problem, error);
}
