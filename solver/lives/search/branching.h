/* How to divide a node whose mix splits some county between counts of sites. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_BRANCHING_H
#define HAVEN_SOLVER_LIVES_SEARCH_BRANCHING_H

#include "solver/lives/search/pool.h"

#include <stdint.h>

#define NO_ROW SIZE_MAX

/* One programme's sites in a county, a limit's counties or the region. Where counties are alike,
 * ruling out half a site in one only moves it to the next, and a sum rules it out in them all. */
typedef struct {
    const size_t *counties;
    size_t county_count;
    size_t programme;
    size_t row;      /* in the pool, once a sum has been branched on; or NO_ROW */
    double gains[2]; /* of the bound for each site moved down and up, summed over the trials */
    int trials[2];
} Tally;

typedef struct {
    Tally *tally;
    int at_most; /* on one side; the other has at least one more */
    double mean; /* in the mix */
    double score;
} Branch;

typedef struct {
    Tally *tallies; /* the sums first */
    size_t count;
    size_t sum_count;
    size_t most_sums_of_a_county;
    Branch *branches;
    Arena arena;
} Branching;

Branching lives_branching_new(const Model *model);

/* Lists the ways to divide the pool's mix in `branches`, the most promising first, and returns how
 * many. With none, the mix is a plan. No sum is of more than `widest` counties. */
size_t lives_list_branches(Branching *branching, const Pool *pool, size_t widest);

/* Narrows the pool's boxes or bounds to one side. */
void lives_take_branch(Pool *pool, const Branch *branch, bool is_up);

void lives_note_gain(const Branch *branch, bool is_up, double gain);

/* How good a branch is that raises the bound by these on its two sides. */
double lives_branch_score(double down, double up);

void lives_branching_free(Branching *branching);

#endif
