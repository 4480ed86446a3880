#include "server/planning/result_parts.h"

#include "formats/json/values.h"
#include "solver/paper/report/projection.h"
#include "solver/paper/report/warnings.h"

#include <math.h>

static void warn_of_early_stop(const Solution *solution, Notes *warnings) {
    static const char *const CAUSES[] = {
        [TERMINATION_TIME_LIMIT] = "The search ran out of time",
        [TERMINATION_CANCELLED] = "The search was cancelled",
        [TERMINATION_RELAXATION_SOLVED] = "McCormick's method only bounds the best plan",
        [TERMINATION_PRECISION_LIMIT] = "Rounding keeps the requested gap from being proven",
    };
    if (solution->termination != TERMINATION_OPTIMAL) {
        notes_add(warnings, "not_proven_optimal", NULL,
                  "%s. This plan meets every rule, but there may be a better one: "
                  "\"benefit_gap\" says how much better at most.",
                  CAUSES[solution->termination]);
    }
}

/* About the plan first, then about what it rests on. */
static json_t *warnings_to_json(const Scenario *scenario, const Report *report,
                                const Solution *solution) {
    Notes warnings = {0};
    if (solution != NULL) {
        warn_of_early_stop(solution, &warnings);
    }
    warn_of_plan(report, scenario->request.facility_cost, &warnings);
    warn_of_baseline(&scenario->status_quo, &scenario->start, scenario->series, &warnings);
    warn_of_inputs(&scenario->problem, &warnings);
    json_t *list = notes_to_json(&warnings);
    notes_free(&warnings);

    json_t *of_inputs = notes_to_json(&scenario->warnings);
    json_array_extend(list, of_inputs);
    json_decref(of_inputs);
    return list;
}

static void add_parts(json_t *result, const Scenario *scenario, const Report *report,
                      const Solution *solution, unsigned parts) {
    result_add_outcomes(result, scenario, report);
    if (parts & RESULT_WARNINGS) {
        json_object_set_new(result, "warnings", warnings_to_json(scenario, report, solution));
    }
    if (parts & RESULT_ACCESS) {
        result_add_access(result, scenario, report);
    }
    if (parts & RESULT_INPUTS) {
        result_add_inputs(result, scenario);
    }
    if (parts & RESULT_TRAJECTORIES) {
        result_add_trajectories(result, scenario, report);
    }
    if (parts & RESULT_COUNTIES) {
        result_add_counties(result, scenario, report, solution, parts & RESULT_REASONS);
    }
}

static json_t *prices_in(const Problem *problem, const Prices *prices, double unit) {
    double budget[MAX_PERIODS];
    for (size_t k = 0; k <= problem->horizon; k++) {
        budget[k] = prices->budget[k] / unit;
    }
    return json_pack("{so so}", "budget", numbers_to_json(budget, problem_periods(problem)),
                     "facility", number_to_json(prices->facility / unit));
}

static json_t *prices_to_json(const Problem *problem, const Prices *prices) {
    double patient = worth_of_a_patient(problem);
    json_t *object = prices_in(problem, prices, 1);
    json_object_set_new(object, "patient", number_to_json(patient));
    json_object_set_new(object, "in_patients",
                        prices_in(problem, prices, patient > 0 ? patient : NAN));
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
    json_object_set_new(object, "change_pct", change_pct_to_json(problem, unrepaired));
    set_count(object, "facilities_over_allowance", unrepaired->facilities_over_allowance);
    return object;
}

json_t *result_of_solution(const Scenario *scenario, const Solution *solution, unsigned parts) {
    const Problem *problem = &scenario->problem;
    json_t *result = json_pack("{ss}", "termination", TERMINATION_NAMES[solution->termination]);
    set_number(result, "lower_bound", solution->lower_bound);
    set_number(result, "gap", solution->gap);
    set_number(result, "benefit_gap", solution->benefit_gap);
    set_number(result, "seconds", solution->seconds);
    json_object_set_new(result, "prices", prices_to_json(problem, &solution->prices));
    json_object_set_new(result, "relaxation", relaxation_to_json(problem, solution));

    Report report =
        report_of(problem, &solution->plan, &solution->evaluation, scenario->request.facility_cost);
    add_parts(result, scenario, &report, solution, parts);
    return result;
}

json_t *result_of_evaluation(const Scenario *scenario, const Plan *plan,
                             const Evaluation *evaluation, unsigned parts) {
    json_t *result = json_pack("{so}", "violations", notes_to_json(&evaluation->violations));
    Report report =
        report_of(&scenario->problem, plan, evaluation, scenario->request.facility_cost);
    add_parts(result, scenario, &report, NULL, parts);
    return result;
}
