/* Programmes, commitments and an amendment's past, as the solver's curves, offers and sites. */
#include "plan/lives/problem.h"

#include <math.h>
#include <stdlib.h>

/* Fewer places are rounding. */
static const double NO_PLACES = 1e-9;

typedef struct {
    const LivesScenario *scenario;
    const Terms *terms;
    double fair_effects[MAX_PLAN_YEARS]; /* Z */
    Offer *offers;
    OfferMeaning *meanings;
    size_t offer_count;
    SiteOption *sites;
    size_t site_count;
} ProblemDraft;

/* The patients that a plan's own contract has when the amendment begins. */
static double filled(const LivesScenario *scenario, size_t county, size_t t, AccountPart part) {
    const Quarter *line = ledger_account(&scenario->decided, county, t)->lines[part];
    return line != NULL && scenario->from_period > 0 ? line[scenario->from_period - 1].patients : 0;
}

static int compare_values(const void *left, const void *right) {
    const Offer *a = left;
    const Offer *b = right;
    double difference = a->cost * b->effect - b->cost * a->effect;
    return (difference > 0) - (difference < 0);
}

/* The region's care as if it needed no sites, the best value first. Returns how many kinds. */
static size_t list_all_care(const LivesScenario *scenario, Offer *offers) {
    size_t count = 0;
    for (size_t t = 0; t < scenario->care_count; t++) {
        const Care *care = &scenario->care[t];
        double pool = care->programme->reach * scenario->untreated;
        double full = 0;
        for (size_t i = 0; scenario->from_period > 0 && i < scenario->plan.county_count; i++) {
            full += filled(scenario, i, t, PART_PLANNED) + filled(scenario, i, t, PART_NEW_SITES);
        }
        offers[count++] =
            (Offer){.cost = care->cost, .effect = care->full_effect, .size = fmin(full, pool)};
        if (care->effect > 0) {
            offers[count++] =
                (Offer){.cost = care->cost, .effect = care->effect, .size = fmax(0, pool - full)};
        }
    }
    qsort(offers, count, sizeof *offers, compare_values);
    return count;
}

static void find_fair_effects(ProblemDraft *draft, const Money *money) {
    const LivesScenario *scenario = draft->scenario;
    Offer offers[2 * MOST_PROGRAMMES];
    size_t count = list_all_care(scenario, offers);
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        double left = draft->terms->ignores_budget ? INFINITY : lives_care_rate(scenario, money, j);
        for (size_t o = 0; o < count && left > 0; o++) {
            double places = fmin(offers[o].size, left / offers[o].cost);
            draft->fair_effects[j] += places * offers[o].effect;
            left -= places * offers[o].cost;
        }
        for (size_t t = 0; t < scenario->care_count; t++) {
            for (size_t i = 0; i < scenario->plan.county_count; i++) {
                draft->fair_effects[j] +=
                    scenario->care[t].effect * lives_claim(scenario, i, t, j)->running;
            }
        }
    }
}

double lives_site_cost(const LivesScenario *scenario, size_t t, size_t year) {
    const Care *care = &scenario->care[t];
    const Programme *programme = care->programme;
    double length = scenario->years[year].length;
    double cost = length * care->running_cost;
    if (year == scenario->first_year) {
        double wait = fmin(programme->lead * PERIOD_YEARS, length);
        cost += fmax(0, programme->setup_cost -
                            wait * (care->running_cost + care->cost * programme->least_caseload));
    }
    return cost;
}

bool lives_may_order(const LivesScenario *scenario, size_t county, size_t t) {
    size_t from = scenario->from_period;
    const Quarter *line = ledger_account(&scenario->decided, county, t)->lines[PART_NEW_SITES];
    bool fell_through =
        line != NULL &&
        line[from].ordered <
            ledger_account(&scenario->earlier, county, t)->lines[PART_NEW_SITES][from].ordered;
    return scenario->care[t].has_sites && !fell_through &&
           from + (size_t)scenario->care[t].programme->lead < scenario->plan.horizon;
}

/* There are none where they would have no effect. */
static double places_at_new_sites(const ProblemDraft *draft, size_t i, const Room *rooms,
                                  size_t j) {
    return draft->fair_effects[j] * draft->scenario->counties[i].death_rate > 0 ? rooms[j].rest : 0;
}

/* A grant's fixed sites have their least caseload first, as far as its money and the pool go. */
static double granted_caseload(const ProblemDraft *draft, size_t i, size_t t, const Room *rooms) {
    const LivesScenario *scenario = draft->scenario;
    const Grant *grant = &draft->terms->grants[i];
    double sites = grant->sites[t];
    double least = grant->is_split && sites > 0 ? scenario->care[t].programme->least_caseload : 0;
    for (size_t j = scenario->first_year; least > 0 && j < scenario->year_count; j++) {
        double dollars =
            (grant->by_programme[t][j] - CENT) / sites - lives_site_cost(scenario, t, j);
        double bought = dollars / (scenario->care[t].cost * scenario->years[j].length);
        least = fmin(least, fmin(bought, floor(places_at_new_sites(draft, i, rooms, j) / sites)));
    }
    return fmax(least, 0);
}

/* Returns its index, or OFFER_NO_SITE. */
static int add_site(ProblemDraft *draft, size_t i, size_t t, const Room *rooms) {
    const LivesScenario *scenario = draft->scenario;
    const Programme *programme = scenario->care[t].programme;
    int fixed = draft->terms->grants != NULL ? draft->terms->grants[i].sites[t] : FREE_SITES;
    if (!lives_may_order(scenario, i, t)) {
        return OFFER_NO_SITE;
    }
    double least =
        fixed == FREE_SITES ? programme->least_caseload : granted_caseload(draft, i, t, rooms);
    SiteOption site = {i, (unsigned)t, least, programme->capacity, {0}, fixed};
    double most = CONTRACT_MAX_SITES;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        site.cost[j - scenario->first_year] = lives_site_cost(scenario, t, j);
        most =
            fmin(most, floor(places_at_new_sites(draft, i, rooms, j) / programme->least_caseload));
    }
    if (draft->terms->sites_of != NULL) {
        most = lives_beyond_decided(scenario, draft->terms->sites_of, i, t, PART_NEW_SITES, 0,
                                    scenario->plan.horizon)
                   .ordered;
    }
    site.most = fixed == FREE_SITES ? (int)most : fixed;
    if (site.most == 0) {
        return OFFER_NO_SITE;
    }
    draft->sites[draft->site_count] = site;
    return (int)draft->site_count++;
}

/* `offer` has the effect of a place, before the county's risk. */
static void add_offer(ProblemDraft *draft, size_t i, Venue venue, bool is_filled, Offer offer) {
    offer.effect *= draft->scenario->counties[i].death_rate;
    if (offer.effect > 0 && offer.size > NO_PLACES) {
        draft->meanings[draft->offer_count] = (OfferMeaning){venue, is_filled, 0};
        draft->offers[draft->offer_count++] = offer;
    }
}

/* Of a place at the sites on order, as they open. */
static double ordered_effect(const LivesScenario *scenario, size_t i, size_t t) {
    const Quarter *line = ledger_account(&scenario->decided, i, t)->lines[PART_NEW_SITES];
    double sites = 0;
    double fullness = 0;
    for (size_t k = 0; line != NULL && k < scenario->plan.horizon; k++) {
        if (line[k].opened != 0) {
            sites += line[k].opened;
            fullness +=
                line[k].opened * lives_fullness(scenario, scenario->care[t].programme->ramp, k);
        }
    }
    return sites > 0 ? scenario->care[t].full_effect * fullness / sites : 0;
}

/* Returns the effect of the places that are not offered, since they are already decided. */
static double add_offers(ProblemDraft *draft, size_t i, size_t t, size_t j, Room room,
                         Offer at_new_sites) {
    const LivesScenario *scenario = draft->scenario;
    const Care *care = &scenario->care[t];
    double cost = scenario->years[j].length * care->cost;
    unsigned kind = (unsigned)t;
    double kept = fmin(filled(scenario, i, t, PART_PLANNED), room.today);
    add_offer(draft, i, VENUE_TODAY, true,
              (Offer){cost, care->full_effect, kept, kind, OFFER_NO_SITE});
    add_offer(draft, i, VENUE_TODAY, false,
              (Offer){cost, care->effect, room.today - kept, kind, OFFER_NO_SITE});

    double effect = ordered_effect(scenario, i, t);
    kept = fmin(filled(scenario, i, t, PART_NEW_SITES), room.ordered);
    add_offer(draft, i, VENUE_ORDERED, true,
              (Offer){cost, care->full_effect, kept - room.least, kind, OFFER_NO_SITE});
    add_offer(draft, i, VENUE_ORDERED, false,
              (Offer){cost, effect, room.ordered - fmax(kept, room.least), kind, OFFER_NO_SITE});
    if (at_new_sites.site != OFFER_NO_SITE) {
        add_offer(draft, i, VENUE_NEW, false,
                  (Offer){cost, at_new_sites.effect, room.rest, kind, at_new_sites.site});
    }
    double running = fmin(lives_claim(scenario, i, t, j)->running, lives_pool(scenario, i, t));
    return care->effect * running + care->full_effect * fmin(kept, room.least) +
           effect * fmax(0, room.least - kept);
}

static void add_county(ProblemDraft *draft, size_t i, const double *new_effects, Curve *curves) {
    const LivesScenario *scenario = draft->scenario;
    const LivesCounty *county = &scenario->counties[i];
    Room rooms[MOST_PROGRAMMES][MAX_PLAN_YEARS];
    int sites[MOST_PROGRAMMES];
    for (size_t t = 0; t < scenario->care_count; t++) {
        for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
            rooms[t][j] = lives_room(scenario, i, t, j);
        }
        sites[t] = add_site(draft, i, t, rooms[t]);
    }
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        Curve *curve = &curves[j - scenario->first_year];
        curve->weight =
            scenario->years[j].length * (draft->terms->is_unweighted ? 1 : county->weight);
        curve->fair_share =
            county->death_rate * scenario->plan.counties[i].need * draft->fair_effects[j];
        curve->first_offer = draft->offer_count;
        for (size_t t = 0; curve->fair_share > 0 && t < scenario->care_count; t++) {
            Offer at_new_sites = {.effect = new_effects[t], .site = sites[t]};
            curve->base +=
                county->death_rate * add_offers(draft, i, t, j, rooms[t][j], at_new_sites);
        }
        curve->offer_count = draft->offer_count - curve->first_offer;
    }
}

LivesProblem lives_problem(const LivesScenario *scenario, const Terms *terms, Arena *arena) {
    size_t county_count = scenario->plan.county_count;
    size_t years = scenario->year_count - scenario->first_year;
    size_t kinds = county_count * scenario->care_count;
    size_t most_offers =
        kinds * years *
        (scenario->related.amended != NULL ? CONTRACT_MAX_OFFERS / CONTRACT_MAX_KINDS : 2);
    LivesProblem problem = {.money = lives_money(scenario, terms->budgets)};
    ProblemDraft draft = {
        .scenario = scenario,
        .terms = terms,
        .offers = ARENA_NEW(arena, Offer, most_offers),
        .meanings = ARENA_NEW(arena, OfferMeaning, most_offers),
        .sites = ARENA_NEW(arena, SiteOption, kinds),
    };
    find_fair_effects(&draft, &problem.money);
    double new_effects[MOST_PROGRAMMES];
    for (size_t t = 0; t < scenario->care_count; t++) {
        const Programme *programme = scenario->care[t].programme;
        size_t opening = scenario->from_period + (size_t)programme->lead;
        new_effects[t] =
            scenario->care[t].full_effect * lives_fullness(scenario, programme->ramp, opening);
    }
    Curve *curves = ARENA_NEW(arena, Curve, county_count * years);
    for (size_t i = 0; i < county_count; i++) {
        add_county(&draft, i, new_effects, &curves[i * years]);
    }
    problem.offers = draft.meanings;
    problem.contracts =
        (ContractProblem){county_count,      years,       terms->evenness,  curves, draft.offers,
                          draft.offer_count, draft.sites, draft.site_count, NULL,   0};
    if (terms->keeps_patients) {
        lives_keep_patients(scenario, &problem, curves, draft.offers, draft.sites);
    }
    lives_add_rows(scenario, terms, &problem, arena);
    return problem;
}
