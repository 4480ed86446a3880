#include "solver/paper/limits.h"

#include <math.h>

FacilityLimits facility_limits(const PaperProblem *problem, const PaperCounty *county,
                               long allowance) {
    FacilityLimits limits = {
        .least = county->facilities,
        .most = allowance < MAX_FACILITIES ? (int)allowance : MAX_FACILITIES,
        .least_from = LIMIT_EXISTING,
        .most_from = LIMIT_ALLOWANCE,
    };
    if (county->served) {
        limits.most = 0;
        limits.most_from = LIMIT_SERVED;
    } else if (problem->rules.cover_every_county && county->facilities == 0) {
        limits.least = 1;
        limits.least_from = LIMIT_COVER_EVERY_COUNTY;
    }
    if (county->min_facilities > limits.least) {
        limits.least = county->min_facilities;
        limits.least_from = LIMIT_MIN_FACILITIES;
    }
    if (county->max_facilities <= limits.most) {
        limits.most = county->max_facilities;
        limits.most_from = LIMIT_MAX_FACILITIES;
    }
    return limits;
}

double treating_share(const PaperCounty *county, int facilities) {
    return county->facilities == 0 ? 1 : (double)(facilities - county->facilities) / facilities;
}

static double ceiling_by_d_max(const PaperProblem *problem, const PaperCounty *county) {
    if (isinf(problem->d_max)) {
        return INFINITY;
    }
    double ceiling = problem->d_max * (county->facilities + problem->new_facilities);
    double least = problem->d_min * (county->facilities > 1 ? county->facilities : 1);
    return ceiling > least ? ceiling : least;
}

BudgetLimits budget_limits_over(const PaperProblem *problem, const PaperCounty *county, int fewest,
                                int most) {
    BudgetLimits limits = {
        .floor = problem->d_min * fewest,
        .ceiling = ceiling_by_d_max(problem, county),
        .floor_from = LIMIT_D_MIN,
        .ceiling_from = LIMIT_D_MAX,
        .treating_share = treating_share(county, most),
    };
    if (county->min_budget > limits.floor) {
        limits.floor = county->min_budget;
        limits.floor_from = LIMIT_MIN_BUDGET;
    }
    if (most == 0) {
        limits.ceiling = 0;
        limits.ceiling_from = LIMIT_NO_FACILITY;
    } else if (county->max_budget < limits.ceiling) {
        limits.ceiling = county->max_budget;
        limits.ceiling_from = LIMIT_MAX_BUDGET;
    }
    return limits;
}

BudgetLimits budget_limits(const PaperProblem *problem, const PaperCounty *county, int facilities) {
    return budget_limits_over(problem, county, facilities, facilities);
}
