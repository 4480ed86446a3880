/* Why a county gets what it gets. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_REASONS_H
#define HAVEN_SOLVER_PAPER_REPORT_REASONS_H

#include "solver/paper/limits.h"
#include "solver/paper/report/alternatives.h"
#include "solver/paper/report/outcomes.h"

enum {
    UNKNOWN_FACILITIES = -1
};

/* What every county's reasons share. */
typedef struct {
    const Report *report;
    bool optimal;                  /* so that what the plan did not do can be said to be worse */
    const int *facilities_if_free; /* as in Alternatives */
    const County *most_populous;
    double population;
    double dollar_gain; /* the health term's fall for a treating dollar in each of periods 0 to K -
                           1 */
    long allowance;
    bool allowance_used;
    bool budget_used[MAX_PERIODS];
} Standings;

typedef struct {
    const County *county;
    int facilities;
    int facilities_if_free; /* or UNKNOWN_FACILITIES */
    double total_budget;
    double patients;
    double budget_share; /* NAN where nobody gets any money */

    FacilityLimits facility_limits;
    BudgetLimits limits;     /* with the plan's facilities */
    BudgetLimits with_more;  /* with one more */
    size_t periods_at_floor; /* of 0 to K - 1 */
    size_t periods_at_ceiling;
    bool cut_binds;    /* its budget falls as fast as it may */
    bool budget_binds; /* it could take more in a period whose budget is all spent */
} Reasons;

enum {
    MAX_BINDING = 8
};

typedef struct {
    Limit limits[MAX_BINDING];
    size_t count;
} Binding;

Standings standings_of(const Report *report, bool optimal, const Alternatives *alternatives);

/* What the spending term charges for a dollar a quarter in this county, as a share of what that
 * gains if it all starts patients. NAN where it gains nothing. */
double population_charge(const Standings *standings, const County *county);

Reasons county_reasons(const Standings *standings, size_t i);

/* The limits that the county's facilities or money stand at. */
Binding binding_limits(const Standings *standings, const Reasons *reasons);

#endif
