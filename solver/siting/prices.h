/* The bound from a price on each demand.
 *
 * With prices p between 0 and the weights w, no choice covers more than the sum of w - p, plus the
 * prices under the dearest columns that the quotas allow: a covered demand's price is counted at
 * least once there. Any prices give a true bound, and the best give that of the linear programme.
 * The same sum with one column forced in bounds every choice that has that column. */
#ifndef HAVEN_SOLVER_SITING_PRICES_H
#define HAVEN_SOLVER_SITING_PRICES_H

#include "solver/siting/core.h"
#include "solver/siting/watch.h"

/* What a spell of pricing found out about each column. */
typedef struct {
    bool *is_useless;  /* no choice that has it is above the cutoff */
    bool *is_favoured; /* a choice within the quotas, of those most often among the dearest */
} Verdicts;

/* First prices, from how often the best choice covers each demand. */
void prices_start(Core *core);

/* Moves the prices to lower the core's bound, in at most `steps` steps. `pace` is the length of a
 * step, kept from one call to the next, and starts at 0. */
Verdicts prices_improve(Core *core, size_t steps, double *pace, Watch *watch, Arena *arena);

#endif
