/* Scores a plan straight from the problem's statement, with none of the search's code. */
#include "solver/contracts/solver.h"

#include <math.h>

static const double CENT = 0.01;
static const double ROUNDING = 1e-12;      /* of a row's sum */
static const double PLACE_ROUNDING = 1e-9; /* of an offer's places, and one more */

static bool is_between(double places, double least, double most) {
    double rounding = PLACE_ROUNDING * (1 + fabs(places));
    return places >= least - rounding && places <= most + rounding;
}

static bool keeps_offers(const ContractProblem *problem, const ContractPlan *plan) {
    bool keeps = true;
    for (size_t s = 0; s < problem->site_count; s++) {
        keeps = keeps && plan->sites[s] >= 0 && plan->sites[s] <= problem->sites[s].most;
    }
    for (size_t o = 0; o < problem->offer_count; o++) {
        const Offer *offer = &problem->offers[o];
        keeps = keeps && isfinite(plan->places[o]) && is_between(plan->places[o], 0, offer->size);
        if (offer->site != OFFER_NO_SITE) {
            const SiteOption *site = &problem->sites[offer->site];
            int ordered = plan->sites[offer->site];
            keeps = keeps && is_between(plan->places[o], site->least_caseload * ordered,
                                        site->capacity * ordered);
        }
    }
    return keeps;
}

static double objective_of(const ContractProblem *problem, const ContractPlan *plan) {
    double evenness = problem->evenness;
    double objective = 0;
    for (size_t c = 0; c < problem->county_count * problem->year_count; c++) {
        const Curve *curve = &problem->curves[c];
        double z = curve->base;
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            z += problem->offers[o].effect * plan->places[o];
        }
        double f = curve->fair_share;
        if (f > 0) {
            objective +=
                curve->weight * (evenness > 0 ? f * expm1(-evenness * z / f) / evenness : -z);
        }
    }
    return objective;
}

/* County i's site options are those from item i of this up to item i + 1. */
static size_t *first_sites(const ContractProblem *problem, Arena *arena) {
    size_t *first = ARENA_NEW(arena, size_t, problem->county_count + 1);
    for (size_t s = 0; s < problem->site_count; s++) {
        first[problem->sites[s].county + 1]++;
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        first[i + 1] += first[i];
    }
    return first;
}

static double use_by_site(const ContractProblem *problem, const ContractRow *row,
                          const SiteOption *site) {
    if (row->measure == ROW_SITES) {
        return 1;
    }
    double dollars = 0;
    for (size_t year = 0; year < problem->year_count; year++) {
        dollars += mask_has(row->years, year) ? site->cost[year] : 0;
    }
    return dollars;
}

static double use_by_places(const ContractProblem *problem, const ContractPlan *plan,
                            const ContractRow *row, size_t county) {
    double dollars = 0;
    for (size_t year = 0; year < problem->year_count; year++) {
        const Curve *curve = contract_curve(problem, county, year);
        for (size_t n = 0; mask_has(row->years, year) && n < curve->offer_count; n++) {
            size_t o = curve->first_offer + n;
            if (mask_has(row->kinds, problem->offers[o].kind)) {
                dollars += problem->offers[o].cost * plan->places[o];
            }
        }
    }
    return dollars;
}

static double use_of_row(const ContractProblem *problem, const ContractPlan *plan,
                         const ContractRow *row, const size_t *first_site) {
    double used = 0;
    size_t count = row->counties != NULL ? row->county_count : problem->county_count;
    for (size_t n = 0; n < count; n++) {
        size_t county = row->counties != NULL ? row->counties[n] : n;
        for (size_t s = first_site[county]; s < first_site[county + 1]; s++) {
            if (plan->sites[s] != 0 && mask_has(row->kinds, problem->sites[s].kind)) {
                used += plan->sites[s] * use_by_site(problem, row, &problem->sites[s]);
            }
        }
        used += row->measure == ROW_DOLLARS ? use_by_places(problem, plan, row, county) : 0;
    }
    return used;
}

ContractScore contracts_check(const ContractProblem *problem, const ContractPlan *plan,
                              Arena *arena) {
    ContractScore score = {
        .objective = objective_of(problem, plan),
        .used = ARENA_NEW(arena, double, problem->row_count),
        .excess = ARENA_NEW(arena, double, problem->row_count),
        .keeps_rows = true,
        .keeps_offers = keeps_offers(problem, plan),
    };
    const size_t *first_site = first_sites(problem, arena);
    for (size_t r = 0; r < problem->row_count; r++) {
        const ContractRow *row = &problem->rows[r];
        double used = use_of_row(problem, plan, row, first_site);
        double excess = fmax(row->lower - used, used - row->upper);
        double allowed = row->measure == ROW_SITES ? PLACE_ROUNDING : CENT + ROUNDING * fabs(used);
        score.used[r] = used;
        if (!(excess <= allowed)) {
            score.excess[r] = excess;
            score.keeps_rows = false;
        }
    }
    return score;
}
