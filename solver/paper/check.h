/* Scores any plan by simulating it, and tests it against every constraint.
 *
 * This shares no code with the search, so that each checks the other. */
#ifndef HAVEN_SOLVER_PAPER_CHECK_H
#define HAVEN_SOLVER_PAPER_CHECK_H

#include "base/notes.h"
#include "solver/paper/problem.h"

typedef struct {
    double health;
    double siting;
    double spending;
    double over_allowance;
} PaperTerms;

typedef struct {
    PaperTerms terms;
    double objective;          /* their sum */
    double baseline_objective; /* the health term with no plan */
    long facilities_over_allowance;
    double equity_loss;
    Compartments trajectory[MAX_PERIODS];
    Compartments baseline[MAX_PERIODS];
    double *patients; /* v: started, laid out as a plan's budget; 0 in period K */

    /* A county's constraint that is broken in several periods is listed for each. The codes:
     * facilities_closed, county_uncovered, served_county_opened, facilities_above_limit,
     * facilities_below_minimum, facilities_above_maximum, over_hard_cap, over_budget,
     * budget_below_floor, budget_above_ceiling, budget_cut_too_fast and
     * negative_compartment. */
    Notes violations;
} PaperEvaluation;

/* The problem must have passed paper_validate(), and the plan's numbers be finite and not
 * negative. */
PaperEvaluation paper_check(const PaperProblem *problem, const PaperPlan *plan);

void paper_evaluation_free(PaperEvaluation *evaluation);

#endif
