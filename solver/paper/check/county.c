#include "solver/paper/check/county.h"

#include <math.h>

static double patients_per_dollar(const Problem *problem, const County *county, int facilities) {
    if (facilities == 0) {
        return 0;
    }
    double every_dollar = PERIOD_YEARS / problem->treatment_cost;
    if (problem->rules.funding == FUNDING_CAPACITY) {
        return every_dollar;
    }
    return every_dollar * fmax(0, 1 - (double)county->facilities / facilities);
}

static double patients_by_need(const Problem *problem, const County *county) {
    double share = problem->rules.county_patient_share;
    return isinf(share) ? INFINITY : share * (problem->start.of[OUD] * county->need);
}

static double patients_by_facilities(const Rules *rules, const County *county, int facilities) {
    double kept = fmin(facilities, county->facilities);
    double patients = 0;
    if (kept > 0) {
        patients += rules->patients_per_existing_facility * kept;
    }
    if (facilities > kept) {
        patients += rules->patients_per_facility * (facilities - kept);
    }
    return patients;
}

static double dollar_ceiling(const Problem *problem, const County *county, int facilities) {
    if (facilities == 0) {
        return 0;
    }
    if (isinf(problem->d_max)) {
        return county->max_budget;
    }
    double by_d_max = fmax(problem->d_max * (county->facilities + problem->new_facilities),
                           problem->d_min * fmax(county->facilities, 1));
    return fmin(by_d_max, county->max_budget);
}

static double base_dollars(const Problem *problem, const County *county) {
    double smallest = INFINITY;
    for (size_t k = 0; k <= problem->horizon; k++) {
        smallest = problem->budgets[k] < smallest ? problem->budgets[k] : smallest;
    }
    return fmin(problem->rules.base_share * county->need * smallest,
                patients_by_need(problem, county) * problem->treatment_cost / PERIOD_YEARS);
}

CountyTerms county_terms(const Problem *problem, const County *county, int facilities) {
    bool by_capacity = problem->rules.funding == FUNDING_CAPACITY;
    CountyTerms terms = {
        .ceiling = dollar_ceiling(problem, county, facilities),
        .patients_per_dollar = patients_per_dollar(problem, county, facilities),
        .most_patients = fmin(patients_by_need(problem, county),
                              patients_by_facilities(&problem->rules, county, facilities)),
    };
    if (terms.patients_per_dollar > 0) {
        terms.ceiling = fmin(terms.ceiling, terms.most_patients / terms.patients_per_dollar);
    }
    if (by_capacity) {
        terms.most_patients = terms.ceiling * terms.patients_per_dollar;
    }
    double base = base_dollars(problem, county);
    double funded = by_capacity ? fmax(0, facilities - county->facilities) : facilities;
    terms.floor = fmax(problem->d_min * funded, fmin(base, terms.ceiling));
    terms.floor = fmax(terms.floor, county->min_budget);
    terms.unmet = fmax(0, base - terms.ceiling);
    return terms;
}
