/* The few figures of a plan that frontiers, studies and comparisons compute with. */
#ifndef HAVEN_PLAN_ANALYSES_SUMMARY_H
#define HAVEN_PLAN_ANALYSES_SUMMARY_H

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

#endif
