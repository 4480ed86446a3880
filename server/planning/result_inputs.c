/* What a result rests on: its rates, its start, and where each came from. */
#include "server/planning/result_parts.h"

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
        const County *county = &scenario->counties[imputed->county];
        json_array_append_new(list, json_pack("{ss ss ss sf ss}", "fips", county->fips, "county",
                                              county->name, "field", imputed->field, "value",
                                              imputed->value, "method",
                                              IMPUTATION_NAMES[imputed->method]));
    }
    return list;
}

void result_add_inputs(json_t *result, const Scenario *scenario) {
    json_t *sources = json_object();
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        json_object_set_new(sources, FLOWS[rate].name,
                            json_string(RATE_ORIGIN_NAMES[scenario->rate_origins[rate]]));
    }
    json_object_set_new(result, "parameters", rates_to_json(&scenario->problem.rates));
    json_object_set_new(result, "parameter_sources", sources);
    json_object_set_new(result, "start", start_to_json(scenario));
    json_object_set_new(result, "need_basis", json_string(NEED_BASIS_NAMES[scenario->need_basis]));
    json_object_set_new(result, "imputed", imputed_to_json(scenario));
}
