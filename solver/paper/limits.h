/* What the rules allow one county, and which rule says so. */
#ifndef HAVEN_SOLVER_PAPER_LIMITS_H
#define HAVEN_SOLVER_PAPER_LIMITS_H

#include "solver/paper/problem.h"

typedef enum {
    /* On facilities. */
    LIMIT_EXISTING,
    LIMIT_COVER_EVERY_COUNTY,
    LIMIT_MIN_FACILITIES,
    LIMIT_MAX_FACILITIES,
    LIMIT_SERVED,
    LIMIT_ALLOWANCE,
    /* Floors. */
    LIMIT_D_MIN,
    LIMIT_MIN_BUDGET,
    /* Ceilings. */
    LIMIT_NO_FACILITY,
    LIMIT_D_MAX,
    LIMIT_MAX_BUDGET,
    /* On a path of budgets. */
    LIMIT_MAX_DECREASE,
    LIMIT_REGION_BUDGET,
    LIMIT_COUNT
} PaperLimit;

typedef struct {
    int least;
    int most; /* below `least` where the rules conflict */
    PaperLimit least_from;
    PaperLimit most_from;
} FacilityLimits;

typedef struct {
    double floor;   /* dollars per period */
    double ceiling; /* INFINITY if only the region's budget limits it */
    PaperLimit floor_from;
    PaperLimit ceiling_from;
    double treating_share; /* of each dollar, the part that starts patients */
} BudgetLimits;

/* `allowance` is paper_allowance(). */
FacilityLimits facility_limits(const PaperProblem *problem, const PaperCounty *county,
                               long allowance);

/* A floor above the ceiling rules `facilities` out. */
BudgetLimits budget_limits(const PaperProblem *problem, const PaperCounty *county, int facilities);

/* Limits that hold the budgets of every count from `fewest` to `most`: no count's floor is lower,
 * nor its ceiling or its treating share higher. */
BudgetLimits budget_limits_over(const PaperProblem *problem, const PaperCounty *county, int fewest,
                                int most);

/* Of each dollar, the part that starts patients. It never falls as facilities are added. */
double treating_share(const PaperCounty *county, int facilities);

#endif
