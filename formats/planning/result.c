#include "formats/planning/result.h"

#include <math.h>

static const char *const NEED_BASIS_NAMES[] = {
    [NEED_FROM_OUD] = "oud",
    [NEED_FROM_DEATHS] = "overdose_deaths",
    [NEED_FROM_POPULATION] = "population",
};

static const char *const RATE_ORIGIN_NAMES[] = {
    [FROM_DEFAULT] = "default", [FROM_REQUEST] = "given", [FROM_ANCHOR] = "anchored",
    [FROM_FIT] = "fitted",      [FROM_MEDIAN] = "median",
};

json_t *before_and_after_to_json(BeforeAndAfter pair) {
    if (isnan(pair.before)) {
        return json_null();
    }
    return json_pack("{so so}", "before", number_to_json(pair.before), "after",
                     number_to_json(pair.after));
}

static json_t *period_text(const Scenario *scenario, size_t period, Figure (*write)(Month)) {
    if (scenario->first_month.year == NO_YEAR) {
        return json_null();
    }
    return json_string(write(month_after_quarters(scenario->first_month, period)).text);
}

static json_t *period_row(const Scenario *scenario, size_t period) {
    return json_pack("{sI so}", "period", (json_int_t)period, "date",
                     period_text(scenario, period, month_date));
}

json_t *quarter_to_json(const Scenario *scenario, size_t period, double budget, double spent,
                        double patients) {
    json_t *row = period_row(scenario, period);
    json_object_set_new(row, "label", period_text(scenario, period, month_label));
    set_number(row, "budget", budget);
    set_number(row, "spent", spent);
    set_number(row, "patients", patients);
    return row;
}

json_t *trajectory_to_json(const Scenario *scenario, const Compartments *states) {
    json_t *rows = json_array();
    for (size_t k = 0; k <= scenario->horizon; k++) {
        json_t *row = period_row(scenario, k);
        json_object_update_new(row, compartments_to_json(&states[k]));
        json_array_append_new(rows, row);
    }
    return rows;
}

json_t *change_pct_to_json(const Compartments *change) {
    json_t *object = json_object();
    for (int c = OUD; c <= CUMULATIVE_DEATHS; c++) {
        set_number(object, COMPARTMENT_NAMES[c], change->of[c]);
    }
    return object;
}

json_t *range_to_json(Interval range, const IntervalSettings *settings) {
    if (isnan(range.low)) {
        return json_null();
    }
    json_t *object = json_object();
    set_number(object, "low", range.low);
    set_number(object, "high", range.high);
    set_number(object, "level", settings->level);
    set_count(object, "draws", settings->draws);
    set_count(object, "seed", settings->seed);
    return object;
}

json_t *county_to_json(const PlanCounty *county, CountyFigures figures) {
    json_t *row = json_pack("{ss ss}", "fips", county->fips, "county", county->name);
    set_count(row, "existing_facilities", county->facilities);
    set_count(row, "new_facilities", figures.new_facilities);
    set_count(row, "total_facilities", county->facilities + figures.new_facilities);
    json_object_set_new(row, "budget", figures.budget);
    set_number(row, "total_budget", figures.dollars);
    set_number(row, "patients", figures.patients);
    set_number(row, "budget_share", figures.budget_share);
    set_number(row, "need_share", county->need);
    set_number(row, "population", county->population);
    set_number(row, "svi", county->svi);
    return row;
}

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
    json_object_set_new(object, "date", period_text(scenario, 0, month_date));
    json_object_set_new(object, "anchored", json_boolean(start->anchored));
    set_number(object, "observed_deaths", start->deaths);
    json_object_set_new(object, "compartments", compartments);
    return object;
}

void result_add_inputs(json_t *result, const Scenario *scenario) {
    json_t *sources = json_object();
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        json_object_set_new(sources, FLOWS[rate].name,
                            json_string(RATE_ORIGIN_NAMES[scenario->rate_origins[rate]]));
    }
    json_object_set_new(result, "parameters", rates_to_json(&scenario->rates));
    json_object_set_new(result, "parameter_sources", sources);
    json_object_set_new(result, "start", start_to_json(scenario));
    json_object_set_new(result, "need_basis",
                        json_string(NEED_BASIS_NAMES[scenario->shares.basis]));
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

json_t *access_to_json(const Access *access, double miles) {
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

json_t *warnings_to_json(const Notes *of_plan, const Scenario *scenario) {
    json_t *list = notes_to_json(of_plan);
    json_t *of_inputs = notes_to_json(&scenario->warnings);
    json_array_extend(list, of_inputs);
    json_decref(of_inputs);
    return list;
}

json_t *result_begin(const Scenario *scenario, const Proof *proof) {
    json_t *result = json_pack("{ss}", "preset", PRESET_NAMES[scenario->settings->preset]);
    if (proof != NULL) {
        json_object_set_new(result, "termination",
                            json_string(TERMINATION_NAMES[proof->termination]));
        set_number(result, "lower_bound", proof->lower_bound);
        set_number(result, "gap", proof->gap);
        set_number(result, "benefit_gap", proof->benefit_gap);
        set_number(result, "seconds", proof->seconds);
    }
    return result;
}
