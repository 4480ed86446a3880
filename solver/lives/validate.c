#include "solver/lives/problem.h"
#include "solver/lives/usage.h"

#include <math.h>

static const double LARGEST = 1e15; /* of any figure: dollars stay exact to well under one */

#define REFUSE(error, ...) FAIL(error, ERROR_INVALID, "invalid_request", __VA_ARGS__)

static bool is_amount(double value) {
    return value >= 0 && value <= LARGEST;
}

static bool is_ceiling(double value) {
    return value >= 0;
}

static bool validate_programme(const LivesProgramme *programme, Error *error) {
    if (!is_amount(programme->cost_per_patient) || programme->cost_per_patient == 0 ||
        !is_amount(programme->setup_cost) || !is_amount(programme->running_cost)) {
        return REFUSE(error, "A cost of %s is negative or too large, or its patients cost nothing.",
                      programme->name);
    }
    if (!(programme->rate_ratio >= 0 && programme->rate_ratio < 1)) {
        return REFUSE(error, "The death rate in %s must be below that out of care.",
                      programme->name);
    }
    if (!(programme->reach >= 0 && programme->reach <= 1) || !is_amount(programme->capacity) ||
        !is_amount(programme->room) || programme->lead > INT_MAX) {
        return REFUSE(error, "The reach, places or lead time of %s is out of range.",
                      programme->name);
    }
    return true;
}

static bool validate_county(const LivesProblem *problem, size_t i, Error *error) {
    const LivesCounty *county = &problem->counties[i];
    if (!is_amount(county->need) || !is_amount(county->death_rate) || !is_amount(county->weight) ||
        county->weight == 0) {
        return REFUSE(error, "The need, death rate or weight of %s is out of range.", county->name);
    }
    for (size_t t = 0; t < problem->programme_count; t++) {
        const LivesProgramme *programme = &problem->programmes[t];
        double pool = programme->reach * problem->untreated * county->need;
        if (county->existing[t] < 0) {
            return REFUSE(error, "%s has a negative count of sites.", county->name);
        }
        if (programme->capacity > 0 && pool > programme->capacity * LIVES_MAX_SITES) {
            return REFUSE(error, "%s would need over a million sites of %s. Raise its capacity.",
                          county->name, programme->name);
        }
    }
    return true;
}

static bool validate_limit(const LivesProblem *problem, const LivesLimit *limit, Error *error) {
    for (size_t member = 0; member < limit->county_count; member++) {
        size_t county = limit->counties[member];
        if (county >= problem->county_count ||
            (member > 0 && county <= limit->counties[member - 1])) {
            return REFUSE(error, "The counties of %s are unknown or out of order.", limit->label);
        }
    }
    bool fits = limit->bounds[LIVES_MIN_NEW_SITES] <= LIVES_MAX_SITES;
    for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
        double value = limit->bounds[bound];
        fits &= lives_is_minimum(bound) ? is_amount(value) : is_ceiling(value);
    }
    return fits || REFUSE(error, "A bound of %s is negative or too large.", limit->label);
}

static bool validate_grant(const LivesProblem *problem, size_t i, Error *error) {
    const LivesGrant *grant = &problem->grants[i];
    const char *name = problem->counties[i].name;
    bool fits = is_ceiling(grant->total);
    for (size_t year = 0; year < lives_years(problem); year++) {
        fits &= is_ceiling(grant->yearly[year]);
    }
    for (size_t t = 0; t < problem->programme_count; t++) {
        fits &= grant->sites[t] >= LIVES_FREE_SITES && grant->sites[t] <= LIVES_MAX_SITES;
        if (grant->sites[t] > 0 && problem->programmes[t].capacity == 0) {
            return REFUSE(error, "%s is given sites of %s, which has none.", name,
                          problem->programmes[t].name);
        }
    }
    return fits || REFUSE(error, "The dollars or sites given to %s are out of range.", name);
}

static bool validate_amendment(const LivesProblem *problem, Error *error) {
    const LivesAmendment *amendment = problem->amendment;
    if (amendment->from_period >= problem->horizon) {
        return REFUSE(error, "An amendment must start before the plan ends.");
    }
    if (!(amendment->max_cut >= 0 && amendment->max_cut <= 1) ||
        !(isnan(amendment->spent) || is_amount(amendment->spent))) {
        return REFUSE(error, "The largest cut, or what has been spent, is out of range.");
    }
    const LivesPlan *earlier = &amendment->earlier;
    for (size_t cell = 0; cell < lives_cell(problem, problem->county_count, 0, 0); cell++) {
        if (!is_amount(earlier->patients[cell]) || !is_amount(earlier->dollars[cell]) ||
            earlier->ordered[cell] < 0 || earlier->ordered[cell] > LIVES_MAX_SITES ||
            earlier->opened[cell] < 0 || earlier->opened[cell] > LIVES_MAX_SITES) {
            return REFUSE(error, "The plan to amend has a figure that is out of range.");
        }
    }
    return true;
}

static bool validate_sizes(const LivesProblem *problem, Error *error) {
    const double most_even = 10;
    if (problem->county_count == 0 || problem->programme_count == 0 ||
        problem->programme_count > LIVES_MAX_PROGRAMMES || problem->horizon == 0 ||
        problem->horizon > MAX_HORIZON) {
        return REFUSE(error, "A plan needs a county, 1 to %d programmes and 1 to %d quarters.",
                      LIVES_MAX_PROGRAMMES, MAX_HORIZON);
    }
    if (!is_amount(problem->untreated) || !is_ceiling(problem->max_new_sites) ||
        !(problem->evenness >= 0 && problem->evenness <= most_even)) {
        return REFUSE(error, "The people untreated, evenness or cap on sites is out of range.");
    }
    for (size_t k = 0; k < problem->horizon; k++) {
        if (!is_amount(problem->budgets[k])) {
            return REFUSE(error, "The budget of quarter %zu is negative or too large.", k + 1);
        }
    }
    return true;
}

bool lives_validate(const LivesProblem *problem, Error *error) {
    bool is_valid = validate_sizes(problem, error);
    for (size_t t = 0; is_valid && t < problem->programme_count; t++) {
        is_valid = validate_programme(&problem->programmes[t], error);
    }
    for (size_t i = 0; is_valid && i < problem->county_count; i++) {
        is_valid = validate_county(problem, i, error) &&
                   (problem->grants == NULL || validate_grant(problem, i, error));
    }
    for (size_t index = 0; is_valid && index < problem->limit_count; index++) {
        is_valid = validate_limit(problem, &problem->limits[index], error);
    }
    return is_valid && (problem->amendment == NULL || validate_amendment(problem, error));
}
