#include "solver/paper/search/generation.h"

#include "solver/paper/search/mix.h"
#include "solver/paper/search/pricing_round.h"

#include <math.h>

enum {
    LEAST_PATIENCE = 3,
    ROUNDS_PER_PATIENCE = 8,
    UNSMOOTHED_ROUGH_ROUNDS = 3,
    ROUNDS_BEFORE_PIECES = 10,
    ROUNDS_BEFORE_TAIL = 20,
    NODES_BEFORE_HASTE =
        100, /* a short search gains more from the options that a close bound drops */
};

static const double SMOOTHING = 0.5;
static const double ROUGH_PRECISION = 1e-7;
static const double SPLITTING_PRECISION = 0.05; /* of the way to the cutoff */
static const double ROWS_MET = 1e-9;            /* units */

/* What will do in the tail, as shares of the search's gap. */
static const double FULL_TAIL_PRECISION = 0.25;
static const double ROUGH_TAIL_PRECISION = 2.5;
static const double ROUGH_TAIL_GROWTH = 1.1; /* each round */

/* How far prices may first move, as shares of a row's high price, and how that grows if it must. */
static const double ROOT_REACH = 1;
static const double ROUGH_REACH = 1e-3;
static const double FULL_REACH = 1e-4;
static const double SMALL_REACH_STEP = 4;
static const double REACH_STEP = 16;
static const double MOST_REACH = 1e10;

static bool solve_master(Search *search, unsigned patience) {
    while (search_may_go_on(search)) {
        LpOutcome outcome = master_solve(search->master, patience, search->error);
        if (outcome == LP_SOLVED) {
            return true;
        }
        if (outcome == LP_FAILED) {
            search->result.status = SEARCH_FAILED;
        }
    }
    return false;
}

static bool rows_are_met(const Search *search) {
    return search->master->broken <= ROWS_MET;
}

/* A node that mixes options and stays far below the cutoff will be split, whatever its last digits.
 */
static bool is_sure_to_split(const Search *search, Goal goal) {
    double cost = search->master->cost;
    return goal.purpose == FOR_NODE && search->result.nodes >= NODES_BEFORE_HASTE &&
           goal.cutoff < INFINITY && search->master->prices.objective > 0 &&
           cost - search->bound <= SPLITTING_PRECISION * (goal.cutoff - cost) &&
           mix_find_widest(search, &(Mix){0});
}

static bool is_reached(const Search *search, Goal goal) {
    double cost = search->master->cost;
    bool is_precise = cost - search->bound <= goal.precision * fabs(cost);
    return search->bound >= goal.cutoff ||
           (rows_are_met(search) && (is_precise || is_sure_to_split(search, goal)));
}

/* Prices between the master's and the best so far find better columns, when they find any. */
static size_t find_columns(Search *search, Goal goal, unsigned round) {
    bool may_smooth = search->master->shapes == NULL || round >= UNSMOOTHED_ROUGH_ROUNDS;
    bool with_pieces = round >= ROUNDS_BEFORE_PIECES;
    size_t added = 0;
    if (may_smooth && !isinf(search->bound) && !is_reached(search, goal)) {
        added = price_round(search, SMOOTHING, with_pieces);
    }
    if (added == 0 && !is_reached(search, goal)) {
        added = price_round(search, 0, with_pieces);
    }
    return added;
}

static bool needs_more_reach(const Search *search, Goal goal) {
    const Master *master = search->master;
    return !rows_are_met(search) && master->reach < ROOT_REACH && master->prices.objective > 0 &&
           search->bound < goal.cutoff;
}

/* Where many prices fit the best mix, the last digits of the bound can take thousands of rounds. So
 * a long run settles for what the gap needs, and a rough one for ever less. */
static double precision_in(const Search *search, Goal goal, unsigned round) {
    if (round < ROUNDS_BEFORE_TAIL) {
        return goal.precision;
    }
    double gap = search->settings->gap;
    if (search->master->shapes == NULL) {
        return fmax(goal.precision, FULL_TAIL_PRECISION * gap);
    }
    return fmax(goal.precision * ROUGH_TAIL_GROWTH, ROUGH_TAIL_PRECISION * gap);
}

/* Runs until the goal is reached or no column helps. False if the search must stop. */
static bool converge(Search *search, Goal goal) {
    /* Patience grows, so that columns cannot leave and return for ever. */
    for (unsigned round = 0; solve_master(search, LEAST_PATIENCE + round / ROUNDS_PER_PATIENCE);
         round++) {
        goal.precision = precision_in(search, goal, round);
        size_t added = find_columns(search, goal, round);
        if (goal.purpose == FOR_ROOT) {
            search->result.bound = fmax(search->result.bound, search->bound);
        }
        if (needs_more_reach(search, goal)) {
            search->master->reach *= SMALL_REACH_STEP;
        } else if (added == 0 || is_reached(search, goal)) {
            return search_is_running(search);
        }
    }
    return false;
}

/* With the objective left out, a positive bound proves that some row must be broken. */
static bool rows_cannot_be_met(Search *search) {
    search->master->prices.objective = 0;
    search->bound = -INFINITY;
    converge(search, (Goal){.purpose = FOR_NODE, .cutoff = ROWS_MET / 2});
    bool proven = search->bound >= ROWS_MET / 2;
    search->master->prices.objective = 1;
    search->best_prices.objective = 1;
    search->bound = proven ? INFINITY : -INFINITY;
    return proven;
}

static Relaxed run_stage(Search *search, Goal goal, double reach) {
    Master *master = search->master;
    double proven = -INFINITY;
    bool can_be_met = false;
    for (master->reach = reach; master->reach < MOST_REACH; master->reach *= REACH_STEP) {
        if (!converge(search, goal)) {
            return RELAXED_STOPPED;
        }
        if (search->bound >= goal.cutoff) {
            return RELAXED_CLOSED;
        }
        if (rows_are_met(search)) {
            return RELAXED_SOLVED;
        }
        proven = fmax(proven, search->bound);
        if (master->reach >= REACH_STEP && !can_be_met) {
            if (rows_cannot_be_met(search)) {
                return RELAXED_CLOSED;
            }
            can_be_met = true;
        }
    }
    /* The node is given up, and keeps a finite bound: nothing shows that it has no plan. */
    search->bound = proven;
    return RELAXED_CLOSED;
}

static Relaxed run_rough_stage(Search *search, Goal goal) {
    master_use_shapes(search->master, &search->shapes);
    goal.precision = fmax(goal.precision, ROUGH_PRECISION);
    return run_stage(search, goal, goal.purpose == FOR_ROOT ? ROOT_REACH : ROUGH_REACH);
}

static bool rough_mix_will_do(const Search *search, Goal goal) {
    bool stays_open = goal.purpose == FOR_NODE && goal.cutoff - search->bound > search->shape_loss;
    Mix widest;
    return (goal.purpose == FOR_DIVE || stays_open) && mix_find_widest(search, &widest);
}

Relaxed generate_columns(Search *search, Goal goal) {
    double rough_bound = -INFINITY;
    if (search->shapes.count > 0 && goal.purpose != FOR_NEARBY) {
        Relaxed outcome = run_rough_stage(search, goal);
        if (outcome != RELAXED_SOLVED || rough_mix_will_do(search, goal)) {
            return outcome;
        }
        rough_bound = search->bound;
    }
    master_use_shapes(search->master, NULL);
    Relaxed outcome = run_stage(search, goal, FULL_REACH);
    if (isfinite(search->bound - rough_bound) && goal.purpose != FOR_ROOT) {
        search->shape_loss = (search->shape_loss + search->bound - rough_bound) / 2;
    }
    if (outcome == RELAXED_SOLVED) {
        shapes_learn(&search->shapes, search->best_prices.of_row);
    }
    return outcome;
}
