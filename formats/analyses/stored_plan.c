#include "formats/analyses/analyses.h"

#include "formats/exports/dotted.h"
#include "solver/termination.h"

#include <string.h>

const char *const MEASURE_PATHS[MEASURE_COUNT] = {
    [MEASURE_OUD_CHANGE] = "change_pct.oud",
    [MEASURE_TREATMENT_CHANGE] = "change_pct.in_treatment",
    [MEASURE_DEATHS_CHANGE] = "change_pct.cumulative_deaths",
    [MEASURE_GAP] = "gap",
    [MEASURE_OBJECTIVE] = "objective",
    [MEASURE_EQUITY_LOSS] = "equity_loss",
    [MEASURE_SECONDS] = "seconds",
    [MEASURE_DEATHS_AVERTED] = "outcomes.deaths_averted",
    [MEASURE_PATIENTS_STARTED] = "outcomes.patients_started",
    [MEASURE_IN_TREATMENT_ADDED] = "outcomes.in_treatment_added",
    [MEASURE_NEW_FACILITIES] = "outcomes.new_facilities",
    [MEASURE_OVER_ALLOWANCE] = "facilities_over_allowance",
    [MEASURE_TREATMENT_SPENDING] = "outcomes.treatment_spending",
    [MEASURE_FACILITY_SPENDING] = "outcomes.facility_spending",
    [MEASURE_TOTAL_COST] = "outcomes.total_cost",
    [MEASURE_PATIENT_YEARS] = "outcomes.patient_years",
    [MEASURE_BASELINE_DEATHS] = "outcomes.baseline_deaths",
};

Measures stored_measures(const json_t *result) {
    Measures measures;
    for (Measure m = 0; m < MEASURE_COUNT; m++) {
        measures.of[m] = number_at(result, MEASURE_PATHS[m]);
    }
    return measures;
}

static int count_at(const json_t *object, const char *name) {
    return (int)json_number_value(json_object_get(object, name));
}

static bool ended_as(const json_t *result, Termination termination) {
    const char *name = text_at(result, "termination");
    return name != NULL && strcmp(name, TERMINATION_NAMES[termination]) == 0;
}

PlanSummary stored_summary(const json_t *result, Arena *arena) {
    const json_t *list = json_object_get(result, "counties");
    CountySummary *counties = ARENA_NEW(arena, CountySummary, json_array_size(list));
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *county = json_array_get(list, i);
        counties[i] = (CountySummary){
            .fips = text_at(county, "fips"),
            .name = text_at(county, "county"),
            .group = text_at(county, "group"),
            .existing_facilities = count_at(county, "existing_facilities"),
            .new_facilities = count_at(county, "new_facilities"),
            .dollars = number_at(county, "total_budget"),
        };
    }
    return (PlanSummary){
        .measures = stored_measures(result),
        .stopped_early = !ended_as(result, TERMINATION_OPTIMAL) &&
                         !ended_as(result, TERMINATION_RELAXATION_SOLVED),
        .counties = counties,
        .county_count = json_array_size(list),
    };
}
