#include "solver/search/lp.h"

#include "base/memory.h"
#include "solver/search/guard.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SLICE_WORK = 30000000,     /* iterations times entries: a few hundredths of a second */
    ENTRIES_PER_VARIABLE = 10, /* what a row or column costs an iteration, besides its own */
    LEAST_SLICE = 50,
    LEAST_ITERATION_LIMIT = 500,
    ITERATIONS_PER_VARIABLE = 10,
    MOST_ROWS_FOR_PLAIN_PRICING = 30, /* beyond them, the steepest edge saves more than it costs */
};

static const double FEASIBILITY_TOLERANCE = 1e-9;
static const double OPTIMALITY_TOLERANCE = 1e-9;

typedef struct {
    Lp *lp;
    bool limits_changed;
    LpOutcome outcome;
} Attempt;

void lp_clear(Lp *lp) {
    lp->row_count = 0;
    lp->column_count = 0;
    lp->entry_count = 0;
}

size_t lp_add_row(Lp *lp, double lower, double upper, LpStatus status) {
    lp->rows = grow(lp->rows, &lp->row_capacity, lp->row_count + 1, sizeof(LpRow));
    lp->rows[lp->row_count] = (LpRow){lower, upper, status, 0};
    return lp->row_count++;
}

size_t lp_add_column(Lp *lp, double cost, double upper, LpStatus status) {
    size_t room = lp->entry_count + lp->row_count + 1;
    lp->entry_rows = grow(lp->entry_rows, &lp->entry_row_capacity, room, sizeof(int));
    lp->entry_values = grow(lp->entry_values, &lp->entry_value_capacity, room, sizeof(double));
    lp->columns = grow(lp->columns, &lp->column_capacity, lp->column_count + 1, sizeof(LpColumn));
    lp->columns[lp->column_count] = (LpColumn){cost, upper, status, 0, lp->entry_count};
    return lp->column_count++;
}

void lp_add_entry(Lp *lp, size_t row, double value) {
    lp->entry_count++;
    lp->entry_rows[lp->entry_count] = (int)row + 1;
    lp->entry_values[lp->entry_count] = value;
}

/* GLPK calls a programme that holds NaN optimal. */
static bool is_finite(const Lp *lp) {
    double sum = 0;
    for (size_t i = 1; i <= lp->entry_count; i++) {
        sum += lp->entry_values[i];
    }
    for (size_t j = 0; j < lp->column_count; j++) {
        sum += lp->columns[j].cost;
    }
    for (size_t i = 0; i < lp->row_count; i++) {
        if (!(lp->rows[i].lower < INFINITY && lp->rows[i].upper > -INFINITY)) {
            return false;
        }
    }
    return isfinite(sum);
}

static int bound_type(double lower, double upper) {
    if (isinf(lower)) {
        return isinf(upper) ? GLP_FR : GLP_UP;
    }
    if (isinf(upper)) {
        return GLP_LO;
    }
    return lower == upper ? GLP_FX : GLP_DB;
}

static int to_glpk_status(LpStatus status) {
    static const int STATUSES[] = {
        [LP_BASIC] = GLP_BS, [LP_AT_LOWER] = GLP_NL, [LP_AT_UPPER] = GLP_NU};
    return STATUSES[status];
}

static LpStatus from_glpk_status(int status) {
    if (status == GLP_BS) {
        return LP_BASIC;
    }
    return status == GLP_NU ? LP_AT_UPPER : LP_AT_LOWER;
}

static void load(const Lp *lp, glp_prob *glpk) {
    glp_add_rows(glpk, (int)lp->row_count);
    for (size_t i = 0; i < lp->row_count; i++) {
        const LpRow *row = &lp->rows[i];
        glp_set_row_bnds(glpk, (int)i + 1, bound_type(row->lower, row->upper), row->lower,
                         row->upper);
        glp_set_row_stat(glpk, (int)i + 1, to_glpk_status(row->status));
    }
    glp_add_cols(glpk, (int)lp->column_count);
    for (size_t j = 0; j < lp->column_count; j++) {
        const LpColumn *column = &lp->columns[j];
        size_t end = j + 1 < lp->column_count ? column[1].first_entry : lp->entry_count;
        glp_set_col_bnds(glpk, (int)j + 1, bound_type(0, column->upper), 0, column->upper);
        glp_set_obj_coef(glpk, (int)j + 1, column->cost);
        glp_set_mat_col(glpk, (int)j + 1, (int)(end - column->first_entry),
                        &lp->entry_rows[column->first_entry],
                        &lp->entry_values[column->first_entry]);
        glp_set_col_stat(glpk, (int)j + 1, to_glpk_status(column->status));
    }
}

static void read_back(Lp *lp, glp_prob *glpk) {
    lp->cost = glp_get_obj_val(glpk);
    for (size_t i = 0; i < lp->row_count; i++) {
        lp->rows[i].status = from_glpk_status(glp_get_row_stat(glpk, (int)i + 1));
        lp->rows[i].price = -glp_get_row_dual(glpk, (int)i + 1);
    }
    for (size_t j = 0; j < lp->column_count; j++) {
        lp->columns[j].status = from_glpk_status(glp_get_col_stat(glpk, (int)j + 1));
        lp->columns[j].value = glp_get_col_prim(glpk, (int)j + 1);
    }
}

static glp_smcp settings_for(const Lp *lp, bool limits_changed) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    if (lp->care == LP_SCALED) {
        return settings;
    }
    bool is_warm = lp->care == LP_WARM;
    settings.meth = is_warm && !limits_changed ? GLP_PRIMAL : GLP_DUALP;
    settings.pricing =
        is_warm && lp->row_count <= MOST_ROWS_FOR_PLAIN_PRICING ? GLP_PT_STD : GLP_PT_PSE;
    settings.tol_bnd = FEASIBILITY_TOLERANCE;
    settings.tol_dj = OPTIMALITY_TOLERANCE;
    return settings;
}

/* A slice is counted in iterations. By the clock, a busy machine would end it elsewhere, and the
 * rounding and the ties that follow would change the answer. */
static LpOutcome run_slice(Lp *lp, glp_prob *glpk, bool limits_changed) {
    size_t variables = lp->row_count + lp->column_count;
    size_t limit = LEAST_ITERATION_LIMIT + ITERATIONS_PER_VARIABLE * variables;
    size_t slice = LEAST_SLICE + SLICE_WORK / (lp->entry_count + ENTRIES_PER_VARIABLE * variables);
    glp_smcp settings = settings_for(lp, limits_changed);
    settings.it_lim = (int)(slice < limit ? slice : limit);
    if (lp->care == LP_SCALED) {
        glp_scale_prob(glpk, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N);
    }
    int code = glp_simplex(glpk, &settings);
    lp->iterations += (size_t)settings.it_lim;
    if (code == GLP_EITLIM && lp->iterations < limit) {
        return LP_OUT_OF_TIME;
    }
    lp->iterations = 0;
    return code == 0 && glp_get_status(glpk) == GLP_OPT ? LP_SOLVED : LP_FAILED;
}

/* The simplex can stall or meet a singular basis. Each retry starts afresh, with more care. */
static LpOutcome optimise(Lp *lp, glp_prob *glpk, bool limits_changed) {
    LpOutcome outcome = run_slice(lp, glpk, limits_changed);
    while (outcome == LP_FAILED && lp->care != LP_SCALED) {
        lp->care++;
        glp_std_basis(glpk);
        outcome = run_slice(lp, glpk, limits_changed);
    }
    lp->care = outcome == LP_OUT_OF_TIME ? lp->care : LP_WARM;
    return outcome;
}

static void make_attempt(glp_prob *glpk, void *context) {
    Attempt *attempt = context;
    load(attempt->lp, glpk);
    attempt->outcome = optimise(attempt->lp, glpk, attempt->limits_changed);
    read_back(attempt->lp, glpk);
}

LpOutcome lp_solve(Lp *lp, bool limits_changed, Error *error) {
    Complaint complaint = {0};
    Attempt attempt = {lp, limits_changed, LP_FAILED};
    bool has_run = is_finite(lp) && guard_run(make_attempt, &attempt, &complaint);
    /* Like any other allocation, GLPK's waits for memory: a caller may do without its answer. */
    for (int failures = 0; strstr(complaint.text, "no memory available") != NULL; failures++) {
        await_memory(failures);
        complaint = (Complaint){0};
        has_run = guard_run(make_attempt, &attempt, &complaint);
    }
    LpOutcome outcome = has_run ? attempt.outcome : LP_FAILED;
    if (outcome == LP_FAILED) {
        error_describe(error, ERROR_INTERNAL, "solver_failed",
                       "The linear programme inside the solver failed (%s). Look for a weight, a "
                       "budget or a rate that is far out of scale with the others.",
                       complaint.text[0] != '\0' ? complaint.text : "no stable optimum");
    }
    return outcome;
}

void lp_free(Lp *lp) {
    free(lp->rows);
    free(lp->columns);
    free(lp->entry_rows);
    free(lp->entry_values);
    *lp = (Lp){0};
    glp_free_env();
}
