/* The pieces that the results of all presets are written with. The order of a result's members is
 * that of its exports' columns, so a new one goes last. */
#ifndef HAVEN_FORMATS_PLANNING_RESULT_PARTS_H
#define HAVEN_FORMATS_PLANNING_RESULT_PARTS_H

#include "formats/json/values.h"
#include "plan/result.h"

static inline void set_number(json_t *object, const char *name, double number) {
    json_object_set_new(object, name, number_to_json(number));
}

static inline void set_count(json_t *object, const char *name, long count) {
    json_object_set_new(object, name, json_integer(count));
}

/* null where `before` is NAN. */
json_t *before_and_after_to_json(BeforeAndAfter pair);

/* The first day of a period, or null where the plan has no dates. */
json_t *period_date_to_json(const Scenario *scenario, size_t period);

/* {period, date, label, budget, spent, patients} */
json_t *quarter_to_json(const Scenario *scenario, size_t period, double budget, double spent,
                        double patients);

/* Of the states 0 to K. */
json_t *trajectory_to_json(const Scenario *scenario, const Compartments *states);

/* {oud, in_treatment, cumulative_deaths} */
json_t *change_pct_to_json(const Compartments *change);

/* The members of `outcomes` that every preset has. */
json_t *headline_to_json(const PlanResult *result);

/* The members of a county's row that every preset has. It takes over `budget`. */
json_t *county_to_json(const PlanResult *result, size_t county, json_t *budget, double patients,
                       double budget_share);

#endif
