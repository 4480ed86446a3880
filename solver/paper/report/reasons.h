/* Why a county gets what it gets. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_REASONS_H
#define HAVEN_SOLVER_PAPER_REPORT_REASONS_H

#include "solver/paper/limits.h"
#include "solver/paper/report/outcomes.h"

/* What every county's reasons share. */
typedef struct {
    const Report *report;
    bool optimal; /* so that what the plan did not do can be said to be worse */
    long allowance;
    double least_budget;
    bool allowance_used;
    bool budget_used[MAX_PERIODS];
} Standings;

typedef struct {
    const County *county;
    int facilities;
    double total_budget;
    double patients;
    double budget_share; /* NAN where nobody gets any money */

    FacilityLimits facility_limits;
    BudgetLimits limits;       /* with the plan's facilities */
    BudgetLimits with_more;    /* with one more */
    double ceiling_with_fewer; /* with one fewer, if it gets any */
    size_t periods_at_floor;   /* of 0 to K - 1 */
    size_t periods_at_ceiling;
    bool cut_binds;    /* its budget falls as fast as it may */
    bool budget_binds; /* it could take more in a period whose budget is all spent */
} Reasons;

enum {
    MAX_BINDING = 8
};

typedef struct {
    const char *names[MAX_BINDING]; /* as the request spells them */
    size_t count;
} Binding;

Standings standings_of(const Report *report, bool optimal);

Reasons county_reasons(const Standings *standings, size_t i);

/* The limits that the county's facilities or money stand at. */
Binding binding_limits(const Standings *standings, const Reasons *reasons);

#endif
