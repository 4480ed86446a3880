#include "formats/planning/result_parts.h"

#include <math.h>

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

json_t *period_date_to_json(const Scenario *scenario, size_t period) {
    return period_text(scenario, period, month_date);
}

static json_t *period_row(const Scenario *scenario, size_t period) {
    return json_pack("{sI so}", "period", (json_int_t)period, "date",
                     period_date_to_json(scenario, period));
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

static json_t *range_to_json(const PlanResult *result) {
    if (isnan(result->range.low)) {
        return json_null();
    }
    const IntervalSettings *settings = &result->scenario->settings.interval;
    json_t *object = json_object();
    set_number(object, "low", result->range.low);
    set_number(object, "high", result->range.high);
    set_number(object, "level", settings->level);
    set_count(object, "draws", settings->draws);
    set_count(object, "seed", settings->seed);
    return object;
}

/* The baseline has the what-if too, so its own effect is measured against the status quo. */
static json_t *what_if_to_json(const PlanResult *result) {
    const WhatIf *what_if = &result->scenario->settings.what_if;
    if (what_if->death_rate_cut == 0 && what_if->prescribing_cut == 0) {
        return json_null();
    }
    json_t *object = json_object();
    double status_quo = result->headline.status_quo_deaths;
    set_number(object, "status_quo_deaths", status_quo);
    set_number(object, "deaths_averted_alone", status_quo - result->headline.baseline_deaths);
    set_number(object, "deaths_averted_with_plan", status_quo - result->headline.deaths);
    return object;
}

json_t *headline_to_json(const PlanResult *result) {
    const Headline *headline = &result->headline;
    int allowed = result->scenario->settings.new_facilities;
    json_t *object = json_object();
    set_number(object, "deaths_averted", headline->deaths_averted);
    json_object_set_new(object, "deaths_averted_interval", range_to_json(result));
    set_number(object, "deaths", headline->deaths);
    set_number(object, "baseline_deaths", headline->baseline_deaths);
    set_number(object, "patients_started", headline->patients_started);
    set_number(object, "in_treatment", headline->in_treatment);
    set_number(object, "in_treatment_added", headline->in_treatment_added);
    set_number(object, "oud_reduced", headline->oud_reduced);
    set_count(object, "new_facilities", headline->new_facilities);
    json_object_set_new(object, "facilities_allowed",
                        allowed == SETTING_UNSET ? json_null() : json_integer(allowed));
    set_number(object, "budget_available", headline->budget_available);
    set_number(object, "treatment_spending", headline->treatment_spending);
    set_number(object, "unspent", headline->unspent);
    set_number(object, "spent_without_patients", headline->spent_without_patients);
    set_number(object, "facility_spending", headline->facility_spending);
    set_number(object, "total_cost", headline->total_cost);
    set_number(object, "dollars_per_death_averted", headline->dollars_per_death_averted);
    set_number(object, "dollars_per_patient", headline->dollars_per_patient);
    json_object_set_new(object, "what_if", what_if_to_json(result));
    return object;
}

json_t *county_to_json(const PlanResult *result, size_t county, json_t *budget, double patients,
                       double budget_share) {
    const PlanCounty *own = &result->scenario->counties[county];
    json_t *row = json_pack("{ss ss}", "fips", own->fips, "county", own->name);
    set_count(row, "existing_facilities", own->facilities);
    set_count(row, "new_facilities", result->new_facilities[county]);
    set_count(row, "total_facilities", own->facilities + result->new_facilities[county]);
    json_object_set_new(row, "budget", budget);
    set_number(row, "total_budget", result->dollars[county]);
    set_number(row, "patients", patients);
    set_number(row, "budget_share", budget_share);
    set_number(row, "need_share", own->need);
    set_number(row, "population", own->population);
    set_number(row, "svi", own->svi);
    set_number(row, "prescribing_rate", own->prescribing_rate);
    return row;
}
