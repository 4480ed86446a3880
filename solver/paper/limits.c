#include "solver/paper/limits.h"

#include <math.h>

typedef struct {
    double dollars;
    Limit from;
} Bound;

static void lower_to(Bound *bound, double dollars, Limit from) {
    if (dollars < bound->dollars) {
        *bound = (Bound){dollars, from};
    }
}

static void raise_to(Bound *bound, double dollars, Limit from) {
    if (dollars > bound->dollars) {
        *bound = (Bound){dollars, from};
    }
}

FacilityLimits facility_limits(const Problem *problem, const County *county, long allowance) {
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

double treating_share(const Problem *problem, const County *county, int facilities) {
    if (problem->rules.funding == FUNDING_CAPACITY || county->facilities == 0) {
        return 1;
    }
    return (double)(facilities - county->facilities) / facilities;
}

/* An unlimited rate times none at all is none. */
static double times(double rate, double count) {
    return count > 0 && rate > 0 ? rate * count : 0;
}

static double patient_dollars(const Problem *problem, double patients) {
    return patients * problem->treatment_cost / PERIOD_YEARS;
}

/* The treating dollars that u allows the county. */
static double need_dollars(const Problem *problem, const County *county) {
    double share = problem->rules.county_patient_share;
    if (isinf(share)) {
        return INFINITY;
    }
    return patient_dollars(problem, times(share, problem->start.of[OUD] * county->need));
}

static Bound ceiling_of(const Problem *problem, const County *county, int facilities,
                        double share) {
    if (facilities == 0) {
        return (Bound){0, LIMIT_NO_FACILITY};
    }
    const Rules *rules = &problem->rules;
    int existing = county->facilities;
    Bound ceiling = {INFINITY, LIMIT_NONE};
    if (!isinf(problem->d_max)) {
        lower_to(&ceiling, problem->d_max * (existing + problem->new_facilities), LIMIT_D_MAX);
        raise_to(&ceiling, problem->d_min * (existing > 1 ? existing : 1), LIMIT_D_MAX);
    }
    if (share > 0) {
        double places = times(rules->patients_per_facility, facilities - existing) +
                        times(rules->patients_per_existing_facility, existing);
        lower_to(&ceiling, need_dollars(problem, county) / share, LIMIT_COUNTY_PATIENT_SHARE);
        lower_to(&ceiling, patient_dollars(problem, places) / share, LIMIT_FACILITY_CAPACITY);
    }
    lower_to(&ceiling, county->max_budget, LIMIT_MAX_BUDGET);
    return ceiling;
}

BudgetLimits budget_limits_over(const Problem *problem, const County *county, int fewest, int most,
                                double least_budget) {
    const Rules *rules = &problem->rules;
    double most_share = treating_share(problem, county, most);
    double least_share = fewest == most ? most_share : treating_share(problem, county, fewest);
    Bound ceiling = ceiling_of(problem, county, most, least_share);

    int funded = rules->funding == FUNDING_CAPACITY ? fewest - county->facilities : fewest;
    Bound floor = {0, LIMIT_NONE};
    raise_to(&floor, problem->d_min * funded, LIMIT_D_MIN);
    Bound base = {0, LIMIT_BASE_SHARE};
    if (rules->base_share > 0) {
        base.dollars = rules->base_share * county->need * least_budget;
        lower_to(&base, need_dollars(problem, county), LIMIT_BASE_SHARE);
        Bound absorbed = fewest == most ? ceiling : ceiling_of(problem, county, fewest, most_share);
        lower_to(&absorbed, base.dollars, LIMIT_BASE_SHARE);
        raise_to(&floor, absorbed.dollars, LIMIT_BASE_SHARE);
    }
    raise_to(&floor, county->min_budget, LIMIT_MIN_BUDGET);

    return (BudgetLimits){
        .floor = floor.dollars,
        .ceiling = ceiling.dollars,
        .floor_from = floor.from,
        .ceiling_from = ceiling.from,
        .treating_share = most_share,
        .base = base.dollars,
    };
}

BudgetLimits budget_limits(const Problem *problem, const County *county, int facilities,
                           double least_budget) {
    return budget_limits_over(problem, county, facilities, facilities, least_budget);
}

double problem_least_budget(const Problem *problem) {
    double least = problem->budgets[0];
    for (size_t k = 1; k <= problem->horizon; k++) {
        least = fmin(least, problem->budgets[k]);
    }
    return least;
}
