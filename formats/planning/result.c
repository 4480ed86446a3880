#include "formats/planning/result.h"

#include "formats/planning/lives_result.h"
#include "formats/planning/paper_result.h"
#include "formats/planning/result_parts.h"

static const char *const NEED_BASIS_NAMES[] = {
    [NEED_FROM_OUD] = "oud",
    [NEED_FROM_DEATHS] = "overdose_deaths",
    [NEED_FROM_POPULATION] = "population",
};

static const char *const RATE_ORIGIN_NAMES[] = {
    [FROM_DEFAULT] = "default", [FROM_REQUEST] = "given", [FROM_ANCHOR] = "anchored",
    [FROM_FIT] = "fitted",      [FROM_MEDIAN] = "median",
};

static json_t *year_to_json(int year) {
    return year == NO_YEAR ? json_null() : json_integer(year);
}

static json_t *start_to_json(const Scenario *scenario) {
    const Start *start = &scenario->start;
    json_t *compartments = json_object();
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        json_t *entry = json_pack("{so ss so}", "people", number_to_json(start->people.of[c]),
                                  "source", START_SOURCE_NAMES[start->sources[c]], "year",
                                  year_to_json(start->source_years[c]));
        json_object_set_new(compartments, COMPARTMENT_NAMES[c], entry);
    }
    json_t *object = json_object();
    json_object_set_new(object, "year", year_to_json(start->year));
    json_object_set_new(object, "date", period_date_to_json(scenario, 0));
    json_object_set_new(object, "anchored", json_boolean(start->anchored));
    set_number(object, "observed_deaths", start->deaths);
    json_object_set_new(object, "compartments", compartments);
    return object;
}

static json_t *imputed_to_json(const Scenario *scenario) {
    json_t *list = json_array();
    for (size_t i = 0; i < scenario->imputed_count; i++) {
        const Imputed *imputed = &scenario->imputed[i];
        const PlanCounty *county = &scenario->counties[imputed->county];
        json_array_append_new(list, json_pack("{ss ss ss sf ss}", "fips", county->fips, "county",
                                              county->name, "field", imputed->field, "value",
                                              imputed->value, "method",
                                              IMPUTATION_NAMES[imputed->method]));
    }
    return list;
}

static void add_inputs(json_t *result, const Scenario *scenario) {
    json_t *sources = json_object();
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        json_object_set_new(sources, FLOWS[rate].name,
                            json_string(RATE_ORIGIN_NAMES[scenario->rate_origins[rate]]));
    }
    json_object_set_new(result, "parameters", rates_to_json(&scenario->rates));
    json_object_set_new(result, "parameter_sources", sources);
    json_object_set_new(result, "start", start_to_json(scenario));
    json_object_set_new(result, "need_basis", json_string(NEED_BASIS_NAMES[scenario->need_basis]));
    json_object_set_new(result, "imputed", imputed_to_json(scenario));
}

static json_t *access_group_to_json(const AccessGroup *group) {
    json_t *object = json_object();
    set_count(object, "counties", (long)group->counties);
    set_number(object, "population", group->population);
    set_number(object, "svi_from", group->svi_from);
    set_number(object, "svi_to", group->svi_to);
    json_object_set_new(object, "in_county", before_and_after_to_json(group->in_county));
    json_object_set_new(object, "within_distance",
                        before_and_after_to_json(group->within_distance));
    return object;
}

static json_t *access_to_json(const Access *access, double miles) {
    json_t *quarters = json_array();
    for (int q = 0; q < SVI_QUARTERS; q++) {
        json_t *row = json_pack("{si}", "quarter", q + 1);
        json_object_update_new(row, access_group_to_json(&access->by_svi_quarter[q]));
        json_array_append_new(quarters, row);
    }
    return json_pack("{so so so ss}", "miles", number_to_json(miles), "overall",
                     access_group_to_json(&access->overall), "by_svi_quarter", quarters, "basis",
                     access->is_by_tracts ? "tracts" : "county_centres");
}

/* About the plan first, then about what it rests on. */
static json_t *warnings_to_json(const PlanResult *result) {
    json_t *list = notes_to_json(&result->warnings);
    json_t *of_inputs = notes_to_json(&result->scenario->warnings);
    json_array_extend(list, of_inputs);
    json_decref(of_inputs);
    return list;
}

static void add_proof(json_t *object, const Proof *proof) {
    json_object_set_new(object, "termination", json_string(TERMINATION_NAMES[proof->termination]));
    set_number(object, "lower_bound", proof->lower_bound);
    set_number(object, "gap", proof->gap);
    set_number(object, "benefit_gap", proof->benefit_gap);
    set_number(object, "seconds", proof->seconds);
}

json_t *plan_result_to_json(const PlanResult *result, unsigned parts) {
    const Scenario *scenario = result->scenario;
    json_t *object = json_object();
    if (result->solved) {
        add_proof(object, &result->proof);
    }
    bool is_lives = result->lives != NULL;
    (is_lives ? lives_write_outcomes : paper_write_outcomes)(object, result);
    if (parts & RESULT_WARNINGS) {
        json_object_set_new(object, "warnings", warnings_to_json(result));
    }
    if (parts & RESULT_ACCESS) {
        json_object_set_new(object, "access",
                            access_to_json(&result->access, scenario->settings.access_miles));
    }
    if (parts & RESULT_INPUTS) {
        add_inputs(object, scenario);
    }
    (is_lives ? lives_write_tables : paper_write_tables)(object, result, parts);
    return object;
}
