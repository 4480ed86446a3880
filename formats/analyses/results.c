#include "formats/analyses/analyses.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "plan/analyses/analyses.h"
#include "solver/termination.h"

#include <math.h>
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

static const Measure STEPPED[] = {
    MEASURE_OBJECTIVE,        MEASURE_EQUITY_LOSS,        MEASURE_DEATHS_AVERTED,
    MEASURE_PATIENTS_STARTED, MEASURE_IN_TREATMENT_ADDED, MEASURE_NEW_FACILITIES,
    MEASURE_TOTAL_COST,
};

static const Measure AVERAGED[] = {
    MEASURE_OUD_CHANGE, MEASURE_TREATMENT_CHANGE, MEASURE_DEATHS_CHANGE,
    MEASURE_GAP,        MEASURE_EQUITY_LOSS,      MEASURE_SECONDS,
};

static const Measure TOTALLED[] = {
    MEASURE_DEATHS_AVERTED,    MEASURE_PATIENTS_STARTED, MEASURE_IN_TREATMENT_ADDED,
    MEASURE_NEW_FACILITIES,    MEASURE_OVER_ALLOWANCE,   MEASURE_TREATMENT_SPENDING,
    MEASURE_FACILITY_SPENDING, MEASURE_TOTAL_COST,
};

static void set_measure(json_t *object, const Measures *measures, Measure measure) {
    set_number(object, last_name(MEASURE_PATHS[measure]), measures->of[measure]);
}

static json_t *step_to_json(const json_t *row_before, const json_t *row) {
    Measures before = stored_measures(row_before);
    Measures after = stored_measures(row);
    FrontierStep step = frontier_step(&before, &after);
    json_t *object = json_object();
    set_number(object, "value", number_at(row, "value") - number_at(row_before, "value"));
    for (size_t i = 0; i < COUNT_OF(STEPPED); i++) {
        set_measure(object, &step.change, STEPPED[i]);
    }
    set_number(object, "dollars_per_death_averted", step.dollars_per_death_averted);
    if (!isnan(after.of[MEASURE_PATIENT_YEARS])) {
        set_measure(object, &step.change, MEASURE_PATIENT_YEARS);
    }
    return object;
}

void frontier_add_steps(json_t *rows) {
    const json_t *before = NULL;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (json_object_get(row, "error") == NULL) {
            json_object_set_new(row, "step", before ? step_to_json(before, row) : json_null());
            before = row;
        }
    }
}

void result_add_moves(json_t *result, const json_t *before) {
    Arena arena = {0};
    PlanSummary plans[] = {stored_summary(before, &arena), stored_summary(result, &arena)};
    Comparison comparison = plans_compare(plans, COUNT_OF(plans), &arena);
    for (size_t c = 0; c < comparison.county_count; c++) {
        const ComparedCounty *own = &comparison.counties[c * COUNT_OF(plans) + 1];
        json_t *county = json_array_get(json_object_get(result, "counties"), c);
        set_number(county, "facilities_change", own->facilities_change);
        set_number(county, "budget_change", own->dollars_change);
    }
    const PlanMoves *moves = &comparison.moves[1];
    set_number(result, "facilities_moved", moves->facilities);
    set_number(result, "budget_moved", moves->dollars_gained + moves->dollars_lost);
    arena_free(&arena);
}

static json_t *averages_to_json(const Measures *averages) {
    json_t *object = json_object();
    for (size_t i = 0; i < COUNT_OF(AVERAGED); i++) {
        Measure measure = AVERAGED[i];
        set_member_at(object, MEASURE_PATHS[measure], number_to_json(averages->of[measure]));
    }
    return object;
}

static json_t *aggregate_to_json(const Aggregate *aggregate) {
    json_t *regions = json_array();
    json_t *stopped_early = json_array();
    for (size_t i = 0; i < aggregate->count; i++) {
        json_array_append_new(regions, json_string(aggregate->members[i]->region));
        if (aggregate->members[i]->plan.stopped_early) {
            json_array_append(stopped_early, json_array_get(regions, i));
        }
    }
    json_t *total = json_object();
    for (size_t i = 0; i < COUNT_OF(TOTALLED); i++) {
        set_measure(total, &aggregate->total, TOTALLED[i]);
    }
    if (!isnan(aggregate->mean.of[MEASURE_PATIENT_YEARS])) {
        set_measure(total, &aggregate->total, MEASURE_PATIENT_YEARS);
    }
    return json_pack("{sI so so so so so}", "count", (json_int_t)aggregate->count, "regions",
                     regions, "stopped_early", stopped_early, "mean",
                     averages_to_json(&aggregate->mean), "median",
                     averages_to_json(&aggregate->median), "total", total);
}

json_t *aggregates_to_json(const StudiedRegion *regions, size_t count) {
    Arena arena = {0};
    json_t *object = json_object();
    for (StudyGroup group = 0; group < STUDY_GROUP_COUNT; group++) {
        Aggregate aggregate = study_aggregate(regions, count, group, &arena);
        bool is_census_region = group >= STUDY_NORTHEAST && group <= STUDY_WEST;
        const char *path = arena_format(&arena, "%s%s", is_census_region ? "by_census_region." : "",
                                        STUDY_GROUP_NAMES[group]);
        set_member_at(object, path, aggregate_to_json(&aggregate));
    }
    arena_free(&arena);
    return object;
}
