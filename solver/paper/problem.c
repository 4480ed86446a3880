#include "solver/paper/problem.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

County county_with_defaults(void) {
    return (County){.max_facilities = NO_FACILITY_LIMIT, .max_budget = INFINITY};
}

long problem_allowance(const Problem *problem) {
    long allowance = problem->new_facilities;
    for (size_t i = 0; i < problem->county_count; i++) {
        allowance += problem->counties[i].facilities;
    }
    return allowance;
}

double problem_least_budget(const Problem *problem) {
    double least = problem->budgets[0];
    for (size_t k = 1; k <= problem->horizon; k++) {
        least = fmin(least, problem->budgets[k]);
    }
    return least;
}

Plan plan_new(const Problem *problem) {
    return (Plan){
        .facilities = allocate(problem->county_count, sizeof(int)),
        .budget = allocate(problem->county_count * problem_periods(problem), sizeof(double)),
    };
}

long plan_new_facilities(const Problem *problem, const Plan *plan) {
    long opened = 0;
    for (size_t i = 0; i < problem->county_count; i++) {
        opened += plan->facilities[i] - problem->counties[i].facilities;
    }
    return opened;
}

void plan_free(Plan *plan) {
    free(plan->facilities);
    free(plan->budget);
    *plan = (Plan){0};
}
