/* Where a limit is met exactly, many multipliers fit it, from the worth of the next unit up to the
 * loss from one fewer. Easing the limit a little picks the first, which is the one asked for. */
#include "solver/search/shadow.h"

#include "solver/search/generation.h"
#include "solver/search/mix.h"

#include <math.h>
#include <string.h>

static const double EASING_UNITS = 1e-5;
static const double PRECISION = 1e-12;

static bool solves(Search *search) {
    search->bound = -INFINITY;
    Goal goal = {.cutoff = INFINITY, .precision = PRECISION};
    return search_apply_domain(search) && generate_columns(search, goal) == RELAXED_SOLVED;
}

static bool solves_eased(Search *search, size_t first_row, size_t end_row) {
    Row *rows = search->rows->items;
    Row kept[MAX_PERIODS];
    memcpy(kept, &rows[first_row], (end_row - first_row) * sizeof(Row));
    for (size_t r = first_row; r < end_row; r++) {
        rows[r].upper += EASING_UNITS * rows[r].unit;
    }
    bool solved = solves(search);
    memcpy(&rows[first_row], kept, (end_row - first_row) * sizeof(Row));
    return solved;
}

static double value_at(const Pricer *pricer, int facilities) {
    Span allowed = pricer->rows->options->counties[pricer->county].allowed;
    if (facilities < allowed.least || facilities > allowed.most) {
        return NAN;
    }
    Choice choice;
    pricer_choose(pricer, (Span){facilities, facilities}, facilities, &choice);
    return isinf(choice.value) ? NAN : choice.value;
}

/* The multipliers belong to a mix of plans, so a move away from this one can look like a gain. */
static double rise(double from, double to) {
    return isnan(to) ? NAN : fmax(to - from, 0);
}

static void find_margins(Search *search, const RowPrices *prices) {
    Pricer pricer;
    pricer_start(&pricer, search->rows, prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        int facilities = search->result.plan.facilities[i];
        pricer_select(&pricer, i);
        double value = value_at(&pricer, facilities);
        search->result.margins[i] = (Margin){
            .one_more = rise(value, value_at(&pricer, facilities + 1)),
            .one_fewer = rise(value, value_at(&pricer, facilities - 1)),
        };
    }
}

static void set_budget_prices(Search *search, const RowPrices *prices) {
    for (size_t k = 0; k < search->rows->periods; k++) {
        search->result.prices.budget[k] = fmax(prices->of_row[k], 0) + 0.0;
    }
}

static void price_budgets(Search *search) {
    for (size_t i = 0; i < search->problem->county_count; i++) {
        int facilities = search->result.plan.facilities[i];
        search->domain[i] = (Span){facilities, facilities};
    }
    search_free_counts(search);
    options_lift_implied_ceilings(search->options);
    if (solves(search)) {
        mix_keep_as_plan(search);
    }
    if (solves_eased(search, 0, search->rows->periods)) {
        set_budget_prices(search, &search->master->prices);
    }
}

void find_prices(Search *search, const RowPrices *root_prices) {
    search->result.prices.facility = fmax(root_prices->of_row[search->rows->facility_row], 0) + 0.0;
    set_budget_prices(search, root_prices);
    find_margins(search, root_prices);
    price_budgets(search);
}
