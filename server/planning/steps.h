/* The steps of building a scenario, in their order. Each reads the request and what the earlier
 * steps left. */
#ifndef HAVEN_SERVER_PLANNING_STEPS_H
#define HAVEN_SERVER_PLANNING_STEPS_H

#include "server/planning/scenario.h"

/* Adds to `error` something that the region must be given before a plan can be made. */
__attribute__((format(printf, 3, 4))) void scenario_lacks(Error *error, const char *pointer,
                                                          const char *format, ...);

/* These three add all that the region lacks to `error`, so that one answer lists it. */
void scenario_read_counties(Scenario *scenario, Snapshot *snapshot, Error *error);
void scenario_read_budget(Scenario *scenario, Snapshot *snapshot, Error *error);
void scenario_read_series(Scenario *scenario, Snapshot *snapshot, Error *error);

/* Parts of reading the counties. `rows` is the list in the region's table. */
void scenario_share_need(Scenario *scenario, const json_t *rows);
void scenario_impute(Scenario *scenario, Snapshot *snapshot, Error *error);

bool scenario_choose_start(Scenario *scenario, Error *error);
bool scenario_apply_rules(Scenario *scenario, Snapshot *snapshot, Error *error);

/* Whether some rate must come from fitting the series afresh. */
bool request_needs_a_fit(const PlanRequest *request);

/* With `may_fit` false, typical rates stand in for those that the series would give. */
bool scenario_choose_rates(Scenario *scenario, Snapshot *snapshot, bool may_fit,
                           const Monitor *monitor, Error *error);

#endif
