/* A problem is built by Haven, so a fault in one is an internal error. */
#include "solver/contracts/model.h"

#include <math.h>

static bool is_positive(double value) {
    return isfinite(value) && value > 0;
}

static bool is_amount(double value) {
    return isfinite(value) && value >= 0;
}

static bool refuse(Error *error, const char *what, size_t index) {
    return FAIL(error, ERROR_INTERNAL, "invalid_problem", "The solver cannot take %s %zu.", what,
                index);
}

static bool is_valid_site(const ContractProblem *problem, size_t s) {
    const SiteOption *site = &problem->sites[s];
    bool is_valid = site->county < problem->county_count && site->kind < CONTRACT_MAX_KINDS &&
                    is_amount(site->least_caseload) && is_amount(site->capacity) &&
                    site->least_caseload <= site->capacity && site->most >= 0 &&
                    site->most <= CONTRACT_MAX_SITES &&
                    (s == 0 || site[-1].county <= site->county) &&
                    (s < CONTRACT_MAX_KINDS || site[-CONTRACT_MAX_KINDS].county < site->county);
    for (size_t year = 0; year < problem->year_count; year++) {
        is_valid = is_valid && is_amount(site->cost[year]);
    }
    return is_valid;
}

static bool is_valid_offer(const ContractProblem *problem, size_t county, const Offer *first,
                           const Offer *offer) {
    if (!is_positive(offer->cost) || !is_positive(offer->effect) || !is_amount(offer->size) ||
        offer->kind >= CONTRACT_MAX_KINDS) {
        return false;
    }
    if (offer->site == OFFER_NO_SITE) {
        return true;
    }
    for (const Offer *other = first; other < offer; other++) {
        if (other->site == offer->site) {
            return false;
        }
    }
    return offer->site >= 0 && (size_t)offer->site < problem->site_count &&
           problem->sites[offer->site].county == county;
}

static bool validate_curves(const ContractProblem *problem, Error *error) {
    size_t next = 0;
    for (size_t c = 0; c < problem->county_count * problem->year_count; c++) {
        const Curve *curve = &problem->curves[c];
        if (!is_positive(curve->weight) || !is_amount(curve->fair_share) ||
            !is_amount(curve->base) || curve->offer_count > CONTRACT_MAX_OFFERS ||
            (curve->offer_count > 0 && curve->first_offer != next) ||
            next + curve->offer_count > problem->offer_count) {
            return refuse(error, "curve", c);
        }
        size_t county = c / problem->year_count;
        for (size_t o = next; o < next + curve->offer_count; o++) {
            if (!is_valid_offer(problem, county, &problem->offers[next], &problem->offers[o])) {
                return refuse(error, "offer", o);
            }
        }
        next += curve->offer_count;
    }
    return next == problem->offer_count || refuse(error, "offer", next);
}

static bool is_valid_row(const ContractProblem *problem, const ContractRow *row) {
    for (size_t n = 0; row->counties != NULL && n < row->county_count; n++) {
        if (row->counties[n] >= problem->county_count ||
            (n > 0 && row->counties[n] <= row->counties[n - 1])) {
            return false;
        }
    }
    return row->lower < INFINITY && row->upper > -INFINITY;
}

bool contracts_validate(const ContractProblem *problem, Error *error) {
    if (problem->year_count < 1 || problem->year_count > CONTRACT_MAX_YEARS) {
        return refuse(error, "a count of years of", problem->year_count);
    }
    if (!is_amount(problem->evenness)) {
        return FAIL(error, ERROR_INTERNAL, "invalid_problem",
                    "The solver cannot take an evenness of %g.", problem->evenness);
    }
    for (size_t s = 0; s < problem->site_count; s++) {
        if (!is_valid_site(problem, s)) {
            return refuse(error, "site option", s);
        }
    }
    for (size_t r = 0; r < problem->row_count; r++) {
        if (!is_valid_row(problem, &problem->rows[r])) {
            return refuse(error, "row", r);
        }
    }
    return validate_curves(problem, error);
}
