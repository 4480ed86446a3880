/* Finds the best plan for a problem, with a proof of how good it is. */
#ifndef HAVEN_SOLVER_PAPER_SOLVER_H
#define HAVEN_SOLVER_PAPER_SOLVER_H

#include "base/monitor.h"
#include "solver/paper/check.h"
#include "solver/search/mps.h"
#include "solver/termination.h"

typedef enum {
    METHOD_EXACT,
    METHOD_MCCORMICK,
} PaperMethod;

enum {
    MAX_SEGMENTS = 64
};

typedef struct {
    PaperMethod method;
    int segments;      /* of McCormick's envelopes: 1 to MAX_SEGMENTS */
    double gap;        /* stop once this relative gap is proven */
    double time_limit; /* seconds */
} PaperSolveSettings;

/* How far the objective would fall. */
typedef struct {
    double budget[MAX_PERIODS]; /* for one more dollar, with the plan's facilities */
    double facility; /* for one more facility in the allowance, by the root's bound: an estimate */
} PaperPrices;

/* How far the objective would rise, estimated at the bound's multipliers, if a county had one
 * facility more or fewer and the others made up for it. NAN where the rules forbid it. */
typedef struct {
    double one_more;
    double one_fewer;
} PaperMargin;

/* What the paper reports of a McCormick solve. Its bound is the solution's `lower_bound`. */
typedef struct {
    double objective;           /* the relaxation's own value for the best plan that it found */
    PaperEvaluation evaluation; /* of that plan, unrepaired, under the true dynamics */
} PaperRelaxation;

typedef struct {
    Termination termination;
    PaperPlan plan;
    PaperEvaluation evaluation; /* of `plan`; it has no violation */
    double lower_bound;
    double root_bound; /* before any branching */
    double gap;
    double benefit_gap; /* NAN where the plan has no benefit */
    double seconds;
    size_t nodes;
    PaperPrices prices;
    PaperMargin *margins;        /* one for each county */
    PaperRelaxation *relaxation; /* NULL unless the method is McCormick */
} PaperSolution;

/* Exact, to a gap of 1e-6, within 60 s. */
PaperSolveSettings paper_default_solve_settings(void);

/* Validates, solves and checks. It fails with ERROR_INVALID ("infeasible", with the cause and its
 * mend, or "no_plan_in_time"), ERROR_CANCELLED if stopped before any plan, or ERROR_INTERNAL.
 * `monitor` may be NULL. Any number of threads may each run one solve at a time. */
bool paper_solve(const PaperProblem *problem, const PaperSolveSettings *settings,
                 const Monitor *monitor, PaperSolution *solution, Error *error);

/* The quick tests of paper_solve() for rules that conflict and for too little money or too few
 * facilities, so that a request can be refused before it is queued. */
bool paper_precheck(const PaperProblem *problem, Error *error);

void paper_solution_free(PaperSolution *solution);

/* The exact problem as one MILP. `problem` must outlast the file. NULL if it is invalid, plainly
 * infeasible, or too large. */
Mps *paper_mps_open(const PaperProblem *problem, Error *error);

/* rule_of_thumb.c: rules of thumb: the plans that a state might draw up without a solver.
 *
 * They heed few of the problem's constraints, so score them with paper_check(), which lists
 * those that they break. */

/* What a county's share of the allowance is in proportion to. */
typedef enum {
    FACILITIES_BY_POPULATION,
    FACILITIES_BY_SVI,
    FACILITIES_BY_POPULATION_SVI, /* their product */
    FACILITIES_RULE_COUNT
} FacilitiesRule;

/* How each period's budget is split over the counties that have a facility. */
typedef enum {
    BUDGET_BY_POPULATION,
    BUDGET_EVENLY,
    BUDGET_RULE_COUNT
} BudgetRule;

/* As the API spells them. */
extern const char *const FACILITIES_RULE_NAMES[FACILITIES_RULE_COUNT];
extern const char *const BUDGET_RULE_NAMES[BUDGET_RULE_COUNT];

/* The facilities minimise Σ |share × N - x| + λ_inf h. Nothing closes, every county has a facility
 * if the rules cover every county, and a served county has none. Ties go to the largest
 * shortfall, then to the lowest FIPS code. Release the plan with paper_plan_free(). */
PaperPlan rule_of_thumb_plan(const PaperProblem *problem, FacilitiesRule facilities,
                             BudgetRule budget);

#endif
