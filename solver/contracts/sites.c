/* A county's best sites at given prices, by a small branch and bound over boxes of counts.
 *
 * Its least cost is convex in the counts. So the marginals of the places at one choice of sites
 * give a lower bound at every other, a *tangent*, which mostly shows that the first was the best.
 */
#include "solver/contracts/pricing.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

enum {
    MOST_BOXES = 20000 /* past which the tree, which can be stopped, takes over */
};

static const double TIE = 1e-13; /* of a cost */

typedef struct {
    int sites[CONTRACT_MAX_KINDS];
    double bound;                    /* at those sites */
    double up[CONTRACT_MAX_KINDS];   /* the least rise for each site more */
    double down[CONTRACT_MAX_KINDS]; /* and for each fewer */
} Tangent;

typedef struct {
    CountyPricer *pricer;
    size_t count; /* of site options */
    CountyChoice *best;
    Tangent at_best;
    double bound; /* over the boxes that are done with */
    size_t boxes;
    CountyChoice trial;
} SiteSearch;

static void find_tangent(const CountyPricer *pricer, const CountyChoice *choice, Tangent *tangent) {
    const ContractModel *model = pricer->model;
    const CountyModel *county = pricer->county;
    tangent->bound = choice->bound;
    for (size_t s = 0; s < county->site_count; s++) {
        const SiteOption *site = &county->sites[s];
        double charge = model->site_unit * pricer->prices[site_cell(model, site->kind)];
        for (size_t year = 0; year < model->years; year++) {
            charge += site->cost[year] * pricer->dollar_prices[year][site->kind];
        }
        tangent->sites[s] = choice->sites[s];
        tangent->up[s] = charge;
        tangent->down[s] = -charge;
    }
    for (size_t year = 0; year < model->years; year++) {
        const RankedOffer *offer = county->offers + county->curves[year].first;
        for (const RankedOffer *end = offer + county->curves[year].count; offer < end; offer++) {
            if (offer->site == OFFER_NO_SITE) {
                continue;
            }
            double reduced = offer->cost * pricer->dollar_prices[year][offer->kind] -
                             offer->effect * pricer->marginals[year];
            const SiteOption *site = &county->sites[offer->site];
            double each = reduced < 0 ? site->capacity : site->least_caseload;
            double places = each * choice->sites[offer->site];
            double size = reduced < 0 ? offer->size : INFINITY;
            tangent->up[offer->site] += reduced * within(size - places, 0, each);
            tangent->down[offer->site] -= reduced * within(size - places + each, 0, each);
        }
    }
}

static double rise_to(const Tangent *tangent, size_t s, int sites) {
    int more = sites - tangent->sites[s];
    return more > 0 ? more * tangent->up[s] : -more * tangent->down[s];
}

static int nearest(int sites, const SiteBox *box, size_t s) {
    return sites < box->least[s] ? box->least[s] : sites > box->most[s] ? box->most[s] : sites;
}

static double least_rise(const Tangent *tangent, const SiteBox *box, size_t s) {
    return smaller(rise_to(tangent, s, nearest(tangent->sites[s], box, s)),
                   smaller(rise_to(tangent, s, box->least[s]), rise_to(tangent, s, box->most[s])));
}

static double bound_in(const SiteSearch *search, const Tangent *tangent, const SiteBox *box) {
    double bound = tangent->bound;
    for (size_t s = 0; s < search->count; s++) {
        bound += least_rise(tangent, box, s);
    }
    return bound;
}

/* Whether a floor is in reach, alone and under each ceiling on the same years. */
static bool may_reach(const CountyModel *county, const CountyRows *rows, const CountyRow *row,
                      const SiteBox *box) {
    double most = contracts_reach(county, row->kinds, row->years, box->most, true);
    for (const CountyRow *cap = rows->items; cap < rows->items + rows->count; cap++) {
        if (cap != row && cap->upper < INFINITY && cap->years == row->years) {
            double outside =
                contracts_reach(county, row->kinds & ~cap->kinds, row->years, box->most, true);
            double rivals =
                contracts_reach(county, cap->kinds & ~row->kinds, row->years, box->least, false);
            most = smaller(most, cap->upper - rivals + outside);
        }
    }
    return most >= row->lower - 2 * ROW_TOLERANCE;
}

static bool may_keep_dollars(const CountyModel *county, const CountyRows *rows,
                             const SiteBox *box) {
    for (size_t n = 0; n < rows->count; n++) {
        const CountyRow *row = &rows->items[n];
        if ((row->upper < INFINITY && contracts_reach(county, row->kinds, row->years, box->least,
                                                      false) > row->upper + ROW_TOLERANCE) ||
            (row->lower > 0 && !may_reach(county, rows, row, box))) {
            return false;
        }
    }
    return true;
}

/* False if an own row, or a pair of them, rules out the whole box. */
static bool may_keep_rows(const CountyPricer *pricer, const SiteBox *box) {
    const CountyModel *county = pricer->county;
    if (county->own == NULL) {
        return true;
    }
    for (size_t n = 0; n < county->own->on_sites.count; n++) {
        const CountyRow *row = &county->own->on_sites.items[n];
        int least = 0;
        int most = 0;
        for (size_t s = 0; s < county->site_count; s++) {
            least += mask_has(row->kinds, county->sites[s].kind) ? box->least[s] : 0;
            most += mask_has(row->kinds, county->sites[s].kind) ? box->most[s] : 0;
        }
        if (least > row->upper || most < row->lower) {
            return false;
        }
    }
    bool may = may_keep_dollars(county, &county->own->across_years, box);
    for (size_t year = 0; may && year < pricer->model->years; year++) {
        may = may_keep_dollars(county, &county->own->by_year[year], box);
    }
    return may;
}

/* False if those sites break an own row. */
static bool try_sites(SiteSearch *search, const int *sites, Tangent *tangent) {
    CountyPricer *pricer = search->pricer;
    CountyChoice *trial = isinf(search->best->cost) ? search->best : &search->trial;
    if (pricer->county->own != NULL) {
        SiteBox point;
        memcpy(point.least, sites, sizeof point.least);
        memcpy(point.most, sites, sizeof point.most);
        if (!may_keep_rows(pricer, &point)) {
            return false;
        }
    }
    memcpy(trial->sites, sites, sizeof trial->sites);
    contracts_best_places(pricer, trial);
    if (isinf(trial->cost)) {
        return false;
    }
    find_tangent(pricer, trial, tangent);
    if (trial == search->best) {
        search->at_best = *tangent;
    } else if (trial->cost < search->best->cost - TIE * fabs(trial->cost)) {
        memcpy(search->best, trial,
               offsetof(CountyChoice, places) + pricer->county->offer_count * sizeof(double));
        search->at_best = *tangent;
    }
    return true;
}

/* Whether the box can be left, in which case its bound is noted. */
static bool is_done_with(SiteSearch *search, const SiteBox *box, const Tangent *tangent) {
    double bound = -INFINITY;
    if (isfinite(search->best->cost)) {
        bound = larger(bound_in(search, tangent, box), bound_in(search, &search->at_best, box));
    }
    double enough = search->best->bound - TIE * fabs(search->best->bound);
    if ((isfinite(bound) && bound >= enough) || ++search->boxes > MOST_BOXES) {
        search->bound = smaller(search->bound, bound);
        return true;
    }
    return !may_keep_rows(search->pricer, box);
}

static void explore(SiteSearch *search, SiteBox box, const int *start, const Tangent *known,
                    int stride);

/* For a box with a point that breaks an own row, which gives no tangent. */
static void halve(SiteSearch *search, const SiteBox *box, const int *sites, const Tangent *known) {
    size_t widest = 0;
    for (size_t s = 1; s < search->count; s++) {
        bool is_wider = box->most[s] - box->least[s] > box->most[widest] - box->least[widest];
        widest = is_wider ? s : widest;
    }
    if (search->count == 0 || box->least[widest] == box->most[widest]) {
        return;
    }
    SiteBox halves[2] = {*box, *box};
    halves[0].most[widest] = (box->least[widest] + box->most[widest]) / 2;
    halves[1].least[widest] = halves[0].most[widest] + 1;
    for (size_t half = 0; half < 2; half++) {
        if (!is_done_with(search, &halves[half], known)) {
            explore(search, halves[half], sites, known, 1);
        }
    }
}

/* Cuts off the side of the box on which the tangent falls furthest, and explores it. The stride
 * doubles while the search runs on, but never passes the middle of what is left. */
static bool explore_a_side(SiteSearch *search, SiteBox *box, const Tangent *tangent, int stride) {
    size_t s = 0;
    double fall = 0;
    for (size_t other = 0; other < search->count; other++) {
        double rise = least_rise(tangent, box, other);
        s = rise < fall ? other : s;
        fall = smaller(rise, fall);
    }
    if (fall == 0) {
        return false;
    }
    int start[CONTRACT_MAX_KINDS];
    memcpy(start, tangent->sites, sizeof start);
    SiteBox side = *box;
    bool is_up = rise_to(tangent, s, box->most[s]) == fall;
    if (is_up) {
        side.least[s] = start[s] + 1;
        box->most[s] = start[s];
    } else {
        side.most[s] = start[s] - 1;
        box->least[s] = start[s];
    }
    int half = (side.most[s] - side.least[s]) / 2 + 1;
    stride = stride < half ? stride : half;
    start[s] += is_up ? stride : -stride;
    if (!is_done_with(search, &side, tangent)) {
        explore(search, side, start, tangent, 2 * stride);
    }
    return true;
}

static void explore(SiteSearch *search, SiteBox box, const int *start, const Tangent *known,
                    int stride) {
    int sites[CONTRACT_MAX_KINDS] = {0};
    for (size_t s = 0; s < search->count; s++) {
        sites[s] = nearest(start[s], &box, s);
    }
    Tangent tangent = {0};
    if (!try_sites(search, sites, &tangent)) {
        halve(search, &box, sites, known);
        return;
    }
    while (explore_a_side(search, &box, &tangent, stride)) {
        stride = 1;
    }
    search->bound = smaller(search->bound, tangent.bound);
}

void contracts_best_choice(CountyPricer *pricer, const SiteBox *box, CountyChoice *choice) {
    static const Tangent NONE = {.bound = -INFINITY};
    SiteSearch search;
    search.pricer = pricer;
    search.count = pricer->county->site_count;
    search.best = choice;
    search.bound = INFINITY;
    search.boxes = 0;
    choice->cost = INFINITY;
    choice->bound = INFINITY;
    explore(&search, *box, choice->sites, &NONE, 1);
    choice->bound = search.bound;
    choice->is_cut_short = search.boxes > MOST_BOXES;
}
