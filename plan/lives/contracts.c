/* From the solver's places and sites to patients and dollars by quarter, and back. */
#include "plan/lives/problem.h"

#include <math.h>

/* One county's contracts beyond what is decided. Years are the plan's. */
typedef struct {
    double places[MOST_PROGRAMMES][VENUE_COUNT][MAX_PLAN_YEARS];
    int sites[MOST_PROGRAMMES];
} CountyContracts;

static double fill(const Care *care, double patients, double places) {
    return fmin(places, patients + places / care->programme->ramp);
}

static void enter_care(const LivesScenario *scenario, size_t i, size_t t, double places,
                       double patients, Quarter *quarter) {
    double cost = scenario->care[t].cost * PERIOD_YEARS;
    quarter->places += places;
    quarter->budget += places * cost;
    quarter->spending += patients * cost;
    lives_enter_patients(scenario, i, t, patients, quarter);
}

static void enter_at_todays_sites(const LivesScenario *scenario, size_t i, size_t t,
                                  const double *places, Quarter *line) {
    const Care *care = &scenario->care[t];
    double patients = scenario->from_period > 0 ? line[scenario->from_period - 1].patients : 0;
    for (size_t k = scenario->from_period; k < scenario->plan.horizon; k++) {
        double own = places[k / QUARTERS_PER_YEAR];
        patients = k >= care->opening ? fill(care, patients, own) : fmin(patients, own);
        enter_care(scenario, i, t, own, patients, &line[k]);
    }
}

/* `line` has the sites, and the places that they must have. */
static void enter_at_ordered_sites(const LivesScenario *scenario, size_t i, size_t t,
                                   const double *places, Quarter *line) {
    size_t from = scenario->from_period;
    double sites = line_sum(line, 0, scenario->plan.horizon).opened;
    double open = line_sum(line, 0, from).opened;
    double patients = from > 0 ? line[from - 1].patients : 0;
    for (size_t k = from; sites > 0 && k < scenario->plan.horizon; k++) {
        double all = line[k].places + places[k / QUARTERS_PER_YEAR];
        open += line[k].opened;
        patients =
            fmax(fmin(patients, all), fill(&scenario->care[t], patients, all * open / sites));
        enter_care(scenario, i, t, places[k / QUARTERS_PER_YEAR], patients, &line[k]);
    }
}

static void enter_at_new_sites(const LivesScenario *scenario, size_t i, size_t t,
                               const double *places, int sites, Quarter *line) {
    const Care *care = &scenario->care[t];
    size_t opening = scenario->from_period + (size_t)care->programme->lead;
    line[scenario->from_period].ordered += sites;
    line[opening].opened += sites;
    double patients = 0;
    for (size_t k = scenario->from_period; k < scenario->plan.horizon; k++) {
        size_t j = k / QUARTERS_PER_YEAR;
        double share_of_year = PERIOD_YEARS / scenario->years[j].length;
        double for_sites = sites * lives_site_cost(scenario, t, j) * share_of_year;
        line[k].for_sites += for_sites;
        line[k].budget += for_sites;
        line[k].setup +=
            j == scenario->first_year ? sites * care->programme->setup_cost * share_of_year : 0;
        patients = k >= opening ? fill(care, patients, places[j]) : 0;
        enter_care(scenario, i, t, places[j], patients, &line[k]);
    }
}

static void draw_for_sites(const LivesScenario *scenario, size_t t, Quarter *line) {
    const Care *care = &scenario->care[t];
    double open = line_sum(line, 0, scenario->from_period).opened;
    for (size_t k = scenario->from_period; k < scenario->plan.horizon; k++) {
        open += line[k].opened;
        double running = open * care->running_cost * PERIOD_YEARS;
        line[k].spending += running + line[k].setup;
        line[k].others += running * care->others_ratio;
    }
}

static void enter_programme(const LivesScenario *scenario, size_t i, size_t t,
                            const CountyContracts *own, Ledger *ledger, Arena *arena) {
    const double(*places)[MAX_PLAN_YEARS] = own->places[t];
    for (size_t j = 0; j < scenario->year_count; j++) {
        if (places[VENUE_TODAY][j] > 0) {
            enter_at_todays_sites(scenario, i, t, places[VENUE_TODAY],
                                  ledger_line(ledger, i, t, PART_PLANNED, arena));
            break;
        }
    }
    if (own->sites[t] > 0 || ledger_account(ledger, i, t)->lines[PART_NEW_SITES] != NULL) {
        Quarter *line = ledger_line(ledger, i, t, PART_NEW_SITES, arena);
        enter_at_ordered_sites(scenario, i, t, places[VENUE_ORDERED], line);
        if (own->sites[t] > 0) {
            enter_at_new_sites(scenario, i, t, places[VENUE_NEW], own->sites[t], line);
        }
        draw_for_sites(scenario, t, line);
    }
}

Ledger lives_ledger_of(const LivesScenario *scenario, const LivesProblem *problem,
                       const ContractPlan *plan, Arena *arena) {
    const ContractProblem *contracts = &problem->contracts;
    size_t horizon = scenario->plan.horizon;
    Ledger ledger = ledger_copy(&scenario->decided, horizon, horizon, arena);
    size_t s = 0;
    for (size_t i = 0; i < contracts->county_count; i++) {
        CountyContracts own = {0};
        for (; s < contracts->site_count && contracts->sites[s].county == i; s++) {
            own.sites[contracts->sites[s].kind] = plan->sites[s];
        }
        for (size_t j = 0; j < contracts->year_count; j++) {
            const Curve *curve = contract_curve(contracts, i, j);
            for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
                own.places[contracts->offers[o].kind][problem->offers[o].venue]
                          [scenario->first_year + j] += plan->places[o] + problem->offers[o].held;
            }
        }
        for (size_t t = 0; t < scenario->care_count; t++) {
            enter_programme(scenario, i, t, &own, &ledger, arena);
        }
    }
    return ledger;
}

Quarter lives_beyond_decided(const LivesScenario *scenario, const Ledger *ledger, size_t county,
                             size_t t, AccountPart part, size_t first, size_t end) {
    Quarter sum = line_sum(ledger_account(ledger, county, t)->lines[part], first, end);
    Quarter decided =
        line_sum(ledger_account(&scenario->decided, county, t)->lines[part], first, end);
    quarter_add(&sum, &decided, -1);
    return sum;
}

/* A line's places go to its offers in their order, but new sites first have their least. */
static void take_offers(const LivesScenario *scenario, const LivesProblem *problem,
                        const Ledger *ledger, size_t i, size_t j, ContractPlan *plan) {
    const ContractProblem *contracts = &problem->contracts;
    const Curve *curve = contract_curve(contracts, i, j);
    size_t end = scenario->years[scenario->first_year + j].end;
    double left[MOST_PROGRAMMES][PART_COUNT];
    for (size_t t = 0; t < scenario->care_count; t++) {
        for (AccountPart part = 0; part < PART_COMMITTED; part++) {
            left[t][part] = lives_beyond_decided(scenario, ledger, i, t, part, end - 1, end).places;
        }
    }
    for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
        const Offer *offer = &contracts->offers[o];
        if (offer->site != OFFER_NO_SITE) {
            plan->places[o] =
                contracts->sites[offer->site].least_caseload * plan->sites[offer->site];
            left[offer->kind][PART_NEW_SITES] -= plan->places[o];
        }
    }
    for (size_t o = curve->first_offer; o < curve->first_offer + curve->offer_count; o++) {
        const Offer *offer = &contracts->offers[o];
        double *own = &left[offer->kind][problem->offers[o].venue == VENUE_TODAY ? PART_PLANNED
                                                                                 : PART_NEW_SITES];
        *own -= problem->offers[o].held;
        double more = fmax(0, fmin(*own, offer->size - plan->places[o]));
        plan->places[o] += more;
        *own -= more;
    }
}

ContractPlan lives_plan_of(const LivesScenario *scenario, const LivesProblem *problem,
                           const Ledger *ledger, Arena *arena) {
    const ContractProblem *contracts = &problem->contracts;
    ContractPlan plan = {ARENA_NEW(arena, double, contracts->offer_count),
                         ARENA_NEW(arena, int, contracts->site_count)};
    for (size_t s = 0; s < contracts->site_count; s++) {
        const SiteOption *site = &contracts->sites[s];
        Quarter own = lives_beyond_decided(scenario, ledger, site->county, site->kind,
                                           PART_NEW_SITES, 0, scenario->plan.horizon);
        plan.sites[s] = (int)fmax(0, own.ordered);
    }
    for (size_t i = 0; i < contracts->county_count; i++) {
        for (size_t j = 0; j < contracts->year_count; j++) {
            take_offers(scenario, problem, ledger, i, j, &plan);
        }
    }
    return plan;
}
