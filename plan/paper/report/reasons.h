/* Why a county gets what it gets: the facts, and then the same in plain words. */
#ifndef HAVEN_PLAN_PAPER_REPORT_REASONS_H
#define HAVEN_PLAN_PAPER_REPORT_REASONS_H

#include "plan/paper/report/outcomes.h"
#include "solver/paper/limits.h"
#include "solver/paper/solver.h"

/* What more facilities would do. The multipliers only hint at that, since facilities are whole and
 * the allowance also lifts the ceilings, so the problem is solved again. A zeroed one knows
 * nothing. */
typedef struct {
    bool knows_facility_price;
    double facility_price; /* how far the objective falls with one more in the allowance */

    /* Each county's facilities with no hard cap and no penalty for passing the allowance; or NULL.
     * It is looked for only where the allowance is used up. */
    int *facilities_if_free;
} PaperAlternatives;

/* `solution` is what paper_solve() gave for this problem and these settings. Each solve has a
 * small, fixed limit of steps, and what it cannot prove within that stays unknown. */
PaperAlternatives paper_alternatives(const PaperProblem *problem,
                                     const PaperSolveSettings *settings,
                                     const PaperSolution *solution, const Monitor *monitor,
                                     Arena *arena);

enum {
    UNKNOWN_FACILITIES = -1
};

/* What every county's reasons share. */
typedef struct {
    const PaperReport *report;
    bool optimal;                  /* so that what the plan did not do can be said to be worse */
    const int *facilities_if_free; /* as in PaperAlternatives */
    const PaperCounty *most_populous;
    double population;
    double dollar_gain; /* in the health term, of a treating dollar in every period */
    long allowance;
    bool allowance_used;
    bool budget_used[MAX_PERIODS];
} ReasonContext;

typedef struct {
    const PaperCounty *county;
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
} PaperReasons;

enum {
    MAX_BINDING = 8
};

typedef struct {
    PaperLimit limits[MAX_BINDING];
    size_t count;
} PaperBinding;

ReasonContext reason_context(const PaperReport *report, bool optimal,
                             const PaperAlternatives *alternatives);

/* What the spending term charges for a dollar a quarter in this county, as a share of what that
 * gains if it all starts patients. NAN where it gains nothing. */
double population_charge(const ReasonContext *context, const PaperCounty *county);

PaperReasons paper_reasons(const ReasonContext *context, size_t i);

/* The limits that the county's facilities or money stand at. */
PaperBinding binding_limits(const ReasonContext *context, const PaperReasons *reasons);

enum {
    SENTENCE_SIZE = 1536
};

typedef struct {
    char text[SENTENCE_SIZE];
} PaperSentence;

/* What the county gets, and why not more. Of a plan that is not optimal it says only what the
 * rules themselves decide. */
PaperSentence paper_sentence(const ReasonContext *context, const PaperReasons *reasons);

#endif
