/* The rows that tie the counties together. In order, they are:
 *
 *     budgets       one for each period
 *     facilities    the allowance
 *     compartments  z_k >= 0, for those that any plan could empty
 *     counts        added by branching: how many counties have more than so many facilities
 *
 * All but the counts are fixed, and a column stores what it uses of each. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_SHARED_ROWS_H
#define HAVEN_SOLVER_PAPER_SEARCH_SHARED_ROWS_H

#include "solver/paper/search/county_options.h"

enum {
    MAX_COUNTS = 200,
    ANY_COUNTY = -1,
    EVERY_FACILITY = -2,
};

typedef struct {
    double lower;      /* or -INFINITY */
    double upper;      /* or INFINITY */
    double unit;       /* about what one county uses; the LP works in these */
    double high_price; /* a price per `unit` that few optima reach */
} SharedRow;

/* Of the counties with `existing` facilities today, those with more than `threshold` in the plan.
 * Of ANY_COUNTY, those that grow by more than `threshold` of their own growth steps.
 * EVERY_FACILITY counts facilities, and not counties. */
typedef struct {
    int existing;
    int threshold;
} Count;

typedef struct {
    const RegionOptions *options;
    size_t periods;
    size_t facility_row;
    size_t first_compartment;
    size_t first_count; /* and so the number of fixed rows */
    size_t total;
    SharedRow *items;
    Response *compartments;
    Count counts[MAX_COUNTS];
    double excess_cost; /* of a facility over the allowance; INFINITY under a hard cap */
} SharedRows;

/* A price for each row. That of a row's upper limit is positive, of its lower limit negative. */
typedef struct {
    double objective; /* 1, or 0 to ask only whether the rows can be met */
    double *of_row;
} RowPrices;

SharedRows *rows_new(const RegionOptions *options, Arena *arena);

RowPrices row_prices_new(const SharedRows *rows, Arena *arena);
void row_prices_copy(const SharedRows *rows, const RowPrices *from, RowPrices *to);

/* Fills what a county uses of each fixed row. The budget rows' part is its budget path. */
void rows_usage(const SharedRows *rows, int facilities, const double *budget,
                const double *treating, double *usage);

/* The row of this count, which is added without limits if it is new. 0 if there is no more room. */
size_t rows_find_count(SharedRows *rows, Count count);

/* A county is counted once it has more facilities than this: INT_MAX if it never is. */
static inline int count_threshold(const RegionOptions *options, Count count, size_t county) {
    if (count.existing == ANY_COUNTY) {
        const CountyOptions *own = &options->counties[county];
        return own->allowed.least + (int)(count.threshold * own->growth_step);
    }
    bool same_kind = options->problem->counties[county].facilities == count.existing;
    return same_kind ? count.threshold : INT_MAX;
}

static inline int count_usage(const RegionOptions *options, Count count, size_t county,
                              int facilities) {
    if (count.existing == EVERY_FACILITY) {
        return facilities;
    }
    return facilities > count_threshold(options, count, county);
}

/* Moves each price to the nearest one that gives a valid bound under today's limits, and returns
 * the part of that bound which does not depend on the counties. */
double rows_settle_prices(const SharedRows *rows, RowPrices *prices);

bool rows_prices_are_settled(const SharedRows *rows, const RowPrices *prices);

#endif
