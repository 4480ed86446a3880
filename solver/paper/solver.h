/* Finds the best plan for a problem, with a proof of how good it is. */
#ifndef HAVEN_SOLVER_PAPER_SOLVER_H
#define HAVEN_SOLVER_PAPER_SOLVER_H

#include "base/monitor.h"
#include "solver/paper/check.h"
#include "solver/termination.h"

typedef enum {
    METHOD_EXACT,
    METHOD_MCCORMICK,
} Method;

enum {
    MAX_SEGMENTS = 64
};

typedef struct {
    Method method;
    int segments;      /* of McCormick's envelopes: 1 to MAX_SEGMENTS */
    double gap;        /* stop once this relative gap is proven */
    double time_limit; /* seconds */
} SolveSettings;

/* How far the objective would fall. */
typedef struct {
    double budget[MAX_PERIODS]; /* for one more dollar, with the plan's facilities */
    double facility; /* for one more facility in the allowance, by the root's bound: an estimate */
} Prices;

/* How far the objective would rise, estimated at the bound's multipliers, if a county had one
 * facility more or fewer and the others made up for it. NAN where the rules forbid it. */
typedef struct {
    double one_more;
    double one_fewer;
} Margin;

/* What the paper reports of a McCormick solve. Its bound is the solution's `lower_bound`. */
typedef struct {
    double objective;      /* the relaxation's own value for the best plan that it found */
    Evaluation evaluation; /* of that plan, unrepaired, under the true dynamics */
} Relaxation;

typedef struct {
    Termination termination;
    Plan plan;
    Evaluation evaluation; /* of `plan`; it has no violation */
    double lower_bound;
    double root_bound; /* before any branching */
    double gap;
    double benefit_gap; /* NAN where the plan has no benefit */
    double seconds;
    size_t nodes;
    Prices prices;
    Margin *margins;        /* one for each county */
    Relaxation *relaxation; /* NULL unless the method is McCormick */
} Solution;

/* Exact, to a gap of 1e-6, within 60 s. */
SolveSettings solve_default_settings(void);

/* Validates, solves and checks. It fails with ERROR_INVALID ("infeasible", with the cause and its
 * mend, or "no_plan_in_time"), ERROR_CANCELLED if stopped before any plan, or ERROR_INTERNAL.
 * `monitor` may be NULL. Any number of threads may each run one solve at a time. */
bool solver_solve(const Problem *problem, const SolveSettings *settings, const Monitor *monitor,
                  Solution *solution, Error *error);

/* The quick tests of solver_solve() for rules that conflict and for too little money or too few
 * facilities, so that a request can be refused before it is queued. */
bool solver_precheck(const Problem *problem, Error *error);

void solution_free(Solution *solution);

#endif
