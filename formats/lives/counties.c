/* The counties of a `lives` result. */
#include "formats/lives/parts.h"

static json_t *counts_to_json(const double *counts, size_t length) {
    json_t *list = json_array();
    for (size_t k = 0; k < length; k++) {
        json_array_append_new(list, json_integer((json_int_t)counts[k]));
    }
    return list;
}

/* Most counties open no site, and would only lengthen the result with lists of zeros. */
static json_t *programme_to_json(const LivesResult *result, size_t i, size_t t) {
    const LivesScenario *scenario = result->scenario;
    const Account *account = ledger_account(&result->ledger, i, t);
    size_t horizon = scenario->plan.horizon;
    double patients[MAX_PLAN_QUARTERS];
    double budget[MAX_PLAN_QUARTERS];
    double ordered[MAX_PLAN_QUARTERS];
    double opened[MAX_PLAN_QUARTERS];
    double places[MAX_PLAN_YEARS];
    bool has_sites = false;
    for (size_t k = 0; k < horizon; k++) {
        Quarter quarter = account_sum(account, k, k + 1);
        patients[k] = quarter.patients;
        budget[k] = quarter.budget;
        ordered[k] = quarter.ordered;
        opened[k] = quarter.opened;
        places[k / QUARTERS_PER_YEAR] = quarter.places;
        has_sites = has_sites || quarter.ordered != 0;
    }
    json_t *row =
        json_pack("{ss si so so so}", "id", scenario->care[t].programme->id, "new_sites",
                  (int)account_sum(account, 0, horizon).ordered, "patients",
                  numbers_to_json(patients, horizon), "budget", numbers_to_json(budget, horizon),
                  "places", numbers_to_json(places, scenario->year_count));
    if (has_sites) {
        json_object_set_new(row, "sites_ordered", counts_to_json(ordered, horizon));
        json_object_set_new(row, "sites_opened", counts_to_json(opened, horizon));
    }
    return row;
}

json_t *lives_measure_to_json(const LivesResult *result, size_t m, size_t first, size_t end) {
    const LivesScenario *scenario = result->scenario;
    size_t use = scenario->care_count + m;
    double units[MAX_PLAN_YEARS] = {0};
    Quarter all = {0};
    for (size_t i = first; i < end; i++) {
        for (size_t j = 0; j < scenario->year_count; j++) {
            Quarter year = account_sum(ledger_account(&result->ledger, i, use),
                                       j * QUARTERS_PER_YEAR, scenario->years[j].end);
            units[j] += year.places * PERIOD_YEARS;
            quarter_add(&all, &year, 1);
        }
    }
    return json_pack("{ss so so so}", "id", lives_use_id(&scenario->settings, use), "units",
                     numbers_to_json(units, scenario->year_count), "budget",
                     number_to_json(all.budget), "deaths_averted", number_to_json(all.averted));
}

static json_t *award_to_json(const Award *award) {
    json_t *object = json_object();
    set_number(object, "by_need", award->by_need);
    set_number(object, "for_risk", award->for_risk);
    set_number(object, "for_vulnerability", award->for_vulnerability);
    set_number(object, "for_costs_and_limits", award->for_costs_and_limits);
    set_number(object, "for_commitments", award->for_commitments);
    return object;
}

static json_t *county_row(const LivesResult *result, size_t i) {
    const LivesScenario *scenario = result->scenario;
    const CountyResult *county = &result->counties[i];
    const Total *total = &county->total;
    size_t horizon = scenario->plan.horizon;
    double budget[MAX_PLAN_QUARTERS];
    for (size_t k = 0; k < horizon; k++) {
        budget[k] = county_sum(&result->ledger, i, k, k + 1).budget;
    }
    json_t *programmes = json_array();
    for (size_t t = 0; t < scenario->care_count; t++) {
        json_array_append_new(programmes, programme_to_json(result, i, t));
    }
    json_t *row = county_to_json(
        &scenario->plan.counties[i],
        (CountyFigures){(int)total->new_sites, numbers_to_json(budget, horizon), total->dollars,
                        total->patients, total->dollars / result->all.dollars});
    json_object_set_new(row, "group", text_to_json(scenario->plan.region->counties[i].group));
    set_count(row, "existing_otps", scenario->counties[i].sites.otps);
    set_number(row, "death_rate", scenario->counties[i].death_rate);
    set_number(row, "patient_years", total->patient_years);
    set_number(row, "deaths_averted", total->deaths_averted);
    json_object_set_new(row, "programmes", programmes);
    json_object_set_new(row, "award",
                        result->has_awards ? award_to_json(&county->award) : json_null());
    return row;
}

static void add_reasons(json_t *row, const CountyResult *county, BeforeAndAfter miles) {
    json_t *binding = json_array();
    for (size_t b = 0; b < county->binding_count; b++) {
        json_array_append_new(binding, json_string(county->binding[b]));
    }
    json_object_set_new(row, "binding", binding);
    json_object_set_new(row, "reason", text_to_json(county->reason));
    json_object_set_new(row, "miles_to_facility", before_and_after_to_json(miles));
}

static void add_other_money(json_t *row, const LivesResult *result, size_t i) {
    const Ledger *ledger = &result->ledger;
    json_t *measures = json_array();
    for (size_t m = 0; m < result->scenario->settings.measures.count; m++) {
        json_array_append_new(measures, lives_measure_to_json(result, m, i, i + 1));
    }
    double committed = 0;
    for (size_t use = 0; use < ledger->use_count; use++) {
        committed +=
            line_sum(ledger_account(ledger, i, use)->lines[PART_COMMITTED], 0, ledger->horizon)
                .budget;
    }
    set_number(row, "expected_spending", result->counties[i].total.spending);
    set_number(row, "committed", committed);
    set_number(
        row, "set_aside",
        account_sum(ledger_account(ledger, i, ledger->use_count - 1), 0, ledger->horizon).budget);
    json_object_set_new(row, "measures", measures);
}

json_t *lives_counties_to_json(const LivesResult *result, const Access *access, bool with_reasons) {
    json_t *rows = json_array();
    for (size_t i = 0; i < result->scenario->plan.county_count; i++) {
        json_t *row = county_row(result, i);
        if (with_reasons) {
            add_reasons(row, &result->counties[i], access->miles[i]);
        }
        add_other_money(row, result, i);
        json_array_append_new(rows, row);
    }
    return rows;
}
