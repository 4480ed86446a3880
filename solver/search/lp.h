/* A small linear programme, solved by GLPK from a given basis. */
#ifndef HAVEN_SOLVER_SEARCH_LP_H
#define HAVEN_SOLVER_SEARCH_LP_H

#include "base/error.h"

typedef enum {
    LP_BASIC,
    LP_AT_LOWER,
    LP_AT_UPPER,
} LpStatus;

typedef struct {
    double lower; /* or -INFINITY */
    double upper; /* or INFINITY */
    LpStatus status;
    double price; /* how far the cost would fall for one more unit */
} LpRow;

typedef struct {
    double cost;
    double upper; /* or INFINITY; every lower bound is 0 */
    LpStatus status;
    double value;
    size_t first_entry;
} LpColumn;

typedef enum {
    LP_WARM,   /* from the given basis */
    LP_AFRESH, /* after a failure */
    LP_SCALED, /* after another, and with GLPK's own tolerances */
} LpCare;

/* A zeroed one is empty. */
typedef struct {
    LpRow *rows;
    size_t row_count;
    LpColumn *columns;
    size_t column_count;
    double cost;

    int *entry_rows; /* as GLPK numbers them, from 1, and from index 1 */
    double *entry_values;
    size_t entry_count;
    size_t row_capacity;
    size_t column_capacity;
    size_t entry_row_capacity;
    size_t entry_value_capacity;

    /* Of a solve that has run out of time, and is to go on. */
    LpCare care;
    size_t iterations;
} Lp;

typedef enum {
    LP_SOLVED,
    LP_OUT_OF_TIME, /* the statuses hold the basis reached, to go on from */
    LP_FAILED,
} LpOutcome;

void lp_clear(Lp *lp);
size_t lp_add_row(Lp *lp, double lower, double upper, LpStatus status);
size_t lp_add_column(Lp *lp, double cost, double upper, LpStatus status);

/* To the column that was added last. */
void lp_add_entry(Lp *lp, size_t row, double value);

/* Minimises, for a fixed amount of work that takes a few hundredths of a second. The programme must
 * have an optimum. An error inside GLPK fails this call and nothing else. */
LpOutcome lp_solve(Lp *lp, bool limits_changed, Error *error);

/* Also releases what GLPK holds for this thread. */
void lp_free(Lp *lp);

#endif
