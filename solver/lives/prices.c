#include "solver/lives/prices.h"

#include "base/memory.h"
#include "solver/lives/check/parts.h"
#include "solver/lives/search/patients.h"
#include "solver/lives/search/rules.h"
#include "solver/lives/search/shelf.h"
#include "solver/lives/usage.h"

#include <math.h>
#include <string.h>

static bool is_at(double used, double allowed) {
    const double cents = 0.02;
    const double share = 1e-7;
    return isfinite(allowed) && fabs(used - allowed) <= cents + share * allowed;
}

static unsigned years_at_bound(const LivesProblem *problem, const LivesPlan *plan,
                               const LivesLimit *limit, LivesBound bound) {
    if (limit->bounds[bound] == lives_no_bound(bound)) {
        return 0;
    }
    unsigned in_force = lives_years_in_force(problem, limit);
    unsigned years = 0;
    for (size_t year = 0; year < lives_years(problem); year++) {
        if (lives_picks(in_force, year)) {
            LivesUsage usage = lives_limit_usage(problem, plan, limit, bound, year);
            years |= is_at(usage.used, usage.allowed) ? 1U << year : 0;
        }
    }
    return years;
}

static void find_cuts(const LivesProblem *problem, const LivesPlan *plan, bool *binds) {
    LivesAudit audit = {.problem = problem, .plan = plan};
    lives_fair_patients(problem, audit.fair_patients);
    size_t first = problem->amendment->from_period;
    for (size_t i = 0; i < problem->county_count; i++) {
        double least = lives_cut_floor(&audit, i);
        double dollars = lives_county_dollars(problem, plan, i, LIVES_ALL, first, MAX_HORIZON);
        binds[i] = least > 0 && is_at(dollars, least);
    }
}

LivesPrices lives_find_binds(const LivesProblem *problem, const LivesPlan *plan) {
    LivesPrices prices = {.limits = allocate(problem->limit_count, sizeof(LivesLimitPrices)),
                          .cut_binds = allocate(problem->county_count, sizeof(bool))};
    if (problem->grants != NULL) {
        return prices;
    }
    for (size_t year = lives_first_quarter(problem) / LIVES_YEAR_QUARTERS;
         year < lives_years(problem); year++) {
        LivesUsage usage = lives_budget_usage(problem, plan, year);
        prices.budget_binds |= is_at(usage.used, usage.allowed) ? 1U << year : 0;
    }
    double sites = 0;
    for (size_t cell = 0; cell < lives_cell(problem, problem->county_count, 0, 0); cell++) {
        sites += plan->ordered[cell];
    }
    prices.site_cap_binds = sites == floor(problem->max_new_sites);
    for (size_t index = 0; index < problem->limit_count; index++) {
        for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
            prices.limits[index].binds[bound] =
                years_at_bound(problem, plan, &problem->limits[index], bound);
        }
    }
    if (problem->amendment != NULL) {
        find_cuts(problem, plan, prices.cut_binds);
    }
    return prices;
}

static void add_row_price(const Row *row, double price, LivesPrices *prices) {
    if (row->kind == LIVES_RULE_SITE_CAP) {
        prices->site = price;
    } else if (row->kind == LIVES_RULE_BUDGET) {
        for (size_t year = row->first_year; year <= row->last_year; year++) {
            prices->dollar[year] += price;
        }
    } else if (row->counts_sites) {
        prices->limits[row->limit].site = price;
    } else {
        prices->limits[row->limit].dollar[row->first_year] = price;
    }
}

/* A county's surcharge for a year goes to each of its own limits that binds on that side. */
static void add_own_prices(const Pool *pool, const Found *found, size_t county,
                           LivesLimitPrices *prices) {
    const double precision = 1e-14;
    const Model *model = pool->model;
    double patients[MAX_PATIENT_CELLS];
    Choice choice = {.patients = patients};
    memcpy(choice.sites, found->choices[county].sites, sizeof choice.sites);
    Charges charges;
    Cut cut;
    Pricing pricing = {.model = model, .precision = precision};
    lives_shelf_charges(pool, &pool->shelves[county], found->prices, &charges);
    lives_pricing_start(&pricing, &model->areas[county], &charges);
    lives_best_patients(&pricing, &choice, &cut);
    unsigned at_most = prices->binds[LIVES_MAX_BUDGET] | prices->binds[LIVES_MAX_SHARE];
    unsigned at_least = prices->binds[LIVES_MIN_BUDGET] | prices->binds[LIVES_MIN_SHARE];
    for (size_t year = model->first_year; year < model->years; year++) {
        double surcharge = pricing.menus[year].surcharge - pricing.total_surcharge;
        if (lives_picks(surcharge > 0 ? at_most : at_least, year)) {
            prices->dollar[year] = surcharge;
        }
    }
}

void lives_add_prices(const Model *model, const Found *found, LivesPrices *prices) {
    const LivesProblem *problem = model->problem;
    for (size_t r = 0; r < model->row_count; r++) {
        add_row_price(&model->rows[r], found->prices[r] * model->rows[r].unit, prices);
    }
    if (problem->limit_count == 0 || problem->grants != NULL) {
        return;
    }
    Pool pool = lives_pool_new(model, 0, 0);
    for (size_t index = 0; index < problem->limit_count; index++) {
        const LivesLimit *limit = &problem->limits[index];
        if (lives_limit_is_own(problem, limit)) {
            add_own_prices(&pool, found, limit->counties[0], &prices->limits[index]);
        }
    }
    lives_pool_free(&pool);
}
