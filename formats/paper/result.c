#include "formats/paper/result.h"

#include "plan/paper/report/outcomes.h"
#include "plan/paper/report/reasons.h"

#include <math.h>

static const char *const LIMIT_NAMES[LIMIT_COUNT] = {
    [LIMIT_EXISTING] = "existing_facilities",
    [LIMIT_COVER_EVERY_COUNTY] = "cover_every_county",
    [LIMIT_MIN_FACILITIES] = "min_facilities",
    [LIMIT_MAX_FACILITIES] = "max_facilities",
    [LIMIT_SERVED] = "spatial",
    [LIMIT_ALLOWANCE] = "new_facilities",
    [LIMIT_D_MIN] = "d_min",
    [LIMIT_MIN_BUDGET] = "min_budget",
    [LIMIT_NO_FACILITY] = "no_facility",
    [LIMIT_D_MAX] = "d_max",
    [LIMIT_MAX_BUDGET] = "max_budget",
    [LIMIT_MAX_DECREASE] = "max_decrease",
    [LIMIT_REGION_BUDGET] = "quarterly_budget",
};

static json_t *county_row(const PaperResult *result, size_t i, const PaperReasons *reasons) {
    const PaperReport *report = &result->report;
    const PlanCounty *county = &result->scenario->base.counties[i];
    json_t *row = county_to_json(
        county,
        (CountyFigures){
            .new_facilities = report->plan->facilities[i] - county->facilities,
            .budget = numbers_to_json(report_budget(report, i), paper_periods(report->problem)),
            .dollars = report_total(report, report_budget(report, i)),
            .patients = reasons->patients,
            .budget_share = reasons->budget_share,
        });
    set_number(row, "prescribing_rate", county->prescribing_rate);
    json_object_set_new(row, "served", json_boolean(reasons->county->served));
    return row;
}

static void add_reasons(json_t *row, const ReasonContext *context, const PaperReasons *reasons,
                        PaperMargin margin) {
    PaperBinding binding = binding_limits(context, reasons);
    json_t *names = json_array();
    for (size_t b = 0; b < binding.count; b++) {
        json_array_append_new(names, json_string(LIMIT_NAMES[binding.limits[b]]));
    }
    set_number(row, "floor", reasons->limits.floor);
    set_number(row, "ceiling", reasons->limits.ceiling);
    json_object_set_new(row, "binding", names);
    set_number(row, "one_more_facility", margin.one_more);
    set_number(row, "one_fewer_facility", margin.one_fewer);
    json_object_set_new(row, "reason", text_to_json(paper_sentence(context, reasons).text));
}

static json_t *counties_to_json(const PaperResult *result, bool with_reasons) {
    /* Under a looser gap, a plan with some other choice may well score better. */
    bool optimal = result->solved && result->proof.termination == TERMINATION_OPTIMAL &&
                   result->proof.gap <= paper_default_solve_settings().gap;
    const PaperMargin *margins = result->solution.margins;
    ReasonContext context = reason_context(&result->report, optimal, &result->alternatives);
    json_t *rows = json_array();
    for (size_t i = 0; i < result->scenario->base.county_count; i++) {
        PaperReasons reasons = paper_reasons(&context, i);
        json_t *row = county_row(result, i, &reasons);
        if (with_reasons) {
            add_reasons(row, &context, &reasons, margins ? margins[i] : (PaperMargin){NAN, NAN});
            json_object_set_new(row, "miles_to_facility",
                                before_and_after_to_json(result->access.miles[i]));
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *change_to_json(const PaperProblem *problem, const PaperEvaluation *evaluation) {
    Compartments change = change_against_baseline(problem, evaluation);
    return change_pct_to_json(&change);
}

static json_t *prices_in(const PaperProblem *problem, const PaperPrices *prices, double unit) {
    double budget[MAX_PERIODS];
    for (size_t k = 0; k <= problem->horizon; k++) {
        budget[k] = prices->budget[k] / unit;
    }
    return json_pack("{so so}", "budget", numbers_to_json(budget, paper_periods(problem)),
                     "facility", number_to_json(prices->facility / unit));
}

static json_t *prices_to_json(const PaperProblem *problem, const PaperResult *paper) {
    PaperPrices prices = paper->solution.prices;
    if (paper->alternatives.knows_facility_price) {
        prices.facility = paper->alternatives.facility_price;
    }
    double patient = worth_of_a_patient(problem);
    json_t *object = prices_in(problem, &prices, 1);
    json_object_set_new(object, "patient", number_to_json(patient));
    json_object_set_new(object, "in_patients",
                        prices_in(problem, &prices, patient > 0 ? patient : NAN));
    json_object_set_new(object, "facility_is_exact",
                        json_boolean(paper->alternatives.knows_facility_price));
    return object;
}

static json_t *relaxation_to_json(const PaperProblem *problem, const PaperSolution *solution) {
    if (solution->relaxation == NULL) {
        return json_null();
    }
    const PaperEvaluation *unrepaired = &solution->relaxation->evaluation;
    double gap = (unrepaired->objective - solution->lower_bound) / fabs(unrepaired->objective);
    json_t *object = json_object();
    set_number(object, "lower_bound", solution->lower_bound);
    set_number(object, "objective", solution->relaxation->objective);
    set_number(object, "plan_objective", unrepaired->objective);
    set_number(object, "plan_gap", gap);
    json_object_set_new(object, "plan_feasible", json_boolean(unrepaired->violations.count == 0));
    json_object_set_new(object, "violations", notes_to_json(&unrepaired->violations));
    json_object_set_new(object, "change_pct", change_to_json(problem, unrepaired));
    set_count(object, "facilities_over_allowance", unrepaired->facilities_over_allowance);
    return object;
}

static json_t *terms_to_json(const PaperTerms *terms) {
    json_t *object = json_object();
    set_number(object, "health", terms->health);
    set_number(object, "siting", terms->siting);
    set_number(object, "spending", terms->spending);
    set_number(object, "over_allowance", terms->over_allowance);
    return object;
}

static json_t *imputed_to_json(const PaperScenario *scenario) {
    json_t *list = json_array();
    for (size_t i = 0; i < scenario->imputed_count; i++) {
        const Imputed *imputed = &scenario->imputed[i];
        const PlanCounty *county = &scenario->base.counties[imputed->county];
        json_array_append_new(list, json_pack("{ss ss ss sf ss}", "fips", county->fips, "county",
                                              county->name, "field", imputed->field, "value",
                                              imputed->value, "method",
                                              IMPUTATION_NAMES[imputed->method]));
    }
    return list;
}

/* The baseline has the what-if too, so its own effect is measured against the status quo. */
static json_t *what_if_to_json(const PaperResult *result) {
    const WhatIf *what_if = &result->scenario->settings.what_if;
    if (what_if->death_rate_cut == 0 && what_if->prescribing_cut == 0) {
        return json_null();
    }
    json_t *object = json_object();
    double status_quo = result->status_quo_deaths;
    set_number(object, "status_quo_deaths", status_quo);
    set_number(object, "deaths_averted_alone",
               status_quo - result->report.outcomes.baseline_deaths);
    set_number(object, "deaths_averted_with_plan", status_quo - result->report.outcomes.deaths);
    return object;
}

static json_t *outcomes_to_json(const PaperResult *result) {
    const PaperOutcomes *outcomes = &result->report.outcomes;
    json_t *object = json_object();
    set_number(object, "deaths_averted", outcomes->deaths_averted);
    json_object_set_new(object, "deaths_averted_interval",
                        range_to_json(result->range, &result->scenario->settings.plan.interval));
    set_number(object, "deaths", outcomes->deaths);
    set_number(object, "baseline_deaths", outcomes->baseline_deaths);
    set_number(object, "patients_started", outcomes->patients_started);
    set_number(object, "in_treatment", outcomes->in_treatment);
    set_number(object, "in_treatment_added", outcomes->in_treatment_added);
    set_number(object, "oud_reduced", outcomes->oud_reduced);
    set_count(object, "new_facilities", outcomes->new_facilities);
    set_count(object, "facilities_allowed", result->scenario->problem.new_facilities);
    set_number(object, "budget_available", outcomes->budget_available);
    set_number(object, "treatment_spending", outcomes->treatment_spending);
    set_number(object, "unspent", outcomes->unspent);
    set_number(object, "spent_without_patients", outcomes->spent_without_patients);
    set_number(object, "facility_spending", outcomes->facility_spending);
    set_number(object, "total_cost", outcomes->total_cost);
    set_number(object, "dollars_per_death_averted", outcomes->dollars_per_death_averted);
    set_number(object, "dollars_per_patient", outcomes->dollars_per_patient);
    json_object_set_new(object, "what_if", what_if_to_json(result));
    return object;
}

static void add_trajectories(json_t *object, const PaperScenario *scenario,
                             const PaperReport *report) {
    const PaperOutcomes *outcomes = &report->outcomes;
    json_t *quarters = json_array();
    for (size_t k = 0; k <= scenario->base.horizon; k++) {
        json_array_append_new(quarters,
                              quarter_to_json(&scenario->base, k, report->problem->budgets[k],
                                              outcomes->spent[k], outcomes->patients[k]));
    }
    json_object_set_new(object, "trajectory",
                        trajectory_to_json(&scenario->base, report->evaluation->trajectory));
    json_object_set_new(object, "baseline",
                        trajectory_to_json(&scenario->base, report->evaluation->baseline));
    json_object_set_new(object, "quarters", quarters);
}

static void write_outcomes(json_t *object, const PaperResult *result) {
    const PaperProblem *problem = &result->scenario->problem;
    const PaperSolution *solution = &result->solution;
    const PaperEvaluation *evaluation = &solution->evaluation;
    if (result->solved) {
        json_object_set_new(object, "prices", prices_to_json(problem, result));
        json_object_set_new(object, "relaxation", relaxation_to_json(problem, solution));
    } else {
        json_object_set_new(object, "violations", notes_to_json(&evaluation->violations));
    }
    set_number(object, "objective", evaluation->objective);
    set_number(object, "baseline_objective", evaluation->baseline_objective);
    json_object_set_new(object, "terms", terms_to_json(&evaluation->terms));
    set_count(object, "facilities_over_allowance", evaluation->facilities_over_allowance);
    set_number(object, "equity_loss", evaluation->equity_loss);
    json_object_set_new(object, "change_pct", change_to_json(problem, evaluation));
    json_object_set_new(object, "outcomes", outcomes_to_json(result));
}

json_t *paper_result_to_json(const PaperResult *result, unsigned parts) {
    const Scenario *scenario = &result->scenario->base;
    json_t *object = result_begin(scenario, result->solved ? &result->proof : NULL);
    write_outcomes(object, result);
    if (parts & RESULT_WARNINGS) {
        json_object_set_new(object, "warnings", warnings_to_json(&result->warnings, scenario));
    }
    if (parts & RESULT_ACCESS) {
        json_object_set_new(object, "access",
                            access_to_json(&result->access, scenario->settings->access_miles));
    }
    if (parts & RESULT_INPUTS) {
        result_add_inputs(object, scenario);
        json_object_set_new(object, "imputed", imputed_to_json(result->scenario));
    }
    if (parts & RESULT_TRAJECTORIES) {
        add_trajectories(object, result->scenario, &result->report);
    }
    if (parts & RESULT_COUNTIES) {
        json_object_set_new(object, "counties", counties_to_json(result, parts & RESULT_REASONS));
    }
    return object;
}
