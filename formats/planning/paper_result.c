#include "formats/planning/paper_result.h"

#include "formats/planning/paper_counties.h"
#include "formats/planning/result_parts.h"
#include "plan/paper/result.h"
#include "solver/paper/report/projection.h"

#include <math.h>

static json_t *change_to_json(const Problem *problem, const Evaluation *evaluation) {
    Compartments change = change_against_baseline(problem, evaluation);
    return change_pct_to_json(&change);
}

static json_t *prices_in(const Problem *problem, const Prices *prices, double unit) {
    double budget[MAX_PERIODS];
    for (size_t k = 0; k <= problem->horizon; k++) {
        budget[k] = prices->budget[k] / unit;
    }
    return json_pack("{so so}", "budget", numbers_to_json(budget, problem_periods(problem)),
                     "facility", number_to_json(prices->facility / unit));
}

static json_t *prices_to_json(const Problem *problem, const PaperResult *paper) {
    Prices prices = paper->solution.prices;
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

static json_t *relaxation_to_json(const Problem *problem, const Solution *solution) {
    if (solution->relaxation == NULL) {
        return json_null();
    }
    const Evaluation *unrepaired = &solution->relaxation->evaluation;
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

static void add_trajectories(json_t *object, const Scenario *scenario, const Report *report) {
    const Outcomes *outcomes = &report->outcomes;
    json_t *quarters = json_array();
    for (size_t k = 0; k <= scenario->horizon; k++) {
        json_array_append_new(quarters, quarter_to_json(scenario, k, report->problem->budgets[k],
                                                        outcomes->spent[k], outcomes->patients[k]));
    }
    json_object_set_new(object, "trajectory",
                        trajectory_to_json(scenario, report->evaluation->trajectory));
    json_object_set_new(object, "baseline",
                        trajectory_to_json(scenario, report->evaluation->baseline));
    json_object_set_new(object, "quarters", quarters);
}

void paper_write_outcomes(json_t *object, const PlanResult *result) {
    const Problem *problem = &result->scenario->paper;
    const Solution *solution = &result->paper->solution;
    const Evaluation *evaluation = &solution->evaluation;
    if (result->solved) {
        json_object_set_new(object, "prices", prices_to_json(problem, result->paper));
        json_object_set_new(object, "relaxation", relaxation_to_json(problem, solution));
    } else {
        json_object_set_new(object, "violations", notes_to_json(&evaluation->violations));
    }
    set_number(object, "objective", result->objective);
    set_number(object, "baseline_objective", evaluation->baseline_objective);
    json_object_set_new(object, "terms", terms_to_json(&evaluation->terms));
    set_count(object, "facilities_over_allowance", evaluation->facilities_over_allowance);
    set_number(object, "equity_loss", evaluation->equity_loss);
    json_object_set_new(object, "change_pct", change_to_json(problem, evaluation));
    json_t *outcomes = headline_to_json(result);
    json_object_set_new(outcomes, "groups", groups_to_json(&result->paper->report));
    json_object_set_new(object, "outcomes", outcomes);
}

void paper_write_tables(json_t *object, const PlanResult *result, unsigned parts) {
    if (parts & RESULT_TRAJECTORIES) {
        add_trajectories(object, result->scenario, &result->paper->report);
    }
    if (parts & RESULT_COUNTIES) {
        json_object_set_new(object, "counties",
                            paper_counties_to_json(result, parts & RESULT_REASONS));
    }
}
