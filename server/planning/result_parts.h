/* The parts of a result that have a file of their own. */
#ifndef HAVEN_SERVER_PLANNING_RESULT_PARTS_H
#define HAVEN_SERVER_PLANNING_RESULT_PARTS_H

#include "formats/json/values.h"
#include "server/planning/result.h"
#include "solver/paper/report/outcomes.h"

/* Each sets its members of `result`. `solution` is NULL for a plan that was only evaluated. */
void result_add_outcomes(json_t *result, const Scenario *scenario, const Report *report);
void result_add_access(json_t *result, const Scenario *scenario, const Report *report);
void result_add_inputs(json_t *result, const Scenario *scenario);
void result_add_trajectories(json_t *result, const Scenario *scenario, const Report *report);
void result_add_counties(json_t *result, const Scenario *scenario, const Report *report,
                         const Solution *solution, bool with_reasons);

/* {oud, in_treatment, cumulative_deaths} */
json_t *change_pct_to_json(const Problem *problem, const Evaluation *evaluation);

/* The first day of a period, or null where the plan has no dates. */
json_t *period_date_to_json(const Scenario *scenario, size_t period);

/* NULL-ended: the members of a county's row that a user's own plan does not decide. */
extern const char *const DERIVED_COUNTY_FIELDS[];

static inline void set_number(json_t *object, const char *name, double number) {
    json_object_set_new(object, name, number_to_json(number));
}

static inline void set_count(json_t *object, const char *name, long count) {
    json_object_set_new(object, name, json_integer(count));
}

#endif
