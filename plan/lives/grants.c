/* Money that is handed to the counties, by a rule of thumb or by a plan that is held fixed. */
#include "plan/lives/result.h"

#include <math.h>

Grant *grants_by_shares(const LivesScenario *scenario, const double *shares, Arena *arena) {
    Money money = lives_money(scenario, scenario->budgets);
    Grant *grants = ARENA_NEW(arena, Grant, scenario->plan.county_count);
    double owed = 0;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double left =
            money.years[j].available - money.years[j].theirs - money.years[j].for_orders - owed;
        owed = scenario->settings.carry_forward ? fmax(0, -left) : 0;
        for (size_t i = 0; i < scenario->plan.county_count; i++) {
            grants[i].dollars[j] = shares[i] * fmax(0, left);
        }
    }
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        for (size_t t = 0; t < scenario->care_count; t++) {
            grants[i].sites[t] = FREE_SITES;
        }
    }
    return grants;
}

static void take_programme(const LivesScenario *scenario, const Ledger *ledger, size_t i, size_t t,
                           Grant *grant) {
    size_t horizon = at_most(ledger->horizon, scenario->plan.horizon);
    double sites = lives_beyond_decided(scenario, ledger, i, t, PART_NEW_SITES, 0, horizon).ordered;
    grant->sites[t] = lives_may_order(scenario, i, t) ? (int)fmax(0, sites) : 0;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        size_t first = scenario->years[j].first;
        size_t end = at_most(scenario->years[j].end, horizon);
        double dollars =
            lives_beyond_decided(scenario, ledger, i, t, PART_PLANNED, first, end).budget +
            lives_beyond_decided(scenario, ledger, i, t, PART_NEW_SITES, first, end).budget;
        grant->by_programme[t][j] = fmax(0, dollars);
        grant->dollars[j] += grant->by_programme[t][j];
    }
}

Grant *grants_of_plan(const LivesScenario *scenario, const PlanRecord *plan, Arena *arena) {
    Ledger ledger = lives_align(scenario, plan, arena);
    Grant *grants = ARENA_NEW(arena, Grant, scenario->plan.county_count);
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        grants[i].is_split = true;
        for (size_t t = 0; t < scenario->care_count; t++) {
            take_programme(scenario, &ledger, i, t, &grants[i]);
        }
    }
    return grants;
}

double grant_shortfall(const LivesScenario *scenario, const Grant *grant) {
    double most = 0;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double all = 0;
        for (size_t t = 0; t < scenario->care_count; t++) {
            double cost =
                grant->sites[t] > 0 ? grant->sites[t] * lives_site_cost(scenario, t, j) : 0;
            all += cost;
            most = fmax(most, grant->is_split ? cost - grant->by_programme[t][j] : 0);
        }
        most = fmax(most, all - grant->dollars[j]);
    }
    return most;
}

static double places_left(const ContractProblem *problem, const ContractPlan *plan, size_t o) {
    const Offer *offer = &problem->offers[o];
    double most =
        offer->site == OFFER_NO_SITE
            ? offer->size
            : fmin(offer->size, problem->sites[offer->site].capacity * plan->sites[offer->site]);
    return most - plan->places[o];
}

static void spend(const ContractProblem *problem, const Curve *curve, double dollars,
                  ContractPlan *plan) {
    while (dollars > CENT) {
        const Offer *best = NULL;
        for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
            const Offer *offer = &problem->offers[o];
            bool is_better =
                best == NULL || offer->cost * best->effect < best->cost * offer->effect;
            best = is_better && places_left(problem, plan, o) * offer->cost > CENT ? offer : best;
        }
        if (best == NULL) {
            return;
        }
        size_t o = (size_t)(best - problem->offers);
        double places = fmin(places_left(problem, plan, o), dollars / best->cost);
        plan->places[o] += places;
        dollars -= places * best->cost;
    }
}

void grants_spill(const LivesScenario *scenario, const Grant *grants,
                  const ContractProblem *problem, ContractPlan *plan) {
    for (size_t i = 0; i < problem->county_count; i++) {
        for (size_t j = scenario->first_year; grants[i].spills && j < scenario->year_count; j++) {
            const Curve *curve = contract_curve(problem, i, j - scenario->first_year);
            double left = grants[i].dollars[j];
            for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
                left -= plan->places[o] * problem->offers[o].cost;
            }
            for (size_t s = 0; s < problem->site_count; s++) {
                left -= problem->sites[s].county == i
                            ? plan->sites[s] * problem->sites[s].cost[j - scenario->first_year]
                            : 0;
            }
            spend(problem, curve, left, plan);
        }
    }
}
