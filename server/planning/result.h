/* A plan as JSON. docs/planning.md explains each field. */
#ifndef HAVEN_SERVER_PLANNING_RESULT_H
#define HAVEN_SERVER_PLANNING_RESULT_H

#include "server/planning/scenario.h"

/* Every result has the outcome fields: objective, baseline_objective, terms,
 * facilities_over_allowance, equity_loss, change_pct and outcomes. These add to them. */
typedef enum {
    RESULT_WARNINGS = 1 << 0,     /* warnings */
    RESULT_ACCESS = 1 << 1,       /* access */
    RESULT_INPUTS = 1 << 2,       /* parameters, parameter_sources, start, need_basis, imputed */
    RESULT_TRAJECTORIES = 1 << 3, /* trajectory, baseline, quarters */
    RESULT_COUNTIES = 1 << 4,     /* counties */
    RESULT_REASONS = 1 << 5,      /* in each of `counties`: its limits, margins and sentence */
    RESULT_ALL = (1 << 6) - 1,
} ResultPart;

/* Also termination, lower_bound, gap, benefit_gap, seconds, prices and relaxation.
 * `parts` is a set of ResultPart. */
json_t *result_of_solution(const Scenario *scenario, const Solution *solution, unsigned parts);

/* Also violations. */
json_t *result_of_evaluation(const Scenario *scenario, const Plan *plan,
                             const Evaluation *evaluation, unsigned parts);

/* Sets `outcomes.deaths_averted_interval` in `result`, if the request asks for an `interval`. */
bool result_add_interval(json_t *result, const Scenario *scenario, const Evaluation *evaluation,
                         const Monitor *monitor, Error *error);

#endif
