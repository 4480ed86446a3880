#include "solver/paper/search/first_plan.h"

#include "solver/paper/search/mix.h"

#include <math.h>

static const double ROUNDING = 1e-13;

/* The fewest facilities, and the floor in every period. */
static void add_floor_column(Search *search, const Pricer *pricer) {
    size_t county = pricer->county;
    Choice choice = {.facilities = search->domain[county].least};
    Option option;
    options_get(search->options, county, (Span){choice.facilities, choice.facilities}, &option);
    for (size_t k = 0; k < search->rows->periods; k++) {
        choice.budget[k] = option.floor;
    }
    pricer_propose(pricer, &choice, &search->proposal);
    master_add(search->master, county, &search->proposal);
}

static bool floors_meet_rows(const Search *search) {
    const SharedRows *rows = search->rows;
    for (size_t r = 0; r < rows->first_count; r++) {
        long double used = 0;
        for (size_t i = 0; i < search->problem->county_count; i++) {
            used += search->master->blocks[i].key->proposal.usage[r];
        }
        if (r != rows->facility_row && used > rows->items[r].upper * (1 + ROUNDING)) {
            return false;
        }
    }
    return true;
}

bool start_search(Search *search) {
    Pricer pricer;
    double bound = rows_settle_prices(search->rows, &search->best_prices);
    pricer_start(&pricer, search->rows, &search->best_prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        pricer_select(&pricer, i);
        search->domain[i] = pricer_narrow(&pricer, search_first_domain(search, i), INFINITY);
        if (search->domain[i].least > search->domain[i].most) {
            return false;
        }
        add_floor_column(search, &pricer);
        bound += pricer_bound(&pricer, search->domain[i]);
    }
    if (floors_meet_rows(search)) {
        mix_keep_as_plan(search);
    }
    search->result.bound = bound;
    search->bound = -INFINITY;
    return true;
}
