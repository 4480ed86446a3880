/* Rules of thumb: the plans that a state might draw up without a solver.
 *
 * They heed few of the problem's constraints, so score them with paper_check(), which lists
 * those that they break. */
#ifndef HAVEN_SOLVER_PAPER_RULE_OF_THUMB_H
#define HAVEN_SOLVER_PAPER_RULE_OF_THUMB_H

#include "solver/paper/problem.h"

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
