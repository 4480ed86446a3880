/* Column generation: solves the relaxation in which a county may mix its options.
 *
 * It has two stages. The rough one holds the budgets' prices to a few shapes, and is
 * often enough to close a node or to branch on. The full one has a price for each period. */
#include "solver/paper/search/steps.h"

#include <math.h>

enum {
    LEAST_MAX_AGE = 3,
    ROUNDS_PER_AGE = 8,
    UNSMOOTHED_ROUGH_ROUNDS = 3,
    ROUNDS_BEFORE_PIECES = 10,
    ROUNDS_BEFORE_TAIL = 20,
    NODES_BEFORE_EARLY_BRANCHING =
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
static const double ROOT_BOX = 1;
static const double ROUGH_BOX = 1e-3;
static const double FULL_BOX = 1e-4;
static const double SMALL_BOX_STEP = 4;
static const double BOX_STEP = 16;
static const double MOST_BOX = 1e10;

static bool solve_master(PaperSearch *search, unsigned max_age) {
    while (search_may_go_on(search)) {
        LpOutcome outcome = master_solve(search->master, max_age, search->error);
        if (outcome == LP_SOLVED) {
            return true;
        }
        if (outcome == LP_FAILED) {
            search->result.status = SEARCH_FAILED;
        }
    }
    return false;
}

static bool rows_are_met(const PaperSearch *search) {
    return search->master->violation <= ROWS_MET;
}

/* A node that mixes options and stays far below the cutoff will be split, whatever its last digits.
 */
static bool is_sure_to_split(const PaperSearch *search, NodeGoal goal) {
    double cost = search->master->cost;
    return goal.purpose == FOR_NODE && search->result.nodes >= NODES_BEFORE_EARLY_BRANCHING &&
           goal.cutoff < INFINITY && search->master->prices.objective > 0 &&
           cost - search->bound <= SPLITTING_PRECISION * (goal.cutoff - cost) &&
           mix_find_widest(search, &(Mix){0});
}

static bool is_reached(const PaperSearch *search, NodeGoal goal) {
    double cost = search->master->cost;
    bool is_precise = cost - search->bound <= goal.precision * fabs(cost);
    return search->bound >= goal.cutoff ||
           (rows_are_met(search) && (is_precise || is_sure_to_split(search, goal)));
}

/* Prices between the master's and the best so far find better columns, when they find any. */
static size_t find_columns(PaperSearch *search, NodeGoal goal, unsigned round) {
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

static bool needs_wider_box(const PaperSearch *search, NodeGoal goal) {
    const Master *master = search->master;
    return !rows_are_met(search) && master->box_width < ROOT_BOX && master->prices.objective > 0 &&
           search->bound < goal.cutoff;
}

/* Where many prices fit the best mix, the last digits of the bound can take thousands of rounds. So
 * a long run settles for what the gap needs, and a rough one for ever less. */
static double precision_in(const PaperSearch *search, NodeGoal goal, unsigned round) {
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
static bool converge(PaperSearch *search, NodeGoal goal) {
    /* The age limit grows, so that columns cannot leave and return for ever. */
    for (unsigned round = 0; solve_master(search, LEAST_MAX_AGE + round / ROUNDS_PER_AGE);
         round++) {
        goal.precision = precision_in(search, goal, round);
        size_t added = find_columns(search, goal, round);
        if (goal.purpose == FOR_ROOT) {
            search->result.bound = fmax(search->result.bound, search->bound);
        }
        if (needs_wider_box(search, goal)) {
            search->master->box_width *= SMALL_BOX_STEP;
        } else if (added == 0 || is_reached(search, goal)) {
            return search_is_running(search);
        }
    }
    return false;
}

/* With the objective left out, a positive bound proves that some row must be broken. */
static bool rows_cannot_be_met(PaperSearch *search) {
    search->master->prices.objective = 0;
    search->bound = -INFINITY;
    converge(search, (NodeGoal){.purpose = FOR_NODE, .cutoff = ROWS_MET / 2});
    bool proven = search->bound >= ROWS_MET / 2;
    search->master->prices.objective = 1;
    search->best_prices.objective = 1;
    search->bound = proven ? INFINITY : -INFINITY;
    return proven;
}

static NodeStatus run_stage(PaperSearch *search, NodeGoal goal, double box_width) {
    Master *master = search->master;
    double proven = -INFINITY;
    bool can_be_met = false;
    for (master->box_width = box_width; master->box_width < MOST_BOX;
         master->box_width *= BOX_STEP) {
        if (!converge(search, goal)) {
            return NODE_STOPPED;
        }
        if (search->bound >= goal.cutoff) {
            return NODE_PRUNED;
        }
        if (rows_are_met(search)) {
            return NODE_SOLVED;
        }
        proven = fmax(proven, search->bound);
        if (master->box_width >= BOX_STEP && !can_be_met) {
            if (rows_cannot_be_met(search)) {
                return NODE_PRUNED;
            }
            can_be_met = true;
        }
    }
    /* The node is given up, and keeps a finite bound: nothing shows that it has no plan. */
    search->bound = proven;
    return NODE_PRUNED;
}

static NodeStatus run_rough_stage(PaperSearch *search, NodeGoal goal) {
    master_use_shapes(search->master, &search->shapes);
    goal.precision = fmax(goal.precision, ROUGH_PRECISION);
    return run_stage(search, goal, goal.purpose == FOR_ROOT ? ROOT_BOX : ROUGH_BOX);
}

static bool rough_mix_will_do(const PaperSearch *search, NodeGoal goal) {
    bool stays_open = goal.purpose == FOR_NODE && goal.cutoff - search->bound > search->shape_loss;
    Mix widest;
    return (goal.purpose == FOR_DIVE || stays_open) && mix_find_widest(search, &widest);
}

NodeStatus generate_columns(PaperSearch *search, NodeGoal goal) {
    double rough_bound = -INFINITY;
    if (search->shapes.count > 0 && goal.purpose != FOR_NEARBY) {
        NodeStatus outcome = run_rough_stage(search, goal);
        if (outcome != NODE_SOLVED || rough_mix_will_do(search, goal)) {
            return outcome;
        }
        rough_bound = search->bound;
    }
    master_use_shapes(search->master, NULL);
    NodeStatus outcome = run_stage(search, goal, FULL_BOX);
    if (isfinite(search->bound - rough_bound) && goal.purpose != FOR_ROOT) {
        search->shape_loss = (search->shape_loss + search->bound - rough_bound) / 2;
    }
    if (outcome == NODE_SOLVED) {
        shapes_learn(&search->shapes, search->best_prices.of_row);
    }
    return outcome;
}
