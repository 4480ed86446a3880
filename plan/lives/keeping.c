/* An amendment keeps its patients before it seeks new ones. */
#include "plan/lives/problem.h"

static double cost_of_keeping(const LivesProblem *problem, size_t year) {
    const ContractProblem *contracts = &problem->contracts;
    double dollars = 0;
    for (size_t i = 0; i < contracts->county_count; i++) {
        const Curve *curve = contract_curve(contracts, i, year);
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            const Offer *offer = &contracts->offers[o];
            dollars += problem->offers[o].is_filled ? offer->cost * offer->size : 0;
        }
    }
    return dollars;
}

/* The plan takes every filled place, so the solver is left no choice of them. */
static void hold_filled(LivesProblem *problem, Curve *curve, Offer *offers) {
    for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
        if (problem->offers[o].is_filled) {
            problem->offers[o].held = offers[o].size;
            curve->base += offers[o].effect * offers[o].size;
            offers[o].size = 0;
        }
    }
}

static void offer_only_filled(const LivesProblem *problem, const Curve *curve, Offer *offers,
                              SiteOption *sites) {
    for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
        offers[o].size = problem->offers[o].is_filled ? offers[o].size : 0;
        if (offers[o].site != OFFER_NO_SITE) {
            sites[offers[o].site].most = 0;
        }
    }
}

void lives_keep_patients(const LivesScenario *scenario, LivesProblem *problem, Curve *curves,
                         Offer *offers, SiteOption *sites) {
    const ContractProblem *contracts = &problem->contracts;
    bool all_are_kept = true;
    for (size_t j = 0; j < contracts->year_count; j++) {
        size_t year = scenario->first_year + j;
        double money =
            lives_care_rate(scenario, &problem->money, year) * scenario->years[year].length -
            problem->money.years[year].for_orders;
        bool is_lean = cost_of_keeping(problem, j) > money + CENT / 2;
        all_are_kept = all_are_kept && !is_lean;
        for (size_t i = 0; i < contracts->county_count; i++) {
            Curve *curve = &curves[i * contracts->year_count + j];
            if (all_are_kept) {
                hold_filled(problem, curve, offers);
            } else if (is_lean) {
                offer_only_filled(problem, curve, offers, sites);
            }
        }
    }
}

double lives_held_dollars(const LivesProblem *problem, const ContractRow *row) {
    const ContractProblem *contracts = &problem->contracts;
    size_t count = row->counties != NULL ? row->county_count : contracts->county_count;
    double dollars = 0;
    for (size_t c = 0; row->measure == ROW_DOLLARS && c < count; c++) {
        for (size_t j = 0; j < contracts->year_count; j++) {
            const Curve *curve =
                contract_curve(contracts, row->counties != NULL ? row->counties[c] : c, j);
            size_t end = curve->first_offer + curve->offer_count;
            for (size_t o = curve->first_offer; mask_has(row->years, j) && o < end; o++) {
                const Offer *offer = &contracts->offers[o];
                dollars +=
                    mask_has(row->kinds, offer->kind) ? offer->cost * problem->offers[o].held : 0;
            }
        }
    }
    return dollars;
}

Terms lives_terms_to_solve(const LivesScenario *scenario, const Monitor *monitor) {
    Terms terms = lives_terms(scenario);
    if (scenario->from_period > 0) {
        terms.keeps_patients = true;
        Arena arena = {0};
        LivesProblem problem = lives_problem(scenario, &terms, &arena);
        terms.keeps_patients =
            contracts_feasibility(&problem.contracts, scenario->settings.plan.time_limit / 2,
                                  monitor) == FEASIBILITY_FOUND;
        arena_free(&arena);
    }
    return terms;
}
