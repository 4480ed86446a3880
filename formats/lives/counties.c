#include "formats/lives/parts.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEXADECIMAL = 16
};

static json_t *counts_to_json(const int *counts, size_t length) {
    json_t *list = json_array();
    for (size_t k = 0; k < length; k++) {
        json_array_append_new(list, json_integer(counts[k]));
    }
    return list;
}

/* Most counties open no site, and would only lengthen the result with lists of zeros. */
static json_t *programme_to_json(const LivesResult *result, size_t i, size_t t) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    const LivesPlan *plan = &result->solution.plan;
    size_t first = lives_cell(problem, i, t, 0);
    int sites = lives_plan_sites(problem, plan, i, t);
    json_t *row = json_pack("{ss si so so}", "id", scenario->programmes[t].id, "new_sites", sites,
                            "patients", numbers_to_json(&plan->patients[first], problem->horizon),
                            "budget", numbers_to_json(&plan->dollars[first], problem->horizon));
    if (sites > 0) {
        json_object_set_new(row, "sites_ordered",
                            counts_to_json(&plan->ordered[first], problem->horizon));
        json_object_set_new(row, "sites_opened",
                            counts_to_json(&plan->opened[first], problem->horizon));
    }
    return row;
}

static json_t *award_to_json(const Award *award) {
    json_t *object = json_object();
    set_number(object, "by_need", award->by_need);
    set_number(object, "for_risk", award->for_risk);
    set_number(object, "for_vulnerability", award->for_vulnerability);
    set_number(object, "for_costs_and_limits", award->for_costs_and_limits);
    return object;
}

static json_t *county_row(const LivesResult *result, size_t i) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    const LivesResult *lives = result;
    const CountyResult *county = &lives->counties[i];
    double budget[MAX_HORIZON] = {0};
    json_t *programmes = json_array();
    for (size_t t = 0; t < problem->programme_count; t++) {
        json_array_append_new(programmes, programme_to_json(result, i, t));
        for (size_t k = 0; k < problem->horizon; k++) {
            budget[k] += lives->solution.plan.dollars[lives_cell(problem, i, t, k)];
        }
    }
    json_t *row = county_to_json(&result->scenario->base.counties[i],
                                 (CountyFigures){county->total.new_sites,
                                                 numbers_to_json(budget, problem->horizon),
                                                 county->total.dollars, county->total.patients,
                                                 county->total.dollars / lives->all.dollars});
    json_object_set_new(row, "group",
                        text_to_json(result->scenario->base.region->counties[i].group));
    set_count(row, "existing_otps", scenario->sites[i].otps);
    set_number(row, "death_rate", problem->counties[i].death_rate);
    set_number(row, "patient_years", county->total.patient_years);
    set_number(row, "deaths_averted", county->total.deaths_averted);
    json_object_set_new(row, "programmes", programmes);
    json_object_set_new(row, "award",
                        lives->has_awards ? award_to_json(&county->award) : json_null());
    return row;
}

static void add_reasons(json_t *row, const LivesResult *result, size_t i) {
    const CountyResult *county = &result->counties[i];
    json_t *binding = json_array();
    for (size_t b = 0; b < county->binding_count; b++) {
        json_array_append_new(binding, json_string(county->binding[b]));
    }
    json_object_set_new(row, "binding", binding);
    json_object_set_new(row, "reason", text_to_json(county->reason));
    json_object_set_new(row, "miles_to_facility",
                        before_and_after_to_json(result->access.miles[i]));
}

json_t *lives_counties_to_json(const LivesResult *result, bool with_reasons) {
    json_t *rows = json_array();
    for (size_t i = 0; i < result->scenario->base.county_count; i++) {
        json_t *row = county_row(result, i);
        if (with_reasons) {
            add_reasons(row, result, i);
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

json_t *lives_amendment_to_json(const LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    if (problem->amendment == NULL) {
        return json_null();
    }
    json_t *rows = json_array();
    for (size_t i = 0; i < problem->county_count; i++) {
        Remainder before = lives_remainder(problem, &problem->amendment->earlier, i);
        Remainder after = lives_remainder(problem, &result->solution.plan, i);
        json_t *dollars = before_and_after_to_json((BeforeAndAfter){before.dollars, after.dollars});
        json_t *sites =
            before_and_after_to_json((BeforeAndAfter){before.new_sites, after.new_sites});
        json_array_append_new(rows, json_pack("{ss ss so so}", "fips", problem->counties[i].fips,
                                              "county", problem->counties[i].name, "dollars",
                                              dollars, "new_sites", sites));
    }
    return json_pack(
        "{ss? si sb so so}", "amends", scenario->settings.amends, "from_period",
        scenario->settings.from_period, "unchanged", result->unchanged, "spent_above_plan",
        numbers_to_json(scenario->spent_above_plan, lives_years(problem)), "counties", rows);
}

static const char *text_of(const json_t *object, const char *name, Arena *arena) {
    const char *text = json_string_value(json_object_get(object, name));
    return arena_format(arena, "%s", text != NULL ? text : "");
}

static double number_of(const json_t *object, const char *name) {
    return number_from_json(json_object_get(object, name));
}

/* What is left out is 0. */
static void read_numbers(const json_t *list, double *numbers, size_t count) {
    for (size_t k = 0; k < count; k++) {
        numbers[k] = json_number_value(json_array_get(list, k));
    }
}

static const double *quarters_of(const json_t *object, const char *name, size_t horizon,
                                 Arena *arena) {
    double *numbers = ARENA_NEW(arena, double, horizon);
    read_numbers(json_object_get(object, name), numbers, horizon);
    return numbers;
}

static EarlierCounty read_county(const json_t *row, size_t horizon, Arena *arena) {
    const json_t *list = json_object_get(row, "programmes");
    EarlierProgramme *programmes = ARENA_NEW(arena, EarlierProgramme, json_array_size(list));
    for (size_t t = 0; t < json_array_size(list); t++) {
        const json_t *own = json_array_get(list, t);
        programmes[t] = (EarlierProgramme){
            .id = text_of(own, "id", arena),
            .patients = quarters_of(own, "patients", horizon, arena),
            .dollars = quarters_of(own, "budget", horizon, arena),
            .ordered = quarters_of(own, "sites_ordered", horizon, arena),
            .opened = quarters_of(own, "sites_opened", horizon, arena),
        };
    }
    int otps = (int)number_of(row, "existing_otps");
    return (EarlierCounty){
        .fips = text_of(row, "fips", arena),
        .name = text_of(row, "county", arena),
        .sites = {(int)number_of(row, "existing_facilities") - otps, otps},
        .programmes = programmes,
        .programme_count = json_array_size(list),
    };
}

static Termination termination_named(const char *name) {
    Termination termination = TERMINATION_OPTIMAL;
    while (termination < TERMINATION_PRECISION_LIMIT &&
           strcmp(TERMINATION_NAMES[termination], name) != 0) {
        termination++;
    }
    return termination;
}

const EarlierPlan *earlier_plan_from_json(const json_t *result, Arena *arena) {
    const json_t *rows = json_object_get(result, "counties");
    const json_t *amendment = json_object_get(result, "amendment");
    EarlierPlan *plan = ARENA_NEW(arena, EarlierPlan, 1);
    plan->horizon = json_array_size(json_object_get(result, "quarters"));
    plan->county_count = json_array_size(rows);
    EarlierCounty *counties = ARENA_NEW(arena, EarlierCounty, plan->county_count);
    for (size_t i = 0; i < plan->county_count; i++) {
        counties[i] = read_county(json_array_get(rows, i), plan->horizon, arena);
    }
    plan->counties = counties;
    plan->from_period = (size_t)json_number_value(json_object_get(amendment, "from_period"));
    read_numbers(json_object_get(amendment, "spent_above_plan"), plan->spent_above_plan,
                 LIVES_MAX_YEARS);
    plan->fingerprint = strtoull(text_of(result, "fingerprint", arena), NULL, HEXADECIMAL);
    plan->termination = termination_named(text_of(result, "termination", arena));
    plan->lower_bound = number_of(result, "lower_bound");
    plan->deaths_averted_if_uneven =
        number_of(json_object_get(result, "outcomes"), "deaths_averted_if_uneven");
    return plan;
}
