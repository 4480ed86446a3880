/* A county's best places at given sites and prices.
 *
 * Each site gets its least caseload. The other places are taken in order of charge over effect,
 * each until the curve's slope has fallen to that ratio. An own row within one year and class only
 * narrows its offers, since their order does not depend on the price. Any other own row adds a
 * multiplier to its dollars' price, found by a search in that one variable. */
#include "solver/contracts/pricing.h"

#include <math.h>
#include <string.h>

enum {
    ALL_YEARS = CONTRACT_MAX_YEARS,
    MOST_TRIALS = 100,
};

/* Of a multiplier, as multiples of the prices that it is added to. */
static const double FIRST_STEP = 0.5;
static const double GROWTH = 4;
static const double LARGEST = 1e9;

typedef struct {
    double objective;
    double cost; /* with the charges for places, or INFINITY */
    double bound;
} Valued;

typedef struct {
    CountyPricer *pricer;
    const int *sites;
    double *places;
    const double *prices; /* of the cells, with the multipliers of the rows being searched */
} Filling;

static const Valued NO_PLACES = {0, INFINITY, INFINITY};

/* The row's bounds, less what the sites themselves cost. */
static CountyRow net_of_sites(const Filling *filling, CountyRow row) {
    const CountyModel *county = filling->pricer->county;
    double dollars = 0;
    for (size_t s = 0; s < county->site_count; s++) {
        if (filling->sites[s] == 0 || !mask_has(row.kinds, county->sites[s].kind)) {
            continue;
        }
        for (unsigned years = row.years; years != 0; years &= years - 1) {
            dollars += filling->sites[s] * county->sites[s].cost[__builtin_ctz(years)];
        }
    }
    row.lower -= dollars;
    row.upper -= dollars;
    return row;
}

/* The effects for a dollar at which a row's floor and ceiling cut its offers. */
typedef struct {
    double at_floor;
    double at_ceiling;
} CutOffs;

static bool narrow(CountyRow row, const RankedOffer *offers, size_t count, double *least,
                   double *most, CutOffs *cut) {
    double dollars = 0;
    for (size_t n = 0; n < count; n++) {
        dollars += mask_has(row.kinds, offers[n].kind) ? offers[n].cost * least[n] : 0;
    }
    double owed = row.lower - dollars;
    double room = row.upper - dollars;
    bool fits = room >= -ROW_TOLERANCE;
    *cut = (CutOffs){INFINITY, 0};
    for (size_t n = 0; n < count; n++) {
        double spare = (most[n] - least[n]) * offers[n].cost;
        if (spare <= 0 || !mask_has(row.kinds, offers[n].kind)) {
            continue;
        }
        double yield = offers[n].effect / offers[n].cost;
        if (spare > room) {
            most[n] = least[n] + larger(room, 0) / offers[n].cost;
            cut->at_ceiling = larger(cut->at_ceiling, yield);
        }
        if (owed > 0) {
            least[n] = smaller(most[n], least[n] + owed / offers[n].cost);
            cut->at_floor = yield;
        }
        room -= spare;
        owed -= spare;
    }
    return fits && owed <= ROW_TOLERANCE;
}

/* From the outermost row inwards, each raises or lowers its dollars' price to their worth. */
static void find_multipliers(CountyPricer *pricer, size_t year, const CutOffs *cuts) {
    const CountyRows *rows = &pricer->county->own->by_year[year];
    double *prices = pricer->dollar_prices[year];
    double marginal = pricer->marginals[year];
    for (size_t n = rows->count; n-- > rows->dualised;) {
        const CountyRow *row = &rows->items[n];
        const CutOffs *cut = &cuts[n - rows->dualised];
        double price = prices[__builtin_ctz(row->kinds)];
        double worth = cut->at_ceiling > 0 ? larger(price, marginal * cut->at_ceiling) : price;
        worth = isfinite(cut->at_floor) ? smaller(worth, marginal * cut->at_floor) : worth;
        for (unsigned kinds = row->kinds; kinds != 0; kinds &= kinds - 1) {
            prices[__builtin_ctz(kinds)] = worth;
        }
        pricer->multipliers[row->source] = worth - price;
    }
}

static double log_of_price(CountyPricer *pricer, size_t cell, double price) {
    if (pricer->logged_prices[cell] != price) {
        pricer->logged_prices[cell] = price;
        pricer->logs[cell] = log(price);
    }
    return pricer->logs[cell];
}

/* Raises the places from their least, the offer with the highest worth for its charge first. */
static Valued take_places(const Filling *filling, size_t year, const double *most) {
    CountyPricer *pricer = filling->pricer;
    const RankedCurve *curve = &pricer->county->curves[year];
    const RankedOffer *offers = pricer->county->offers + curve->first;
    size_t first_cell = year * pricer->model->classes;
    const double *prices = filling->prices + first_cell;
    double *places = filling->places + curve->first;
    double levels[CONTRACT_MAX_OFFERS]; /* of η z / f, up to which an offer pays */
    uint8_t order[CONTRACT_MAX_OFFERS];
    size_t count = 0;
    double z = curve->base;
    for (size_t n = 0; n < curve->count; n++) {
        size_t kind_class = offers[n].kind_class;
        double price = prices[kind_class];
        if (price > 0 && most[n] > places[n]) {
            levels[n] = offers[n].log_worth - log_of_price(pricer, first_cell + kind_class, price);
            size_t at = count++;
            for (; at > 0 && levels[order[at - 1]] < levels[n]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = (uint8_t)n;
        } else if (price < 0 || curve->weight > 0) {
            places[n] = most[n];
        }
        z += offers[n].effect * places[n];
    }
    for (size_t k = 0; k < count && levels[order[k]] > curve->decay * z; k++) {
        size_t n = order[k];
        double more = most[n] - places[n];
        double spare = levels[n] - curve->decay * z;
        double rate = curve->decay * offers[n].effect;
        more = more * rate > spare ? spare / rate : more;
        places[n] += more;
        z += more * offers[n].effect;
    }
    double fall = curve->decay > 0 ? expm1(-curve->decay * z) : 0;
    pricer->marginals[year] = curve->weight * (fall > -0.99 ? 1 + fall : exp(-curve->decay * z));
    double objective = curve->weight * (curve->decay > 0 ? fall / curve->decay : -z);
    double cost = objective;
    for (size_t n = 0; n < curve->count; n++) {
        cost += prices[offers[n].kind_class] * offers[n].cost * places[n];
    }
    return (Valued){objective, cost, cost};
}

static Valued fill_curve(const Filling *filling, size_t year) {
    CountyPricer *pricer = filling->pricer;
    const CountyModel *county = pricer->county;
    const RankedCurve *curve = &county->curves[year];
    const RankedOffer *offers = county->offers + curve->first;
    double *least = filling->places + curve->first;
    double most[CONTRACT_MAX_OFFERS];
    for (size_t n = 0; n < curve->count; n++) {
        PlaceRange range = place_range(county, &offers[n], filling->sites);
        least[n] = range.least;
        most[n] = range.most;
    }
    for (size_t kind = 0; kind < pricer->model->kinds; kind++) {
        pricer->dollar_prices[year][kind] = filling->prices[dollar_cell(pricer->model, year, kind)];
    }
    if (county->own == NULL) {
        return take_places(filling, year, most);
    }
    const CountyRows *rows = &county->own->by_year[year];
    CutOffs cuts[rows->count - rows->dualised + 1];
    for (size_t n = rows->dualised; n < rows->count; n++) {
        CountyRow row = net_of_sites(filling, rows->items[n]);
        if (!narrow(row, offers, curve->count, least, most, &cuts[n - rows->dualised])) {
            return NO_PLACES;
        }
    }
    Valued valued = take_places(filling, year, most);
    find_multipliers(pricer, year, cuts);
    return valued;
}

static Valued fill(const Filling *filling, size_t year, size_t depth);

/* The search for one own row's multiplier. */
typedef struct {
    const Filling *filling;
    size_t year;
    size_t depth;
    CountyRow row;
    size_t first; /* of the offers that it fills */
    size_t count;
} RowSearch;

typedef struct {
    double multiplier;
    double dollars;
    Valued valued; /* its cost is without the multiplier, and its bound holds under the row */
    double places[MAX_COUNTY_OFFERS];
} RowTrial;

static void try_multiplier(const RowSearch *search, double multiplier, RowTrial *trial) {
    CountyPricer *pricer = search->filling->pricer;
    const CountyRow *row = &search->row;
    double prices[MAX_CELLS];
    memcpy(prices, search->filling->prices, pricer->model->cells * sizeof(double));
    for (unsigned years = row->years; years != 0; years &= years - 1) {
        for (unsigned kinds = row->kinds; kinds != 0; kinds &= kinds - 1) {
            size_t cell = dollar_cell(pricer->model, (size_t)__builtin_ctz(years),
                                      (size_t)__builtin_ctz(kinds));
            prices[cell] = search->filling->prices[cell] + multiplier;
        }
    }
    memset(trial->places + search->first, 0, search->count * sizeof(double));
    Filling inner = {pricer, search->filling->sites, trial->places, prices};
    trial->valued = fill(&inner, search->year, search->depth + 1);
    trial->multiplier = multiplier;
    trial->dollars = 0;
    pricer->multipliers[row->source] = multiplier;
    for (unsigned years = row->years; years != 0 && isfinite(trial->valued.cost);
         years &= years - 1) {
        const RankedCurve *curve = &pricer->county->curves[__builtin_ctz(years)];
        for (size_t o = curve->first; o < curve->first + curve->count; o++) {
            const RankedOffer *offer = &pricer->county->offers[o];
            trial->dollars +=
                mask_has(row->kinds, offer->kind) ? offer->cost * trial->places[o] : 0;
        }
    }
    if (multiplier != 0) {
        trial->valued.cost -= multiplier * trial->dollars;
        trial->valued.bound -= multiplier * (multiplier > 0 ? row->upper : row->lower);
    }
}

static Valued mix_trials(const RowSearch *search, const RowTrial *a, const RowTrial *b,
                         double share, double bound) {
    for (size_t o = search->first; o < search->first + search->count; o++) {
        search->filling->places[o] = a->places[o] + share * (b->places[o] - a->places[o]);
    }
    return (Valued){a->valued.objective + share * (b->valued.objective - a->valued.objective),
                    a->valued.cost + share * (b->valued.cost - a->valued.cost), bound};
}

static double scale_of_prices(const Filling *filling) {
    const ContractModel *model = filling->pricer->model;
    double scale = model->usual_price;
    for (size_t cell = 0; cell < model->years * model->classes; cell++) {
        scale = larger(scale, fabs(filling->prices[cell]));
    }
    return scale;
}

/* `near` misses the target and `far` passes it. Secants are quick where the dollars change
 * smoothly, and the meeting of the two tangents finds a jump, so they take turns. */
static Valued close_in(const RowSearch *search, double target, RowTrial *near, RowTrial *far,
                       RowTrial *spare) {
    double tolerance = search->filling->pricer->precision * scale_of_prices(search->filling) *
                       larger(near->dollars, far->dollars);
    double bound = far->valued.bound;
    for (size_t trial = 0;; trial++) {
        double span = far->dollars - near->dollars;
        double share = within((target - near->dollars) / span, 0, 1);
        double rise = far->valued.cost - near->valued.cost;
        if (near->valued.cost + share * rise - bound <= tolerance || trial == MOST_TRIALS) {
            return mix_trials(search, near, far, share, bound);
        }
        double secant = near->multiplier + share * (far->multiplier - near->multiplier);
        double meeting = within(-rise / span, smaller(near->multiplier, far->multiplier),
                                larger(near->multiplier, far->multiplier));
        try_multiplier(search, trial % 2 == 0 ? secant : meeting, spare);
        bound = spare->valued.bound;
        RowTrial *latest = spare;
        RowTrial **replaced = (latest->dollars - target) * span >= 0 ? &far : &near;
        spare = *replaced;
        *replaced = latest;
    }
}

static Valued keep_row(const RowSearch *search) {
    RowTrial trials[3];
    RowTrial *near = &trials[0];
    RowTrial *far = &trials[1];
    try_multiplier(search, 0, near);
    if (isinf(near->valued.cost)) {
        return NO_PLACES;
    }
    double target = within(near->dollars, search->row.lower, search->row.upper);
    if (fabs(near->dollars - target) <= ROW_TOLERANCE) {
        return mix_trials(search, near, near, 0, near->valued.bound);
    }
    double sign = near->dollars > target ? 1 : -1;
    double scale = scale_of_prices(search->filling);
    double step = FIRST_STEP;
    while (step < LARGEST * exp(smaller(search->filling->pricer->model->problem->evenness, 20))) {
        try_multiplier(search, sign * step * scale, far);
        if (sign * (far->dollars - target) <= ROW_TOLERANCE) {
            return close_in(search, target, near, far, &trials[2]);
        }
        RowTrial *swapped = near;
        near = far;
        far = swapped;
        step *= larger(GROWTH, step);
    }
    return NO_PLACES;
}

/* Fills one year or all, under their dualised rows from `depth` on. */
static Valued fill(const Filling *filling, size_t year, size_t depth) {
    const CountyModel *county = filling->pricer->county;
    if (county->own == NULL) {
        return fill_curve(filling, year);
    }
    bool is_all = year == ALL_YEARS;
    const CountyRows *rows = is_all ? &county->own->across_years : &county->own->by_year[year];
    if (depth < rows->dualised) {
        return keep_row(
            &(RowSearch){filling, year, depth, net_of_sites(filling, rows->items[depth]),
                         .first = is_all ? 0 : county->curves[year].first,
                         .count = is_all ? county->offer_count : county->curves[year].count});
    }
    if (!is_all) {
        return fill_curve(filling, year);
    }
    Valued sum = {0};
    for (size_t each = 0; each < filling->pricer->model->years && isfinite(sum.cost); each++) {
        Valued valued = fill(filling, each, 0);
        sum = (Valued){sum.objective + valued.objective, sum.cost + valued.cost,
                       sum.bound + valued.bound};
    }
    return sum;
}

void contracts_best_places(CountyPricer *pricer, CountyChoice *choice) {
    const ContractModel *model = pricer->model;
    const CountyModel *county = pricer->county;
    double charges = 0;
    for (size_t s = 0; s < county->site_count; s++) {
        const SiteOption *site = &county->sites[s];
        charges +=
            choice->sites[s] * model->site_unit * pricer->prices[site_cell(model, site->kind)];
        for (size_t year = 0; choice->sites[s] > 0 && year < model->years; year++) {
            charges += choice->sites[s] * site->cost[year] *
                       pricer->prices[dollar_cell(model, year, site->kind)];
        }
    }
    choice->cost = charges;
    choice->bound = charges;
    Filling filling = {pricer, choice->sites, choice->places, pricer->prices};
    size_t years = years_in_block(model, county);
    for (size_t year = 0; year < model->years && isfinite(choice->cost); year += years) {
        Valued valued = fill(&filling, years > 1 ? ALL_YEARS : year, 0);
        choice->objectives[year] = valued.objective;
        choice->cost += valued.cost;
        choice->bound += valued.bound;
    }
}
