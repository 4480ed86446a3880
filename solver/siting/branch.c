/* Column j is open where x_j = 1. A demand's u_i, which costs its weight, makes up what its columns
 * leave short of 1. The least cost is the weight that is left out. GLPK counts from 1. */
#include "solver/siting/steps.h"

#include "base/clock.h"
#include "solver/search/guard.h"

#include <limits.h>
#include <math.h>

enum {
    SLICE_ITERATIONS = 250,
    MILLISECONDS_PER_SECOND = 1000,
};

static const double OBJECTIVE_TOLERANCE = 1e-10;
static const double WHOLE_TOLERANCE = 1e-7;
static const double MEAN_COST = 100; /* of a demand: well above GLPK's tolerance on prices */

typedef struct {
    Core *core;
    Watch *watch;
    Arena *arena;
    double total; /* of the weights */
    double scale; /* from a weight to a cost */
    bool knows_best;
    bool has_failed;
} Tree;

static void load_column(const Cover *cover, size_t j, int *rows, const double *ones,
                        glp_prob *glpk) {
    const CoverColumn *column = &cover->columns[j];
    int count = 0;
    for (size_t r = 0; r < column->run_count; r++) {
        for (uint32_t i = column->runs[r].from; i < column->runs[r].to; i++) {
            rows[++count] = (int)i + 1;
        }
    }
    rows[++count] = (int)(cover->demand_count + column->group) + 1;
    glp_set_col_kind(glpk, (int)j + 1, GLP_BV);
    glp_set_mat_col(glpk, (int)j + 1, count, rows, ones);
}

/* The first basis is the best choice's, which is feasible and near the optimum. */
static void load(const Tree *tree, glp_prob *glpk) {
    const Cover *cover = &tree->core->cover;
    Choice best = choice_new(cover, tree->core->is_best, tree->arena);
    int *rows = ARENA_NEW(tree->arena, int, cover->demand_count + 2);
    double *ones = ARENA_NEW(tree->arena, double, cover->demand_count + 2);
    for (size_t i = 0; i < cover->demand_count + 2; i++) {
        ones[i] = 1;
    }
    glp_add_rows(glpk, (int)(cover->demand_count + cover->group_count));
    glp_add_cols(glpk, (int)(cover->column_count + cover->demand_count));
    for (size_t j = 0; j < cover->column_count; j++) {
        load_column(cover, j, rows, ones, glpk);
        glp_set_col_stat(glpk, (int)j + 1, best.is_open[j] ? GLP_NU : GLP_NL);
    }
    for (size_t i = 0; i < cover->demand_count; i++) {
        int row = (int)i + 1;
        int left_out = (int)cover->column_count + row;
        rows[1] = row;
        glp_set_row_bnds(glpk, row, GLP_LO, 1, 0);
        glp_set_row_stat(glpk, row, best.times[i] > 0 ? GLP_BS : GLP_NL);
        glp_set_col_bnds(glpk, left_out, GLP_LO, 0, 0);
        glp_set_col_stat(glpk, left_out, best.times[i] > 0 ? GLP_NL : GLP_BS);
        glp_set_obj_coef(glpk, left_out, cover->weights[i] * tree->scale);
        glp_set_mat_col(glpk, left_out, 1, rows, ones);
    }
    for (size_t g = 0; g < cover->group_count; g++) {
        int row = (int)(cover->demand_count + g) + 1;
        glp_set_row_bnds(glpk, row, GLP_UP, 0, (double)cover->quotas[g]);
    }
}

static void lower_bound_to(Tree *tree, double cost) {
    Core *core = tree->core;
    core->bound = fmin(core->bound, fmax(core->best, tree->total - cost / tree->scale));
}

static bool should_go_on(Tree *tree) {
    const Core *core = tree->core;
    return watch_report(tree->watch, core->best, core->bound) &&
           !watch_is_settled(tree->watch, core->best, core->bound);
}

/* In slices, so that a cancel is heard; of steps and not of time, so that the answer does not
 * depend on the machine. */
static bool solve_root(Tree *tree, glp_prob *glpk) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.it_lim = SLICE_ITERATIONS;
    int code = GLP_EITLIM;
    while (code == GLP_EITLIM && should_go_on(tree)) {
        code = glp_simplex(glpk, &settings);
    }
    bool is_solved = code == 0 && glp_get_status(glpk) == GLP_OPT;
    tree->has_failed = !is_solved && code != GLP_EITLIM;
    if (is_solved) {
        lower_bound_to(tree, glp_get_obj_val(glpk));
    }
    return is_solved;
}

static void tell_of_best(Tree *tree, glp_tree *search) {
    const Cover *cover = &tree->core->cover;
    Choice best = choice_new(cover, tree->core->is_best, tree->arena);
    double *values = ARENA_NEW(tree->arena, double, 1 + cover->column_count + cover->demand_count);
    for (size_t j = 0; j < cover->column_count; j++) {
        values[1 + j] = best.is_open[j];
    }
    for (size_t i = 0; i < cover->demand_count; i++) {
        values[1 + cover->column_count + i] = best.times[i] == 0;
    }
    glp_ios_heur_sol(search, values);
    tree->knows_best = true;
}

static void take_solution(Tree *tree, glp_prob *glpk) {
    Core *core = tree->core;
    Choice found = choice_new(&core->cover, NULL, tree->arena);
    for (size_t j = 0; j < core->cover.column_count; j++) {
        if (glp_mip_col_val(glpk, (int)j + 1) > 0.5) {
            choice_open(&found, j);
        }
    }
    choice_improve(&found, tree->watch);
    tree->knows_best = !core_offer(core, found.is_open, found.weight) && tree->knows_best;
}

static void on_event(glp_tree *search, void *context) {
    Tree *tree = context;
    int reason = glp_ios_reason(search);
    if (reason == GLP_IHEUR && !tree->knows_best) {
        tell_of_best(tree, search);
    } else if (reason == GLP_IBINGO) {
        take_solution(tree, glp_ios_get_prob(search));
    } else if (reason == GLP_ISELECT) {
        lower_bound_to(tree, glp_ios_node_bound(search, glp_ios_best_node(search)));
    }
    if (!should_go_on(tree)) {
        glp_ios_terminate(search);
    }
}

/* GLPK calls back only between nodes, so one that stalls would outlast the watch. */
static int milliseconds_left(const Watch *watch) {
    double left = ceil((watch->deadline - clock_seconds()) * MILLISECONDS_PER_SECOND);
    return (int)fmin(fmax(left, 0), INT_MAX);
}

static void search_tree(glp_prob *glpk, void *context) {
    Tree *tree = context;
    load(tree, glpk);
    if (!solve_root(tree, glpk) || !should_go_on(tree)) {
        return;
    }
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tm_lim = milliseconds_left(tree->watch);
    settings.tol_obj = OBJECTIVE_TOLERANCE;
    settings.tol_int = WHOLE_TOLERANCE;
    settings.br_tech = GLP_BR_MFV;
    settings.pp_tech = GLP_PP_NONE;
    settings.sr_heur = GLP_OFF;
    settings.cb_func = on_event;
    settings.cb_info = tree;
    int code = glp_intopt(glpk, &settings);
    if (code == 0 && glp_mip_status(glpk) == GLP_OPT) {
        take_solution(tree, glpk);
        tree->core->bound = tree->core->best;
    } else {
        tree->has_failed = code != GLP_ESTOP && code != GLP_ETMLIM;
    }
}

bool core_branch(Core *core, Watch *watch, Error *error) {
    Arena arena = {0};
    Tree tree = {.core = core, .watch = watch, .arena = &arena};
    for (size_t i = 0; i < core->cover.demand_count; i++) {
        tree.total += core->cover.weights[i];
    }
    tree.scale = MEAN_COST * (double)core->cover.demand_count / tree.total;
    Complaint complaint = {0};
    bool has_run = guard_run(search_tree, &tree, &complaint) && !tree.has_failed;
    glp_free_env();
    arena_free(&arena);
    return has_run || FAIL(error, ERROR_INTERNAL, "solver_failed",
                           "The integer programme inside the siting failed (%s).",
                           complaint.text[0] != '\0' ? complaint.text : "no stable optimum");
}
