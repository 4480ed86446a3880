#include "server/analyses/stored_plan.h"

#include "formats/json/values.h"

#include <math.h>
#include <stdlib.h>

static const double HALF_A_CENT = 0.005;

double dollars_between(double before, double after) {
    return fabs(after - before) < HALF_A_CENT ? 0 : after - before;
}

Plan stored_plan_read(const json_t *result, const Problem *problem) {
    Plan plan = plan_new(problem);
    size_t periods = problem_periods(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        const json_t *county = json_array_get(json_object_get(result, "counties"), i);
        const json_t *budget = json_object_get(county, "budget");
        plan.facilities[i] = (int)json_number_value(json_object_get(county, "total_facilities"));
        for (size_t k = 0; k < periods; k++) {
            plan.budget[i * periods + k] = json_number_value(json_array_get(budget, k));
        }
    }
    return plan;
}

void stored_plan_add_moves(json_t *result, const Problem *problem, const Plan *before) {
    Plan after = stored_plan_read(result, problem);
    size_t periods = problem_periods(problem);
    long facilities_moved = 0;
    double budget_moved = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        int facilities = after.facilities[i] - before->facilities[i];
        double spent_before = 0;
        double spent_after = 0;
        for (size_t k = 0; k < problem->horizon; k++) {
            spent_before += before->budget[i * periods + k];
            spent_after += after.budget[i * periods + k];
        }
        double dollars = dollars_between(spent_before, spent_after);
        json_t *county = json_array_get(json_object_get(result, "counties"), i);
        json_object_set_new(county, "facilities_change", json_integer(facilities));
        json_object_set_new(county, "budget_change", number_to_json(dollars));
        facilities_moved += abs(facilities);
        budget_moved += fabs(dollars);
    }
    json_object_set_new(result, "facilities_moved", json_integer(facilities_moved));
    json_object_set_new(result, "budget_moved", number_to_json(budget_moved));
    plan_free(&after);
}
