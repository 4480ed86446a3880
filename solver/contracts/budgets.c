/* Plans under the budgets alone, without a master. Most requests have no other row.
 *
 * At given sites, let t be minus the logarithm of a year's price. As t rises each offer fills along
 * a ramp, so the year's dollars are piecewise linear in t, and a budget is met by finding a root.
 * Like years follow the same path, so the one with more money has no fewer places in any offer. */
#include "solver/contracts/pricing.h"
#include "solver/contracts/search.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* At an evenness of 0 a ramp would be a step. So narrow a one shares the money among ties. */
static const double NARROWEST_RAMP = 1e-7;
static const double MET = 1e-5; /* dollars */

enum {
    MOST_BUDGETS = 2 * CONTRACT_MAX_YEARS,
    MOST_ROOT_STEPS = 200,
    MOST_PASSES = 6,
};

typedef struct {
    double start; /* in t */
    double slope; /* dollars for each unit of t */
    double dollars;
} Ramp;

/* A value of t. A double alone could not tell apart the cents on a steep ramp. */
typedef struct {
    double at;
    double past;
} PathPoint;

typedef struct {
    Ramp *ramps; /* one for each offer, in the counties' order */
    size_t count;
    double least; /* dollars of the sites and their least caseloads */
    double most;
    double first; /* of the ramps' starts */
    double last;  /* of their ends */
    PathPoint point;
} YearPath;

struct BudgetPath {
    const ContractModel *model;
    Arena *arena;
    const LinkingRow *budgets[MOST_BUDGETS]; /* each after those whose years it has */
    size_t count;
    bool has_only_budgets;
    YearPath years[CONTRACT_MAX_YEARS];
    double guess; /* of t */
};

static unsigned years_of(const BudgetPath *path, const LinkingRow *row) {
    return path->model->problem->rows[row->source].years & ((1U << path->model->years) - 1);
}

static bool is_budget(const BudgetPath *path, const LinkingRow *row) {
    const ContractModel *model = path->model;
    unsigned years = years_of(path, row);
    bool nests = path->count < MOST_BUDGETS;
    for (size_t n = 0; n < path->count; n++) {
        unsigned earlier = years_of(path, path->budgets[n]);
        nests = nests && ((earlier & years) == 0 || (earlier & years) == earlier);
    }
    return nests && row->zone_count == model->zone_count && isinf(row->lower) &&
           row->cell_count == model->classes * (size_t)__builtin_popcount(years);
}

BudgetPath *contracts_budget_path(const ContractModel *model, Arena *arena) {
    BudgetPath *path = ARENA_NEW(arena, BudgetPath, 1);
    *path = (BudgetPath){model, arena, .has_only_budgets = !model->has_own_dollars,
                         .guess = -log(model->usual_price)};
    for (const LinkingRow *row = model->rows; row < model->rows + model->row_count; row++) {
        if (row->measure == ROW_DOLLARS && is_budget(path, row)) {
            path->budgets[path->count++] = row;
        } else if (row->measure == ROW_DOLLARS) {
            path->has_only_budgets = false;
        }
    }
    for (size_t year = 0; year < model->years; year++) {
        for (size_t i = 0; i < model->problem->county_count; i++) {
            path->years[year].count += model->counties[i].curves[year].count;
        }
        path->years[year].ramps = ARENA_NEW(arena, Ramp, path->years[year].count);
    }
    return path;
}

bool contracts_has_only_budgets(const BudgetPath *path) {
    return path->has_only_budgets;
}

/* Also sets the plan's places to their least. */
static void lay_ramps(const CountyModel *county, size_t year, const ContractPlan *plan,
                      YearPath *path) {
    const RankedCurve *curve = &county->curves[year];
    const RankedOffer *offers = county->offers + curve->first;
    const int *sites = plan->sites + county->first_site;
    double room[CONTRACT_MAX_OFFERS];
    double z = curve->base;
    for (size_t s = 0; s < county->site_count; s++) {
        path->least += sites[s] * county->sites[s].cost[year];
    }
    for (size_t n = 0; n < curve->count; n++) {
        PlaceRange range = place_range(county, &offers[n], sites);
        plan->places[offers[n].source] = range.least;
        room[n] = curve->weight > 0 ? range.most - range.least : 0;
        z += range.least * offers[n].effect;
        path->least += range.least * offers[n].cost;
    }
    for (size_t n = 0; n < curve->count; n++) {
        Ramp *ramp = &path->ramps[path->count++];
        *ramp = (Ramp){0};
        if (room[n] > 0) {
            double width = larger(curve->decay * offers[n].effect * room[n], NARROWEST_RAMP);
            ramp->start = curve->decay * z - offers[n].log_worth;
            ramp->dollars = room[n] * offers[n].cost;
            ramp->slope = ramp->dollars / width;
            z += room[n] * offers[n].effect;
            path->most += ramp->dollars;
            path->first = smaller(path->first, ramp->start);
            path->last = larger(path->last, ramp->start + width);
        }
    }
}

static double dollars_on(const Ramp *ramp, PathPoint point) {
    return within(ramp->slope * (point.at - ramp->start + point.past), 0, ramp->dollars);
}

static bool is_before(PathPoint a, PathPoint b) {
    return a.at - b.at < b.past - a.past;
}

/* What some years spend if none goes past `point`, and the slope of that. */
static double spent_by(const BudgetPath *path, unsigned years, PathPoint point, double *slope) {
    double spent = 0;
    *slope = 0;
    for (; years != 0; years &= years - 1) {
        const YearPath *year = &path->years[__builtin_ctz(years)];
        bool moves = is_before(point, year->point);
        PathPoint reached = moves ? point : year->point;
        double dollars = year->least;
        double rate = 0;
        for (const Ramp *ramp = year->ramps; ramp < year->ramps + year->count; ramp++) {
            double taken = dollars_on(ramp, reached);
            dollars += taken;
            rate += (taken > 0) & (taken < ramp->dollars) ? ramp->slope : 0;
        }
        spent += dollars;
        *slope += moves ? rate : 0;
    }
    return spent;
}

/* Newton's method, within a bracket that is halved where a step would leave it. */
static PathPoint find_root(const BudgetPath *path, unsigned years, double budget, double low,
                           double high) {
    PathPoint point = {within(path->guess, low, high), 0};
    PathPoint below = {low, 0};
    for (size_t step = 0; step < MOST_ROOT_STEPS; step++) {
        double slope = 0;
        double left = budget - spent_by(path, years, point, &slope);
        if (fabs(left) <= MET + 1e-14 * budget) {
            return point;
        }
        if (left > 0) {
            below = point;
        } else {
            high = point.at + point.past;
        }
        double move = point.past + left / slope;
        if (fabs(move) < NARROWEST_RAMP / 1000) {
            point.past = move;
        } else if (point.at + move > below.at && point.at + move < high) {
            point = (PathPoint){point.at + move, 0};
        } else {
            point = (PathPoint){(below.at + high) / 2, 0};
        }
    }
    return below;
}

/* Holds its years back to where they meet it, which is returned. NAN if nothing can. */
static double meet_budget(BudgetPath *path, const LinkingRow *budget) {
    unsigned years = years_of(path, budget);
    YearPath all = {.first = INFINITY, .last = -INFINITY};
    bool is_held = false;
    for (unsigned each = years; each != 0; each &= each - 1) {
        const YearPath *year = &path->years[__builtin_ctz(each)];
        all.least += year->least;
        all.most += year->least + year->most;
        all.first = smaller(all.first, year->first);
        all.last = larger(all.last, year->last);
        is_held = is_held || year->point.at < year->last;
    }
    double slope = 0;
    if (all.least > budget->upper + ROW_TOLERANCE) {
        return NAN;
    }
    if ((is_held ? spent_by(path, years, (PathPoint){all.last + 1, 0}, &slope) : all.most) <=
        larger(budget->upper, all.least)) {
        return INFINITY;
    }
    PathPoint point = {all.first, 0};
    if (all.least < budget->upper) {
        point = find_root(path, years, budget->upper, all.first, all.last);
    }
    for (; years != 0; years &= years - 1) {
        YearPath *year = &path->years[__builtin_ctz(years)];
        year->point = is_before(point, year->point) ? point : year->point;
    }
    return path->guess = point.at;
}

/* Adds the ramps' places to the plan's, and returns the year's objective. */
static double take_ramps(const BudgetPath *path, size_t year, const ContractPlan *plan) {
    const Ramp *ramp = path->years[year].ramps;
    double objective = 0;
    for (size_t i = 0; i < path->model->problem->county_count; i++) {
        const CountyModel *county = &path->model->counties[i];
        const RankedCurve *curve = &county->curves[year];
        double z = curve->base;
        for (size_t o = curve->first; o < curve->first + curve->count; o++) {
            const RankedOffer *offer = &county->offers[o];
            double dollars = dollars_on(ramp++, path->years[year].point);
            if (dollars > 0) {
                plan->places[offer->source] += dollars / offer->cost;
            }
            z += plan->places[offer->source] * offer->effect;
        }
        objective +=
            curve->weight * (curve->decay > 0 ? expm1(-curve->decay * z) / curve->decay : -z);
    }
    return objective;
}

double contracts_spend_budgets(BudgetPath *path, const ContractPlan *plan, double *prices) {
    const ContractModel *model = path->model;
    for (size_t year = 0; year < model->years; year++) {
        YearPath *each = &path->years[year];
        *each = (YearPath){each->ramps, .first = INFINITY, .last = -INFINITY};
        for (size_t i = 0; i < model->problem->county_count; i++) {
            lay_ramps(&model->counties[i], year, plan, each);
        }
        each->point.at = DBL_MAX;
    }
    double roots[MOST_BUDGETS];
    for (size_t n = 0; n < path->count; n++) {
        roots[n] = meet_budget(path, path->budgets[n]);
        if (isnan(roots[n])) {
            return INFINITY;
        }
    }
    double year_prices[CONTRACT_MAX_YEARS] = {0};
    for (size_t n = path->count; n-- > 0;) {
        unsigned years = years_of(path, path->budgets[n]);
        double price = larger(0, exp(-roots[n]) - year_prices[__builtin_ctz(years)]);
        prices[path->budgets[n]->source] = price;
        for (; years != 0; years &= years - 1) {
            year_prices[__builtin_ctz(years)] += price;
        }
    }
    double objective = 0;
    for (size_t year = 0; year < model->years; year++) {
        objective += take_ramps(path, year, plan);
    }
    return objective;
}

/* Moves `sites` to each county's best at the budgets' prices, and returns the bound. */
static double price_sites(const BudgetPath *path, const double *prices, int *sites, bool *moves) {
    const ContractModel *model = path->model;
    double cell_prices[MAX_CELLS] = {0};
    double credit = 0;
    for (size_t n = 0; n < path->count; n++) {
        const LinkingRow *budget = path->budgets[n];
        credit += prices[budget->source] * budget->upper;
        for (size_t c = 0; c < budget->cell_count; c++) {
            cell_prices[budget->cells[c]] += prices[budget->source];
        }
    }
    CountyPricer pricer = {model, .prices = cell_prices};
    double bound = 0;
    *moves = false;
    for (size_t i = 0; i < model->problem->county_count; i++) {
        CountyModel county = model->counties[i];
        county.own = NULL;
        pricer.county = &county;
        SiteBox box;
        CountyChoice choice;
        for (size_t s = 0; s < county.site_count; s++) {
            box.least[s] = 0;
            box.most[s] = model->most_sites[county.first_site + s];
            choice.sites[s] = sites[county.first_site + s];
        }
        contracts_best_choice(&pricer, &box, &choice);
        for (size_t s = 0; s < county.site_count; s++) {
            *moves |= sites[county.first_site + s] != choice.sites[s];
            sites[county.first_site + s] = choice.sites[s];
        }
        bound += choice.bound;
    }
    return bound - credit - BOUND_ROUNDING * (fabs(bound) + credit);
}

/* Prices choose sites, and those sites' places give prices back, which overshoot. The next prices
 * lie between the two, by a secant on the logarithm of what the budgets are worth. */
typedef struct {
    double worth; /* at the latest prices */
    double miss;  /* to the prices that came back */
} Secant;

static void next_prices(const BudgetPath *path, const double *back, Secant *secant,
                        double *prices) {
    double worth = 0;
    double worth_back = 0;
    for (size_t n = 0; n < path->count; n++) {
        worth += prices[path->budgets[n]->source] * path->budgets[n]->upper;
        worth_back += back[path->budgets[n]->source] * path->budgets[n]->upper;
    }
    Secant next = {log(worth), log(worth_back / worth)};
    double share = (next.worth - secant->worth) / (secant->miss - next.miss);
    share = share > 0 ? smaller(share, 1) : 0.5;
    for (size_t n = 0; n < path->count; n++) {
        size_t r = path->budgets[n]->source;
        prices[r] += share * (back[r] - prices[r]);
    }
    *secant = next;
}

void contracts_plan_budgets(BudgetPath *path, double gap, ContractsFound *found) {
    const ContractProblem *problem = path->model->problem;
    size_t price_bytes = problem->row_count * sizeof(double);
    found->objective = contracts_spend_budgets(path, &found->plan, found->prices);
    double *prices = arena_copy(path->arena, found->prices, 1, price_bytes);
    double *back = arena_copy(path->arena, found->prices, 1, price_bytes);
    int *sites = ARENA_NEW(path->arena, int, problem->site_count);
    double *places = NULL;
    Secant secant = {NAN, NAN};
    for (size_t pass = 0; pass < MOST_PASSES; pass++) {
        bool moves = false;
        found->bound = larger(found->bound, price_sites(path, prices, sites, &moves));
        double objective = INFINITY;
        if (moves) {
            places = places != NULL ? places : ARENA_NEW(path->arena, double, problem->offer_count);
            objective = contracts_spend_budgets(path, &(ContractPlan){places, sites}, back);
        }
        if (objective < found->objective) {
            double *spare = found->plan.places;
            found->objective = objective;
            found->plan.places = places;
            places = spare;
            memcpy(found->plan.sites, sites, problem->site_count * sizeof(int));
            memcpy(found->prices, back, price_bytes);
        }
        if (found->objective - found->bound <= gap * fabs(found->objective)) {
            return;
        }
        for (size_t n = 0; moves && isinf(objective) && n < path->count; n++) {
            size_t r = path->budgets[n]->source;
            back[r] = larger(2 * prices[r], path->model->usual_price);
        }
        next_prices(path, back, &secant, prices);
    }
}
