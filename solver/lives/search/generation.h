/* Bounds one node of the search, by generating columns.
 *
 * Why the bound holds: charge each shared row's use at any price, and credit its bound. A plan that
 * meets the row is charged no more than it is credited. So its objective is at least the sum of
 * each county's least charged cost, less the credits. No objective is above 0, so a bound above 0
 * proves that there is no plan.
 *
 * The master proposes the prices, within a range around the best so far that grows while they
 * press against it. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_GENERATION_H
#define HAVEN_SOLVER_LIVES_SEARCH_GENERATION_H

#include "solver/lives/search/master.h"

typedef struct {
    double cutoff;    /* a bound from which the node is of no interest */
    double precision; /* stop once the mix is within this share of the bound */
    double tolerance; /* plus this */
    double haste;     /* or, if it is split, within this share of its lead on the cutoff */
    double reach;     /* of the first range of prices, as a share of a usual price */
    size_t patience;  /* the rounds after which any feasible mix will do */
    size_t most_rounds;
    bool (*keep_going)(void *context, double bound);
    void *context;
} Goal;

typedef enum {
    NODE_MIXED, /* the pool holds a feasible mix */
    NODE_CUT_OFF,
    NODE_STOPPED,
    NODE_STUCK, /* the rounds ran out */
} NodeOutcome;

typedef struct {
    Pool pool;
    Master master;
    double *centre; /* where to start, and then the prices that gave the bound */
    double *widths;
    double bound;
    double value;          /* what it would be if every county's best choice were proven exactly */
    double *county_bounds; /* what each county adds to the bound */
    double *latest_bounds; /* the same at the latest prices */
} Generation;

/* Starts the centre at a guess. The arguments are those of lives_pool_new(). */
void lives_generation_start(Generation *generation, const Model *model, size_t spare,
                            size_t spare_each);

/* For the pool's present boxes and bounds. */
NodeOutcome lives_generate(Generation *generation, const Goal *goal);

void lives_generation_free(Generation *generation);

#endif
