/* Why a search ended, whatever the problem. */
#ifndef HAVEN_SOLVER_TERMINATION_H
#define HAVEN_SOLVER_TERMINATION_H

typedef enum {
    TERMINATION_OPTIMAL,
    TERMINATION_TIME_LIMIT,
    TERMINATION_CANCELLED,
    TERMINATION_RELAXATION_SOLVED,
    TERMINATION_PRECISION_LIMIT, /* the search ended, but rounding leaves more than the gap */
} Termination;

/* "optimal", "time_limit", "cancelled", "relaxation_solved", "precision_limit". */
extern const char *const TERMINATION_NAMES[];

#endif
