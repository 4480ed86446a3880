/* How plans of one region differ from the first of them. */
#ifndef HAVEN_PLAN_ANALYSES_COMPARISON_H
#define HAVEN_PLAN_ANALYSES_COMPARISON_H

#include "base/notes.h"
#include "plan/analyses/summary.h"
#include "plan/settings/row.h"

/* A county in one plan. */
typedef struct {
    const CountySummary *county; /* NULL where the plan was made without it */
    double facilities_change;    /* from the first plan, as is the next; NAN if either lacks it */
    double dollars_change;
} ComparedCounty;

/* Over the counties that a plan shares with the first. */
typedef struct {
    double facilities; /* the sum of the changes' sizes, so that moving one counts 2 */
    double dollars_gained;
    double dollars_lost;
    double dollars_moved; /* that left some counties for others: the lesser of those two */
} PlanMoves;

typedef struct {
    size_t plan_count;
    size_t county_count;      /* those of any plan, in order of first mention */
    ComparedCounty *counties; /* county c's plans start at c × plan_count */
    PlanMoves *moves;         /* for each plan */
} Comparison;

/* It borrows the plans' counties. */
Comparison plans_compare(const PlanSummary *plans, size_t count, Arena *arena);

/* What is not the same for all the plans. */
typedef struct {
    const Setting *table;  /* of the first plan's model */
    const char **settings; /* dotted paths; one that is no plan's setting is passed over */
    size_t setting_count;
    const char **tables; /* of the region */
    size_t table_count;
} Differences;

/* Whether the plans are all scored by one function. If not, a warning says why. */
bool objectives_comparable(const Differences *differences, Notes *warnings);

void warn_if_baselines_differ(const PlanSummary *plans, size_t count, Notes *warnings);

/* Where a county breaks one rule in several periods, keeps only the worst. */
void violations_keep_worst(Notes *violations);

#endif
