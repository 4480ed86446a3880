/* What would happen with more facilities to give. The multipliers only hint at that, since
 * facilities are whole and the allowance also lifts the ceilings, so the problem is solved again.
 */
#ifndef HAVEN_SOLVER_PAPER_REPORT_ALTERNATIVES_H
#define HAVEN_SOLVER_PAPER_REPORT_ALTERNATIVES_H

#include "solver/paper/solver.h"

/* A zeroed one knows nothing. */
typedef struct {
    bool knows_facility_price;
    double facility_price; /* how far the objective falls with one more in the allowance */

    /* Each county's facilities with no hard cap and no penalty for passing the allowance; or NULL.
     * It is looked for only where the allowance is used up. */
    int *facilities_if_free;
} Alternatives;

/* `solution` is what solver_solve() gave for this problem and these settings. Each solve has a
 * small, fixed ration of work, and what it cannot prove within that stays unknown. */
Alternatives alternatives_find(const Problem *problem, const SolveSettings *settings,
                               const Solution *solution, const Monitor *monitor, Arena *arena);

#endif
