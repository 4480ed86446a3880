/* Branch and bound for one goal, depth first, on GLPK's dual simplex.
 *
 * The LP lets an award be anything up to its ceiling, and one that falls between nothing and its
 * least is branched on. Only asks that can help an open minimum take part: the rest may as well get
 * nothing. The LP is indifferent among most of them, so a plain search wanders. This one leans to
 * the witness, restarts, and branches first where it has failed before. */
#include "solver/selection/search.h"

#include "solver/search/guard.h"

#include <math.h>
#include <string.h>

static const double NEGLIGIBLE = 1e-6;
static const double SHARE_OF_STEPS = 0.25;  /* of those left, for one search */
static const double STEPS_OF_A_PIVOT = 100; /* beside one for each entry of the LP */
static const double GOAL_WEIGHT = 1e4;      /* against a dollar of leaning */
static const double FIRST_FAILURES = 20;    /* before a restart */
static const double RESTART_GROWTH = 1.5;
static const double OWN_FAILURE = 5; /* against one that is shared among a limit's asks */

enum {
    MOST_ITERATIONS = 10000,
    GOAL_ROW = 1,
};

typedef enum {
    FOUND,
    NO_WAY,
    GAVE_UP,
} Outcome;

typedef struct {
    const Ask *ask;
    double *witness;
    double ceiling;
    double failures;
} Column;

typedef struct {
    int minimum; /* GLPK's row, or 0 */
    int maximum;
    double members; /* the columns in it, by their shares */
    double failures;
} Rows;

typedef struct {
    Walk *walk;
    Goal *goal;
    glp_prob *glpk;
    glp_smcp simplex;
    Column *columns; /* from 1, as GLPK has them */
    int column_count;
    Rows *rows; /* for each limit */
    int *entry_rows;
    double *entries;
    double node_steps;
    double steps_left;
    double failures_left;
    bool is_cut_short;
} Search;

/* A whole award meets at most all that a minimum lacks, so a dollar counts for no more than that
 * over the least award. */
static double share_of_minimum(const Walk *walk, const Ask *ask, const LimitShare *portion) {
    return fmin(portion->share, walk->left[portion->limit].least / ask->least);
}

static void add_rows(Search *search) {
    const Walk *walk = search->walk;
    glp_add_rows(search->glpk, GOAL_ROW);
    for (size_t k = 0; k < walk->round->limit_count; k++) {
        MoneyLimit left = walk->left[k];
        Rows *rows = &search->rows[k];
        if (left.least > walk->slack) {
            rows->minimum = glp_add_rows(search->glpk, 1);
            glp_set_row_bnds(search->glpk, rows->minimum, GLP_LO, left.least - walk->slack, 0);
        }
        if (isfinite(left.most)) {
            rows->maximum = glp_add_rows(search->glpk, 1);
            glp_set_row_bnds(search->glpk, rows->maximum, GLP_UP, 0,
                             fmax(left.most, 0) + walk->slack);
        }
    }
}

/* The most that an ask can have in this search; 0 for one that takes no part. */
static double ceiling_of(const Search *search, size_t a) {
    const Walk *walk = search->walk;
    const Goal *goal = search->goal;
    const Ask *ask = &walk->round->asks[a];
    bool helps = !goal->is_limit && a == goal->index;
    for (size_t p = 0; p < ask->share_count && !walk->is_decided[a]; p++) {
        size_t k = ask->shares[p].limit;
        helps = helps || search->rows[k].minimum != 0 || (goal->is_limit && k == goal->index);
    }
    size_t limit = 0;
    return helps ? whole_ceiling(ask, walk->left, walk->slack, &limit) : 0;
}

static void add_column(Search *search, size_t a, double ceiling) {
    const Walk *walk = search->walk;
    const Goal *goal = search->goal;
    const Ask *ask = &walk->round->asks[a];
    double gain = !goal->is_limit && a == goal->index;
    int count = 0;
    for (const LimitShare *p = ask->shares; p < ask->shares + ask->share_count; p++) {
        Rows *rows = &search->rows[p->limit];
        gain = goal->is_limit && p->limit == goal->index ? p->share : gain;
        rows->members += p->share;
        if (rows->minimum != 0) {
            search->entry_rows[++count] = rows->minimum;
            search->entries[count] = share_of_minimum(walk, ask, p);
        }
        if (rows->maximum != 0) {
            search->entry_rows[++count] = rows->maximum;
            search->entries[count] = p->share;
        }
    }
    search->entry_rows[++count] = GOAL_ROW;
    search->entries[count] = gain;
    search->node_steps += count;

    int j = search->column_count = glp_add_cols(search->glpk, 1);
    search->columns[j] = (Column){ask, &walk->witness[a], ceiling, 0};
    glp_set_mat_col(search->glpk, j, count, search->entry_rows, search->entries);
    glp_set_col_bnds(search->glpk, j, GLP_DB, 0, ceiling);
    glp_set_col_stat(search->glpk, j, walk->witness[a] > 0 ? GLP_NU : GLP_NL);
    glp_set_obj_coef(search->glpk, j, gain);
}

/* Keep what the witness funds in full, and of the rest prefer asks that can take a part. */
static void lean_to_witness(Search *search) {
    for (int j = 1; j <= search->column_count; j++) {
        const Column *column = &search->columns[j];
        double award = *column->witness;
        double leaning =
            award > 0 ? award > column->ceiling - CENT : -2 * column->ask->least / column->ceiling;
        glp_set_obj_coef(search->glpk, j,
                         GOAL_WEIGHT * glp_get_obj_coef(search->glpk, j) + leaning);
    }
}

static Outcome solve(Search *search) {
    int before = glp_get_it_cnt(search->glpk);
    bool goes_on = search->steps_left > 0 && monitor_keep_going(search->walk->monitor, NULL);
    int status = goes_on && glp_simplex(search->glpk, &search->simplex) == 0
                     ? glp_get_status(search->glpk)
                     : GLP_UNDEF;
    search->steps_left -= search->node_steps * (1 + glp_get_it_cnt(search->glpk) - before);
    search->is_cut_short = status != GLP_OPT && status != GLP_NOFEAS;
    if (search->is_cut_short) {
        return GAVE_UP;
    }
    return status == GLP_OPT ? FOUND : NO_WAY;
}

/* The root's prices weigh the rows into one, which settles later asks without a search. */
static void keep_cut(Search *search) {
    Walk *walk = search->walk;
    const Round *round = walk->round;
    Cut *cut = &walk->cuts[walk->cut_count++ % CUTS_KEPT];
    cut->terms = cut->terms ? cut->terms : ARENA_NEW(walk->arena, CutTerm, round->ask_count);
    cut->room = 0;
    double *prices = search->entries;
    prices[0] = 0;
    for (int i = GOAL_ROW + 1; i <= glp_get_num_rows(search->glpk); i++) {
        bool is_minimum = glp_get_row_type(search->glpk, i) == GLP_LO;
        double price = glp_get_row_dual(search->glpk, i);
        prices[i] = is_minimum ? fmin(price, 0) : fmax(price, 0);
        cut->room += prices[i] * (is_minimum ? glp_get_row_lb : glp_get_row_ub)(search->glpk, i);
    }
    for (size_t a = 0; a < round->ask_count; a++) {
        const Ask *ask = &round->asks[a];
        double weight = 0;
        for (size_t p = 0; p < ask->share_count && !walk->is_decided[a]; p++) {
            const LimitShare *portion = &ask->shares[p];
            const Rows *rows = &search->rows[portion->limit];
            weight += prices[rows->maximum] * portion->share;
            weight +=
                rows->minimum ? prices[rows->minimum] * share_of_minimum(walk, ask, portion) : 0;
        }
        cut->terms[a].weight = weight > 0 && weight < NEGLIGIBLE ? 0 : weight;
        cut->terms[a].least = weight < 0 ? weight * ceiling_of(search, a) : 0;
        cut->room -= cut->terms[a].least;
    }
}

static void take_witness(Search *search) {
    memset(search->walk->witness, 0, search->walk->round->ask_count * sizeof(double));
    for (int j = 1; j <= search->column_count; j++) {
        const Column *column = &search->columns[j];
        double award = glp_get_col_prim(search->glpk, j);
        if (award > NEGLIGIBLE) {
            *column->witness = fmin(fmax(award, column->ask->least), column->ceiling);
        }
    }
    search->goal->now = glp_get_row_prim(search->glpk, GOAL_ROW);
}

/* Of the awards that are not whole, the most troublesome and then the largest; or 0. */
static int choose_column(const Search *search) {
    int chosen = 0;
    double most = 0;
    for (int j = 1; j <= search->column_count; j++) {
        const Ask *ask = search->columns[j].ask;
        double award = glp_get_col_prim(search->glpk, j);
        if (award <= NEGLIGIBLE || award >= ask->least - NEGLIGIBLE) {
            continue;
        }
        double trouble = 1 + OWN_FAILURE * search->columns[j].failures;
        for (const LimitShare *p = ask->shares; p < ask->shares + ask->share_count; p++) {
            const Rows *rows = &search->rows[p->limit];
            trouble += p->share * rows->failures * search->column_count / fmax(rows->members, 1);
        }
        double score = trouble * sqrt(sqrt(ask->least));
        chosen = score > most ? j : chosen;
        most = fmax(score, most);
    }
    return chosen;
}

static void bound(Search *search, int j, double least, double most) {
    glp_set_col_bnds(search->glpk, j, least < most ? GLP_DB : GLP_FX, least, most);
}

static void count_failure(Search *search, Column *column) {
    for (size_t p = 0; p < column->ask->share_count; p++) {
        search->rows[column->ask->shares[p].limit].failures += column->ask->shares[p].share;
    }
    column->failures++;
    search->failures_left--;
}

/* Looks for whole awards below the node that has just been solved. */
static Outcome dive(Search *search) {
    int j = choose_column(search);
    if (j == 0) {
        take_witness(search);
        return FOUND;
    }
    Column *column = &search->columns[j];
    double least = column->ask->least;
    bool is_funded = *column->witness > 0 || 2 * glp_get_col_prim(search->glpk, j) > least;
    Outcome outcome = NO_WAY;
    for (int side = 0; side < 2 && outcome == NO_WAY; side++, is_funded = !is_funded) {
        bound(search, j, is_funded ? least : 0, is_funded ? column->ceiling : 0);
        outcome = search->failures_left > 0 ? solve(search) : GAVE_UP;
        if (outcome == FOUND) {
            outcome = dive(search);
        } else if (outcome == NO_WAY) {
            count_failure(search, column);
        }
    }
    bound(search, j, 0, column->ceiling);
    return outcome;
}

/* Asks for more than the witness gives, until there is no way or it gives enough. */
static void improve(Search *search, double least) {
    const Goal *goal = search->goal;
    double failures = FIRST_FAILURES;
    Outcome outcome = FOUND;
    while (outcome != NO_WAY && !search->is_cut_short && goal->now < goal->enough - CENT) {
        glp_set_row_bnds(search->glpk, GOAL_ROW, GLP_LO, fmax(least, goal->now + CENT), 0);
        search->failures_left = failures;
        outcome = solve(search);
        outcome = outcome == FOUND ? dive(search) : outcome;
        failures *= outcome == GAVE_UP ? RESTART_GROWTH : 1;
        for (size_t k = 0; k < search->walk->round->limit_count; k++) {
            search->rows[k].failures /= 2;
        }
    }
}

static void run(glp_prob *glpk, void *context) {
    Search *search = context;
    const Round *round = search->walk->round;
    const Goal *goal = search->goal;
    search->glpk = glpk;
    glp_set_obj_dir(glpk, GLP_MAX);
    add_rows(search);
    for (size_t a = 0; a < round->ask_count; a++) {
        double ceiling = ceiling_of(search, a);
        if (ceiling > 0) {
            add_column(search, a, ceiling);
        }
    }
    if (search->column_count == 0 || solve(search) != FOUND) {
        return;
    }
    if (!goal->is_limit && glp_get_obj_val(glpk) < goal->enough - CENT) {
        keep_cut(search);
    }
    lean_to_witness(search);
    improve(search, goal->is_limit ? 0 : round->asks[goal->index].least);
}

bool search_goal(Walk *walk, Goal *goal) {
    Arena arena = {0};
    size_t most_rows = GOAL_ROW + 2 * walk->round->limit_count;
    Search search = {
        .walk = walk,
        .goal = goal,
        .columns = ARENA_NEW(&arena, Column, walk->round->ask_count + 1),
        .rows = ARENA_NEW(&arena, Rows, walk->round->limit_count),
        .entry_rows = ARENA_NEW(&arena, int, most_rows + 1),
        .entries = ARENA_NEW(&arena, double, most_rows + 1),
        .node_steps = STEPS_OF_A_PIVOT,
        .steps_left = SHARE_OF_STEPS * walk->steps_left,
    };
    glp_init_smcp(&search.simplex);
    search.simplex.msg_lev = GLP_MSG_OFF;
    search.simplex.meth = GLP_DUALP;
    search.simplex.it_lim = MOST_ITERATIONS;
    walk->steps_left -= search.steps_left;
    Complaint complaint = {0};
    if (!guard_run(run, &search, &complaint)) {
        error_describe(walk->error, ERROR_INTERNAL, "solver_failed",
                       "The linear programme inside the selection failed (%s).", complaint.text);
    }
    walk->steps_left += search.steps_left;
    walk->slack += NEGLIGIBLE;
    arena_free(&arena);
    return !search.is_cut_short;
}
