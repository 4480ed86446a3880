#include "solver/paper/search/round.h"

#include <math.h>

enum {
    COUNTIES_PER_POLL = 1024
};

static const double LEAST_GAIN = 1e-13; /* relative */

/* Adds the choice to the master if that would lower the master's cost. */
static bool offer(Search *search, const Pricer *pricer, const Choice *choice, double least_gain) {
    const Rows *rows = search->rows;
    Master *master = search->master;
    size_t county = pricer->county;
    const Proposal *key = &master->blocks[county].key->proposal;
    if (proposal_value(rows, pricer->prices, county, key) - choice->value <= least_gain) {
        return false;
    }
    pricer_propose(pricer, choice, &search->proposal);
    double gain = proposal_value(rows, &master->prices, county, key) -
                  proposal_value(rows, &master->prices, county, &search->proposal);
    return gain > least_gain && master_add(master, county, &search->proposal);
}

static void set_trial_prices(Search *search, double smoothing) {
    const RowPrices *latest = &search->master->prices;
    search->trial_prices.objective = latest->objective;
    for (size_t r = 0; r < search->rows->total; r++) {
        search->trial_prices.of_row[r] =
            smoothing * search->best_prices.of_row[r] + (1 - smoothing) * latest->of_row[r];
    }
}

size_t price_round(Search *search, double smoothing) {
    set_trial_prices(search, smoothing);
    double least_gain = LEAST_GAIN * fmax(fabs(search->master->cost), 1);
    long double bound = rows_settle_prices(search->rows, &search->trial_prices);
    size_t added = 0;
    Pricer pricer;
    pricer_start(&pricer, search->rows, &search->trial_prices);
    for (size_t i = 0; i < search->problem->county_count; i++) {
        if ((i + 1) % COUNTIES_PER_POLL == 0 && !search_may_go_on(search)) {
            return added;
        }
        Choice choice;
        pricer_select(&pricer, i);
        pricer_choose(&pricer, search->domain[i],
                      search->master->blocks[i].key->proposal.facilities, &choice);
        bound += choice.value;
        added += offer(search, &pricer, &choice, least_gain);
    }
    if (bound > search->bound) {
        search->bound = (double)bound;
        row_prices_copy(search->rows, &search->trial_prices, &search->best_prices);
    }
    return added;
}
