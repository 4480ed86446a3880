/* Finds the causes of infeasibility that need no search, and says what would mend each. */
#include "solver/paper/solver.h"

#include "base/memory.h"
#include "base/text.h"
#include "solver/paper/limits.h"
#include "solver/paper/problem.h"

#include <math.h>

static const double ROUNDING = 1e-13;

static const char *const LIMIT_PHRASES[] = {
    [LIMIT_EXISTING] = "keeping today's facilities open",
    [LIMIT_COVER_EVERY_COUNTY] = "having a facility in every county",
    [LIMIT_MIN_FACILITIES] = "a county's own minimum of facilities",
    [LIMIT_MAX_FACILITIES] = "the county's own maximum of facilities",
    [LIMIT_SERVED] = "skipping counties that others serve",
    [LIMIT_ALLOWANCE] = "the number of facilities paid for",
    [LIMIT_D_MIN] = "the least budget of each facility",
    [LIMIT_MIN_BUDGET] = "a county's own minimum budget",
    [LIMIT_NO_FACILITY] = "having no facility",
    [LIMIT_D_MAX] = "the largest budget of each facility",
    [LIMIT_MAX_BUDGET] = "the county's own maximum budget",
};

/* The least that the rules ask for, over all the counties. */
typedef struct {
    long facilities;
    long facilities_by[LIMIT_COUNT]; /* new ones, by the rule that asks for them */
    long double dollars;
    double dollars_by[LIMIT_COUNT];
} Demands;

static bool fail_infeasible(Error *error, PaperInput input) {
    return FAIL_AT_INPUT(error, input, "%s", error->detail);
}

static void blame_too(Error *error, PaperInput input) {
    error_add_input(error, input, "This is among the rules that conflict.");
}

static bool refuse_counts(const PaperProblem *problem, const PaperCounty *county,
                          FacilityLimits limits, Error *error) {
    if (limits.most_from == LIMIT_ALLOWANCE) {
        error_describe(
            error, ERROR_INVALID, "infeasible",
            "%s (%s) needs at least %d facilities because of %s, and no county may have "
            "more than the region's whole allowance of %d. Raise the new facilities to %d.",
            county->name, county->fips, limits.least, LIMIT_PHRASES[limits.least_from], limits.most,
            problem->new_facilities + limits.least - limits.most);
        return fail_infeasible(error, INPUT_NEW_FACILITIES);
    }
    error_describe(error, ERROR_INVALID, "infeasible",
                   "Two rules conflict in %s (%s): %s asks for at least %d facilities, and %s "
                   "allows at most %d. Change one of them by %d.",
                   county->name, county->fips, LIMIT_PHRASES[limits.least_from], limits.least,
                   LIMIT_PHRASES[limits.most_from], limits.most, limits.least - limits.most);
    fail_infeasible(error, INPUT_COUNTY_LIMITS);
    if (limits.most_from == LIMIT_SERVED) {
        blame_too(error, INPUT_SERVED);
    }
    if (limits.least_from == LIMIT_COVER_EVERY_COUNTY) {
        blame_too(error, INPUT_COVER_EVERY_COUNTY);
    }
    return false;
}

static bool refuse_budgets(const PaperCounty *county, FacilityLimits counts, int least,
                           BudgetLimits limits, Error *error) {
    PaperLimit ceiling_from =
        limits.ceiling_from == LIMIT_NO_FACILITY ? counts.most_from : limits.ceiling_from;
    error_describe(error, ERROR_INVALID, "infeasible",
                   "Two rules conflict in %s (%s): with %d or more facilities %s asks for at least "
                   "%s a quarter, and %s allows at most %s. Change one of them by %s.",
                   county->name, county->fips, least, LIMIT_PHRASES[limits.floor_from],
                   figure_dollars(limits.floor).text, LIMIT_PHRASES[ceiling_from],
                   figure_dollars(limits.ceiling).text,
                   figure_dollars(limits.floor - limits.ceiling).text);
    bool own_limit = limits.floor_from == LIMIT_MIN_BUDGET || ceiling_from == LIMIT_MAX_BUDGET ||
                     counts.least_from == LIMIT_MIN_FACILITIES;
    return fail_infeasible(error, own_limit ? INPUT_COUNTY_LIMITS : INPUT_D_MIN);
}

static bool add_county(const PaperProblem *problem, const PaperCounty *county, long allowance,
                       Demands *demands, Error *error) {
    FacilityLimits counts = facility_limits(problem, county, allowance);
    if (counts.least > counts.most) {
        return refuse_counts(problem, county, counts, error);
    }
    /* Only a facility can spend a minimum budget. Further ones only raise the floor. */
    int least = counts.least == 0 && counts.most > 0 && county->min_budget > 0 ? 1 : counts.least;
    BudgetLimits limits = budget_limits(problem, county, least);
    if (limits.floor * (1 - ROUNDING) > limits.ceiling) {
        return refuse_budgets(county, counts, least, limits, error);
    }
    demands->facilities += least;
    demands->facilities_by[counts.least_from] += counts.least - county->facilities;
    demands->facilities_by[LIMIT_MIN_BUDGET] += least - counts.least;
    demands->dollars += limits.floor;
    demands->dollars_by[limits.floor_from] += limits.floor;
    return true;
}

static void append_cause(char *causes, const char *figure, PaperLimit limit) {
    text_append(causes, ERROR_MESSAGE_SIZE, "%s%s for %s", causes[0] ? ", " : "", figure,
                LIMIT_PHRASES[limit]);
}

static bool check_hard_cap(const PaperProblem *problem, const Demands *demands, long allowance,
                           Error *error) {
    if (!problem->rules.hard_cap || demands->facilities <= allowance) {
        return true;
    }
    char causes[ERROR_MESSAGE_SIZE] = "";
    for (PaperLimit limit = 0; limit < COUNT_OF(LIMIT_PHRASES); limit++) {
        if (demands->facilities_by[limit] > 0) {
            append_cause(causes, figure_count((double)demands->facilities_by[limit]).text, limit);
        }
    }
    long needed = problem->new_facilities + demands->facilities - allowance;
    error_describe(error, ERROR_INVALID, "infeasible",
                   "The rules need %ld new facilities (%s), and only %d may be opened. Raise the "
                   "new facilities to %ld, or let the plan exceed those paid for.",
                   needed, causes, problem->new_facilities, needed);
    fail_infeasible(error, INPUT_NEW_FACILITIES);
    blame_too(error, INPUT_HARD_CAP);
    return false;
}

static bool check_floors(const PaperProblem *problem, const Demands *demands, Error *error) {
    double budget = paper_least_budget(problem);
    double floors = (double)demands->dollars;
    if (floors * (1 - ROUNDING) <= budget) {
        return true;
    }
    char causes[ERROR_MESSAGE_SIZE] = "";
    for (PaperLimit limit = 0; limit < COUNT_OF(LIMIT_PHRASES); limit++) {
        if (demands->dollars_by[limit] > 0) {
            append_cause(causes, figure_dollars(demands->dollars_by[limit]).text, limit);
        }
    }
    error_describe(
        error, ERROR_INVALID, "infeasible",
        "The counties' floors add up to %s a quarter (%s), and the budget is %s a quarter. Raise "
        "it to %s a quarter, which is %s a year, or lower those floors by %s a quarter.",
        figure_dollars(floors).text, causes, figure_dollars(budget).text,
        figure_dollars(ceil(floors)).text, figure_dollars(ceil(floors) / PERIOD_YEARS).text,
        figure_dollars(ceil(floors - budget)).text);
    return fail_infeasible(error, INPUT_BUDGETS);
}

bool paper_precheck(const PaperProblem *problem, Error *error) {
    if (!paper_validate(problem, error)) {
        return false;
    }
    long allowance = paper_allowance(problem);
    Demands demands = {0};
    for (size_t i = 0; i < problem->county_count; i++) {
        if (!add_county(problem, &problem->counties[i], allowance, &demands, error)) {
            return false;
        }
    }
    return check_hard_cap(problem, &demands, allowance, error) &&
           check_floors(problem, &demands, error);
}
