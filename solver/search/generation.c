#include "solver/search/generation.h"

#include <math.h>
#include <stdlib.h>

enum {
    COUNTIES_PER_POLL = 1024,
    LEAST_PATIENCE = 3,
    ROUNDS_PER_PATIENCE = 8,
};

/* Prices swing widely from one master to the next. Trying a point between them and the best so far
 * finds better columns. */
static double SMOOTHING = 0.5;
static const double LEAST_GAIN = 1e-13; /* relative */
static const double ROWS_MET = 1e-9;    /* units */
static const double PENALTY_STEP = 16;
static const double MOST_PENALTY = 1e10;

static double knob(const char *name, double fallback) {
    const char *text = getenv(name);
    return text ? atof(text) : fallback;
}

bool solve_master(Search *search, Master *master, unsigned patience) {
    while (search_may_go_on(search)) {
        LpOutcome outcome = master_solve(master, patience, search->error);
        if (outcome == LP_SOLVED) {
            return true;
        }
        if (outcome == LP_FAILED) {
            search->result.status = SEARCH_FAILED;
        }
    }
    return false;
}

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
    bool is_new = false;
    if (gain > least_gain) {
        master_add(master, county, &search->proposal, &is_new);
    }
    return is_new;
}

/* Prices every county at the trial prices, and keeps the bound if it is the best. Returns how many
 * columns the master gained. */
static size_t price_counties(Search *search) {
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

static size_t price_between(Search *search, double smoothing) {
    const RowPrices *latest = &search->master->prices;
    search->trial_prices.objective = latest->objective;
    for (size_t r = 0; r < search->rows->total; r++) {
        search->trial_prices.of_row[r] =
            smoothing * search->best_prices.of_row[r] + (1 - smoothing) * latest->of_row[r];
    }
    return price_counties(search);
}

static bool is_reached(const Search *search, Goal goal) {
    double cost = search->master->cost;
    return search->bound >= goal.cutoff || cost - search->bound <= goal.precision * fabs(cost);
}

/* Runs until the goal is reached or no column helps. False if the search must stop. */
static bool converge(Search *search, Goal goal) {
    /* Patience grows, so that columns cannot leave and return for ever. */
    for (unsigned round = 0;; round++) {
        if (!solve_master(search, search->master, (unsigned)knob("PAT", LEAST_PATIENCE) + round / ROUNDS_PER_PATIENCE)) {
            return false;
        }
        size_t added = 0;
        if (!isinf(search->bound) && !is_reached(search, goal) && (goal.is_root || round > knob("SMR", 2))) {
            added = price_between(search, knob("SM", SMOOTHING));
        }
        if (added == 0 && !is_reached(search, goal)) {
            added = price_between(search, 0);
        }
        if (goal.is_root) {
            search->result.bound = fmax(search->result.bound, search->bound);
        }
        if (added == 0 || is_reached(search, goal)) {
            return search_is_running(search);
        }
    }
}

static void note_conflict(Search *search) {
    const Rows *rows = search->rows;
    Conflict *conflict = &search->result.conflict;
    for (size_t r = 0; r < rows->first_count; r++) {
        if (search->best_prices.of_row[r] * rows->items[r].unit > ROWS_MET) {
            conflict->budget |= r < rows->facility_row;
            conflict->allowance |= r == rows->facility_row;
            conflict->groups |= r >= rows->first_group && r < rows->first_compartment;
            conflict->people |= r >= rows->first_compartment;
        }
    }
}

/* With the objective left out, a positive bound proves that some row must be broken. */
static bool rows_cannot_be_met(Search *search) {
    search->master->prices.objective = 0;
    search->bound = -INFINITY;
    converge(search, (Goal){.cutoff = ROWS_MET / 2});
    bool proven = search->bound >= ROWS_MET / 2;
    if (proven) {
        note_conflict(search);
    }
    search->master->prices.objective = 1;
    search->best_prices.objective = 1;
    return proven;
}

Relaxed generate_columns(Search *search, Goal goal) {
    Master *master = search->master;
    double proven = -INFINITY;
    for (master->penalty = 1; master->penalty < MOST_PENALTY; master->penalty *= PENALTY_STEP) {
        if (!converge(search, goal)) {
            return RELAXED_STOPPED;
        }
        if (search->bound >= goal.cutoff) {
            return RELAXED_CLOSED;
        }
        if (master->broken <= ROWS_MET) {
            return RELAXED_SOLVED;
        }
        proven = fmax(proven, search->bound);
        if (master->penalty == PENALTY_STEP) {
            if (rows_cannot_be_met(search)) {
                search->bound = INFINITY;
                return RELAXED_CLOSED;
            }
            search->bound = -INFINITY;
        }
    }
    search->bound = proven;
    return RELAXED_CLOSED;
}
