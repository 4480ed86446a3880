#include "tests/solver/contracts/small.h"

#include <math.h>
#include <stdlib.h>

enum {
    KINDS = 4
};

SmallProblem *small_problem(size_t years, double evenness, Arena *arena) {
    SmallProblem *small = ARENA_NEW(arena, SmallProblem, 1);
    small->problem = (ContractProblem){.year_count = years,
                                       .evenness = evenness,
                                       .curves = small->curves,
                                       .offers = small->offers,
                                       .sites = small->sites,
                                       .rows = small->rows};
    return small;
}

void small_curve(SmallProblem *small, double weight, double fair_share, double base) {
    small->curves[small->curve_count++] =
        (Curve){weight, fair_share, base, small->problem.offer_count, 0};
    small->problem.county_count = small->curve_count / small->problem.year_count;
}

void small_offer(SmallProblem *small, Offer offer) {
    small->offers[small->problem.offer_count++] = offer;
    small->curves[small->curve_count - 1].offer_count++;
}

int small_site(SmallProblem *small, SiteOption site) {
    small->sites[small->problem.site_count] = site;
    return (int)small->problem.site_count++;
}

void small_row(SmallProblem *small, RowMeasure measure, uint64_t counties, unsigned kinds,
               unsigned years, double lower, double upper) {
    size_t *members = small->members[small->problem.row_count];
    size_t count = 0;
    for (size_t i = 0; i < small->problem.county_count; i++) {
        if (counties >> i & 1) {
            members[count++] = i;
        }
    }
    small->rows[small->problem.row_count++] =
        (ContractRow){measure, counties != 0 ? members : NULL, count, kinds, years, lower, upper};
}

static bool happens(Random *random, double chance) {
    return random_between(random, 0, 1) < chance;
}

typedef struct {
    SmallShape shape;
    size_t kinds;
    double costs[KINDS];
    double effects[KINDS];
    bool has_ties; /* every county is as good as every other */
} Market;

static int add_seeded_site(SmallProblem *small, const Market *market, unsigned kind, double pool,
                           Random *random) {
    if (small->problem.site_count >= market->shape.most_site_options || happens(random, 0.4)) {
        return OFFER_NO_SITE;
    }
    SiteOption site = {small->problem.county_count, kind,
                       .capacity = pool * random_between(random, 0.3, 1.2)};
    site.least_caseload = happens(random, 0.2) ? 0 : site.capacity * random_between(random, 0, 1);
    site.most = (int)fmin(3, pool / site.least_caseload);
    double running = happens(random, 0.2) ? 0 : random_between(random, 0, 1500) * site.capacity;
    for (size_t year = 0; year < small->problem.year_count; year++) {
        site.cost[year] = running * small->lengths[year];
    }
    site.cost[0] += happens(random, 0.5) ? random_between(random, 0, 2000) * site.capacity : 0;
    return small_site(small, site);
}

static void add_seeded_county(SmallProblem *small, const Market *market, Random *random) {
    double people = random_between(random, 20, 200);
    double risk = market->has_ties ? 0.01 : random_between(random, 0.005, 0.015);
    double weight = market->has_ties ? 1 : random_between(random, 0.75, 1.25);
    double base = happens(random, 0.2) ? random_between(random, 0, 0.3) * people * risk : 0;
    Offer offers[2 * KINDS];
    size_t count = 0;
    for (unsigned kind = 0; kind < market->kinds; kind++) {
        double pool = people * random_between(random, 0.3, 2);
        Offer offer = {market->costs[kind], risk * market->effects[kind],
                       happens(random, 0.1) ? 0 : people * random_between(random, 0, 0.8), kind,
                       OFFER_NO_SITE};
        offers[count] = offer;
        count += happens(random, 0.8);
        offers[count] = (Offer){offer.cost, offer.effect * (happens(random, 0.5) ? 1 : 0.9), pool,
                                kind, add_seeded_site(small, market, kind, pool, random)};
        count += offers[count].site != OFFER_NO_SITE;
    }
    for (size_t year = 0; year < small->problem.year_count; year++) {
        bool differs = !market->shape.is_level && happens(random, 0.5);
        double share =
            differs ? (happens(random, 0.1) ? 0 : random_between(random, 0.2, 0.6)) : 0.4;
        small_curve(small, weight * small->lengths[year], share * people * risk, base);
        for (size_t n = 0; n < count; n++) {
            Offer offer = offers[n];
            offer.cost *= small->lengths[year];
            offer.size *= differs ? random_between(random, 0.7, 1.2) : 1;
            if (!differs || happens(random, 0.9)) {
                small_offer(small, offer);
            }
        }
    }
    small->yearly_budget += 6000 * people;
}

SmallProblem *seeded_problem(SmallShape shape, Random *random, Arena *arena) {
    size_t years = 1 + random_index(random, 4);
    SmallProblem *small =
        small_problem(years, happens(random, 0.35) ? 0 : random_between(random, 0.1, 5), arena);
    for (size_t year = 0; year < years; year++) {
        small->lengths[year] = year + 1 == years && happens(random, 0.3) ? 0.75 : 1;
    }
    Market market = {shape, 1 + random_index(random, KINDS), .has_ties = happens(random, 0.25)};
    for (size_t kind = 0; kind < KINDS; kind++) {
        bool is_same = kind > 0 && happens(random, 0.2);
        market.costs[kind] = is_same ? market.costs[0] : random_between(random, 4000, 10000);
        market.effects[kind] = is_same ? market.effects[0] : random_between(random, 0.3, 0.45);
    }
    for (size_t count = 1 + random_index(random, shape.most_counties); count > 0; count--) {
        add_seeded_county(small, &market, random);
    }
    small->yearly_budget *= exp(random_between(random, -1.5, 1.3));
    bool carries = happens(random, 0.3);
    double budget = 0;
    for (size_t year = 0; year < years; year++) {
        double level = shape.is_level ? 1 : random_between(random, 0.6, 1.4);
        budget = carries * budget + small->yearly_budget * small->lengths[year] * level;
        small_row(small, ROW_DOLLARS, 0, CONTRACT_EVERY, carries ? (2U << year) - 1 : 1U << year,
                  -INFINITY, budget);
    }
    return small;
}

/* A floor, a ceiling or both, near `share` of the money: in each of the years, or in their sum. */
static void add_dollar_rows(SmallProblem *small, uint64_t counties, double share, Random *random) {
    unsigned kinds = happens(random, 0.5) ? CONTRACT_EVERY : 1 + (unsigned)random_index(random, 15);
    unsigned years = happens(random, 0.7) ? CONTRACT_EVERY : 1 + (unsigned)random_index(random, 15);
    double dollars = small->yearly_budget * share * random_between(random, 0.1, 1.2) *
                     (kinds == CONTRACT_EVERY ? 1 : 0.4);
    size_t sides = random_index(random, 7);
    double lower = sides < 4 ? dollars * 0.7 : -INFINITY;
    double upper = sides == 2 ? lower : sides > 2 ? dollars : INFINITY;
    bool is_summed = happens(random, 0.25);
    double length = 0;
    for (size_t year = 0; year < small->problem.year_count; year++) {
        length = is_summed * length + mask_has(years, year) * small->lengths[year];
        if (is_summed ? year + 1 == small->problem.year_count && length > 0 : length > 0) {
            small_row(small, ROW_DOLLARS, counties, kinds, is_summed ? years : 1U << year,
                      lower * length, upper * length);
        }
    }
}

static void add_site_row(SmallProblem *small, uint64_t counties, Random *random) {
    double sites = (double)random_index(random, 3);
    size_t sides = random_index(random, 4);
    small_row(small, ROW_SITES, counties,
              happens(random, 0.5) ? CONTRACT_EVERY : 1U << random_index(random, 2), 0,
              sides < 2 ? fmin(sites, 1) : -INFINITY, sides > 0 ? sites : INFINITY);
}

/* Groups that do not overlap, with shares that add up to all of the money or nearly. */
static void add_group_shares(SmallProblem *small, Random *random) {
    size_t counties = small->problem.county_count;
    size_t size = 1 + random_index(random, 4);
    double part = happens(random, 0.5) ? 1 : 0.9;
    bool are_floors = happens(random, 0.5);
    for (size_t first = 0; first < counties; first += size) {
        size_t count = first + size < counties ? size : counties - first;
        for (size_t year = 0; year < small->problem.year_count; year++) {
            double dollars =
                small->yearly_budget * small->lengths[year] * (double)count / (double)counties;
            small_row(small, ROW_DOLLARS, ((1ULL << count) - 1) << first, CONTRACT_EVERY,
                      1U << year, are_floors ? dollars * part : -INFINITY,
                      are_floors ? INFINITY : dollars / part);
        }
    }
}

void add_seeded_rows(SmallProblem *small, Random *random) {
    size_t counties = small->problem.county_count;
    if (happens(random, 0.25)) {
        add_group_shares(small, random);
    }
    bool is_crowded = happens(random, 0.2); /* the first county has them all */
    for (size_t count = random_index(random, is_crowded ? 7 : 4); count > 0; count--) {
        uint64_t members = happens(random, 0.3) ? 0
                           : happens(random, 0.5)
                               ? 1ULL << random_index(random, counties)
                               : 1 + random_index(random, (1ULL << counties) - 1);
        members = is_crowded ? 1 : members;
        if (happens(random, 0.25)) {
            add_site_row(small, members, random);
        } else {
            double share = members == 0 ? 1 : __builtin_popcountll(members) / (double)counties;
            add_dollar_rows(small, members, share, random);
        }
    }
}

uint64_t seed_count(uint64_t usual) {
    const char *cases = getenv("HAVEN_CASES");
    return cases != NULL ? strtoull(cases, NULL, 10) : usual;
}
