/* The steps of building a scenario that all presets share. Each reads the settings and what the
 * earlier steps left. */
#ifndef HAVEN_PLAN_STEPS_H
#define HAVEN_PLAN_STEPS_H

#include "plan/scenario.h"
#include "solver/names.h"

/* Adds to `error` something that the region must be given before a plan can be made. */
__attribute__((format(printf, 3, 4))) void scenario_lacks(Error *error, const char *pointer,
                                                          const char *format, ...);

void scenario_read_counties(Scenario *scenario);

/* Adds all that the region lacks to `error`, so that one answer lists it. */
void scenario_require_data(const Scenario *scenario, Error *error);

/* The region's, where the settings have none. */
void scenario_read_budget(Scenario *scenario);

NameList scenario_counties_without(const Scenario *scenario, CountyField field);

bool scenario_choose_start(Scenario *scenario, Error *error);
bool scenario_choose_rates(Scenario *scenario, const PlanInputs *inputs, const Monitor *monitor,
                           Error *error);

/* Whether some rate must come from fitting the series afresh. */
bool scenario_needs_a_fit(const Scenario *scenario);

/* Whether none is NAN. */
bool all_given(const double *values, size_t count);

#endif
