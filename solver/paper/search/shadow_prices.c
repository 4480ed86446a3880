/* Where a limit is met exactly, many multipliers fit it, from the worth of the next unit up to the
 * loss from one fewer. Easing the limit a little picks the first, which is the one asked for. */
#include "solver/paper/search/steps.h"

#include <math.h>
#include <string.h>

static const double EASING_UNITS = 1e-3;
static const double PRECISION = 1e-9;
static const double ESTIMATE_PRECISION = 1e-7;

static bool solves(PaperSearch *search, NodePurpose purpose, double precision) {
    search->bound = -INFINITY;
    NodeGoal goal = {purpose, INFINITY, precision};
    return search_apply_domain(search) && generate_columns(search, goal) == NODE_SOLVED;
}

static bool solves_with_eased_budgets(PaperSearch *search) {
    SharedRow *rows = search->rows->items;
    SharedRow kept[MAX_PERIODS];
    memcpy(kept, rows, search->rows->periods * sizeof(SharedRow));
    for (size_t k = 0; k < search->rows->periods; k++) {
        rows[k].upper += EASING_UNITS * rows[k].unit;
    }
    bool solved = solves(search, FOR_NEARBY, PRECISION);
    memcpy(rows, kept, search->rows->periods * sizeof(SharedRow));
    return solved;
}

static double value_at(const Pricer *pricer, int facilities) {
    Span allowed = pricer->rows->options->counties[pricer->county].allowed;
    if (facilities < allowed.least || facilities > allowed.most) {
        return NAN;
    }
    OptionChoice choice;
    pricer_choose(pricer, (Span){facilities, facilities}, facilities, &choice);
    return isinf(choice.value) ? NAN : choice.value;
}

/* The multipliers belong to a mix of plans, so a move away from this one can look like a gain. */
static double rise(double from, double to) {
    return isnan(to) ? NAN : fmax(to - from, 0);
}

static void find_margins(PaperSearch *search, const RowPrices *prices) {
    Pricer pricer;
    pricer_start(&pricer, search->rows, prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        int facilities = search->result.plan.facilities[i];
        pricer_select(&pricer, i);
        double value = value_at(&pricer, facilities);
        search->result.margins[i] = (PaperMargin){
            .one_more = rise(value, value_at(&pricer, facilities + 1)),
            .one_fewer = rise(value, value_at(&pricer, facilities - 1)),
        };
    }
}

static void set_budget_prices(PaperSearch *search, const RowPrices *prices) {
    for (size_t k = 0; k < search->rows->periods; k++) {
        search->result.prices.budget[k] = fmax(prices->of_row[k], 0) + 0.0;
    }
}

static void price_budgets(PaperSearch *search) {
    for (size_t i = 0; i < search->problem->county_count; i++) {
        int facilities = search->result.plan.facilities[i];
        search->domain[i] = (Span){facilities, facilities};
    }
    double cost = search->result.cost;
    bool budgets_are_best =
        cost - search->result.root_bound <= 2 * fmax(PRECISION * fabs(cost), search->root_slack);
    if (!budgets_are_best && solves(search, FOR_PRICES, PRECISION)) {
        mix_keep_as_plan(search);
    }
    if (solves_with_eased_budgets(search)) {
        set_budget_prices(search, &search->master->prices);
    }
}

/* How far the root's bound falls with one more facility. Where the allowance is used up or is 0,
 * its multiplier alone could be anything above that. */
static void price_facility(PaperSearch *search, double multiplier) {
    SharedRow *row = &search->rows->items[search->rows->facility_row];
    search->result.prices.facility = multiplier;
    for (size_t i = 0; i < search->problem->county_count; i++) {
        search->domain[i] = search_first_domain(search, i);
    }
    row->upper += 1;
    if (multiplier > 0 && solves(search, FOR_PRICES, ESTIMATE_PRECISION)) {
        double fall = search->result.root_bound - search->bound;
        search->result.prices.facility = fmin(fmax(fall, 0), multiplier);
    }
    row->upper -= 1;
}

void find_prices(PaperSearch *search, const RowPrices *root_prices) {
    set_budget_prices(search, root_prices);
    find_margins(search, root_prices);
    search_free_counts(search);
    price_facility(search, fmax(root_prices->of_row[search->rows->facility_row], 0) + 0.0);
    options_lift_implied_ceilings(search->options);
    price_budgets(search);
}
