/* The few figures of a plan that frontiers, studies and comparisons compute with. */
#ifndef HAVEN_PLAN_ANALYSES_ANALYSES_H
#define HAVEN_PLAN_ANALYSES_ANALYSES_H

#include "base/arena.h"
#include "base/notes.h"
#include "plan/settings/row.h"

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    MEASURE_OUD_CHANGE, /* per cent, against the baseline, as are the next two */
    MEASURE_TREATMENT_CHANGE,
    MEASURE_DEATHS_CHANGE,
    MEASURE_GAP,
    MEASURE_OBJECTIVE,
    MEASURE_EQUITY_LOSS,
    MEASURE_SECONDS,
    MEASURE_DEATHS_AVERTED,
    MEASURE_PATIENTS_STARTED,
    MEASURE_IN_TREATMENT_ADDED,
    MEASURE_NEW_FACILITIES,
    MEASURE_OVER_ALLOWANCE,
    MEASURE_TREATMENT_SPENDING,
    MEASURE_FACILITY_SPENDING,
    MEASURE_TOTAL_COST,
    MEASURE_PATIENT_YEARS,
    MEASURE_BASELINE_DEATHS,
    MEASURE_COUNT
} Measure;

/* NAN for a measure that the plan's preset does not have. */
typedef struct {
    double of[MEASURE_COUNT];
} Measures;

typedef struct {
    const char *fips;
    const char *name;
    const char *group; /* or NULL */
    int existing_facilities;
    int new_facilities;
    double dollars; /* over the plan's K quarters */
} CountySummary;

typedef struct {
    Measures measures;
    bool stopped_early; /* its search ended short of the requested gap */
    const CountySummary *counties;
    size_t county_count;
} PlanSummary;

typedef struct {
    Measures change;
    double dollars_per_death_averted; /* NAN where cost and deaths averted do not move together */
} FrontierStep;

FrontierStep frontier_step(const Measures *before, const Measures *after);

/* comparison.c: how plans of one region differ from the first of them. */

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

/* study.c: means, medians and totals over the plans of many regions. Each counts once, whatever its
 * size. */

typedef enum {
    STUDY_OVERALL,
    STUDY_NORTHEAST, /* the Census Bureau's four regions */
    STUDY_MIDWEST,
    STUDY_SOUTH,
    STUDY_WEST,
    STUDY_WITHIN_ALLOWANCE,
    STUDY_OVER_ALLOWANCE,
    STUDY_GROUP_COUNT
} StudyGroup;

extern const char *const STUDY_GROUP_NAMES[STUDY_GROUP_COUNT];

typedef struct {
    const char *region;
    PlanSummary plan;
} StudiedRegion;

typedef struct {
    const StudiedRegion **members;
    size_t count;
    Measures total; /* 0 with no members; else all three are NAN where no member has the measure */
    Measures mean;
    Measures median;
} Aggregate;

/* NULL for a region that is no state. */
const char *census_region_of(const char *region);

Aggregate study_aggregate(const StudiedRegion *regions, size_t count, StudyGroup group,
                          Arena *arena);

#endif
