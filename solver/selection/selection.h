/* Awards down a ranking, under limits on money.
 *
 * Each application in turn gets the most with which every limit can still be met by whole awards,
 * or nothing if that is under its least. A whole award is nothing, or from `least` to `most`. */
#ifndef HAVEN_SOLVER_SELECTION_SELECTION_H
#define HAVEN_SOLVER_SELECTION_SELECTION_H

#include "base/arena.h"
#include "base/error.h"
#include "base/monitor.h"

typedef struct {
    size_t limit;
    double share; /* of the award that counts in it: above 0, and at most 1 */
} LimitShare;

typedef struct {
    double least; /* dollars, above 0 */
    double most;
    const LimitShare *shares; /* at most one for each limit */
    size_t share_count;
} Ask;

typedef struct {
    double least; /* dollars, or 0 */
    double most;  /* or INFINITY */
} MoneyLimit;

typedef enum {
    STOP_NONE,     /* it has all that it asked for */
    STOP_MAXIMUM,  /* more would break `limit` */
    STOP_MINIMUMS, /* more would leave no way to meet the minimums that were still open */
    STOP_UNPROVEN, /* the search for such a way ran out of steps */
} Stop;

typedef struct {
    size_t ask;
    double award; /* in whole cents */
    Stop stop;
    size_t limit;
} Decision;

typedef struct {
    const Ask *asks; /* in the order of the ranking, unless `next` changes it */
    size_t ask_count;
    const MoneyLimit *limits; /* the budget among them */
    size_t limit_count;
    /* Optional: the ask to take next, given the last decision, which at first is NULL. */
    size_t (*next)(void *context, const Decision *last);
    void *context;
    double effort; /* times the usual number of steps; 0 for 1 */
} Round;

typedef struct {
    Decision *decisions; /* one for each ask, in the order taken; NULL unless the limits are met */
    /* Otherwise, for each limit, the most that was found for it beside the minimums before it.
     * With each minimum lowered to that, the limits can be met. */
    double *reachable;
    bool is_proven; /* no search ran out of steps */
} Selection;

/* False only on a cancel, or an error inside GLPK. */
bool selection_solve(const Round *round, const Monitor *monitor, Arena *arena, Selection *selection,
                     Error *error);

/* States the rules a second time: whole awards, every limit, and the reason for each stop. */
bool selection_check(const Round *round, const Decision *decisions, Error *error);

#endif
