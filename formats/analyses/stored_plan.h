/* A result that was stored as JSON, read back as far as the analyses need it. */
#ifndef HAVEN_FORMATS_ANALYSES_STORED_PLAN_H
#define HAVEN_FORMATS_ANALYSES_STORED_PLAN_H

#include "plan/analyses/summary.h"
#include "plan/result.h"

#include <jansson.h>

/* Where each measure is in a result. */
extern const char *const MEASURE_PATHS[MEASURE_COUNT];

Measures stored_measures(const json_t *result);

/* It borrows its text from `result`. */
PlanSummary stored_summary(const json_t *result, Arena *arena);

/* Scores the plan of a result under a scenario with the same counties and quarters. Under `lives`
 * each county keeps its new sites, and spends its dollars of each year as well as it can. `scored`
 * is to be freed whatever the outcome. */
bool stored_plan_evaluate(const json_t *result, const Scenario *scenario, const Monitor *monitor,
                          PlanResult *scored, Error *error);

#endif
