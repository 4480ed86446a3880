/* A result's objective and outcomes, in all and by period. */
#include "server/planning/result_parts.h"

#include "solver/paper/report/projection.h"

json_t *change_pct_to_json(const Problem *problem, const Evaluation *evaluation) {
    Compartments change = change_against_baseline(problem, evaluation);
    json_t *object = json_object();
    for (int c = OUD; c <= CUMULATIVE_DEATHS; c++) {
        set_number(object, COMPARTMENT_NAMES[c], change.of[c]);
    }
    return object;
}

static json_t *terms_to_json(const Terms *terms) {
    json_t *object = json_object();
    set_number(object, "health", terms->health);
    set_number(object, "siting", terms->siting);
    set_number(object, "spending", terms->spending);
    set_number(object, "over_allowance", terms->over_allowance);
    set_number(object, "unmet", terms->unmet);
    set_number(object, "priority", terms->priority);
    return object;
}

/* The baseline has the what-if too, so its own effect is measured against the status quo. */
static json_t *what_if_to_json(const Scenario *scenario, const Outcomes *outcomes) {
    const WhatIf *what_if = &scenario->request.what_if;
    if (what_if->death_rate_cut == 0 && what_if->prescribing_cut == 0) {
        return json_null();
    }
    const Problem *problem = &scenario->problem;
    double deaths =
        projected_deaths(&scenario->status_quo, &problem->start, NULL, problem->horizon);
    json_t *object = json_object();
    set_number(object, "status_quo_deaths", deaths);
    set_number(object, "deaths_averted_alone", deaths - outcomes->baseline_deaths);
    set_number(object, "deaths_averted_with_plan", deaths - outcomes->deaths);
    return object;
}

static json_t *group_to_json(const Report *report, const GroupFloor *group) {
    json_t *codes = json_array();
    for (size_t i = 0; i < report->problem->county_count; i++) {
        if (group->members[i]) {
            json_array_append_new(codes, text_to_json(report->problem->counties[i].fips));
        }
    }
    json_t *object = json_pack("{so}", "counties", codes);
    set_number(object, "min_budget_share", group->min_budget_share);
    set_number(object, "budget_share", report_group_share(report, group->members));
    return object;
}

static json_t *groups_to_json(const Report *report) {
    const Rules *rules = &report->problem->rules;
    json_t *list = json_array();
    for (size_t g = 0; g < rules->group_count; g++) {
        json_array_append_new(list, group_to_json(report, &rules->groups[g]));
    }
    return list;
}

static json_t *outcomes_to_json(const Scenario *scenario, const Report *report) {
    const Outcomes *outcomes = &report->outcomes;
    json_t *object = json_object();
    set_number(object, "deaths_averted", outcomes->deaths_averted);
    json_object_set_new(object, "deaths_averted_interval", json_null());
    set_number(object, "deaths", outcomes->deaths);
    set_number(object, "baseline_deaths", outcomes->baseline_deaths);
    set_number(object, "patients_started", outcomes->patients_started);
    set_number(object, "in_treatment", outcomes->in_treatment);
    set_number(object, "in_treatment_added", outcomes->in_treatment_added);
    set_number(object, "oud_reduced", outcomes->oud_reduced);
    set_count(object, "new_facilities", outcomes->new_facilities);
    set_count(object, "facilities_allowed", report->problem->new_facilities);
    set_number(object, "budget_available", outcomes->budget_available);
    set_number(object, "treatment_spending", outcomes->treatment_spending);
    set_number(object, "unspent", outcomes->unspent);
    set_number(object, "spent_without_patients", outcomes->spent_without_patients);
    set_number(object, "facility_spending", outcomes->facility_spending);
    set_number(object, "total_cost", outcomes->total_cost);
    set_number(object, "dollars_per_death_averted", outcomes->dollars_per_death_averted);
    set_number(object, "dollars_per_patient", outcomes->dollars_per_patient);
    json_object_set_new(object, "what_if", what_if_to_json(scenario, outcomes));
    json_object_set_new(object, "groups", groups_to_json(report));
    return object;
}

void result_add_outcomes(json_t *result, const Scenario *scenario, const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    set_number(result, "objective", evaluation->objective);
    set_number(result, "baseline_objective", evaluation->baseline_objective);
    json_object_set_new(result, "terms", terms_to_json(&evaluation->terms));
    set_count(result, "facilities_over_allowance", evaluation->facilities_over_allowance);
    set_number(result, "equity_loss", evaluation->equity_loss);
    json_object_set_new(result, "change_pct", change_pct_to_json(report->problem, evaluation));
    json_object_set_new(result, "outcomes", outcomes_to_json(scenario, report));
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

static json_t *trajectory_to_json(const Scenario *scenario, const Compartments *states) {
    json_t *rows = json_array();
    for (size_t k = 0; k <= scenario->problem.horizon; k++) {
        json_t *row = period_row(scenario, k);
        json_object_update_new(row, compartments_to_json(&states[k]));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *quarters_to_json(const Scenario *scenario, const Report *report) {
    json_t *rows = json_array();
    for (size_t k = 0; k <= scenario->problem.horizon; k++) {
        json_t *row = period_row(scenario, k);
        json_object_set_new(row, "label", period_text(scenario, k, month_label));
        set_number(row, "budget", scenario->problem.budgets[k]);
        set_number(row, "spent", report->outcomes.spent[k]);
        set_number(row, "patients", report->outcomes.patients[k]);
        json_array_append_new(rows, row);
    }
    return rows;
}

void result_add_trajectories(json_t *result, const Scenario *scenario, const Report *report) {
    const Evaluation *evaluation = report->evaluation;
    json_object_set_new(result, "trajectory", trajectory_to_json(scenario, evaluation->trajectory));
    json_object_set_new(result, "baseline", trajectory_to_json(scenario, evaluation->baseline));
    json_object_set_new(result, "quarters", quarters_to_json(scenario, report));
}
