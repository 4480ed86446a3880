/* A result that was stored as JSON, read back as far as the analyses need it. */
#ifndef HAVEN_FORMATS_ANALYSES_STORED_PLAN_H
#define HAVEN_FORMATS_ANALYSES_STORED_PLAN_H

#include "base/arena.h"
#include "plan/analyses/summary.h"

#include <jansson.h>

/* Where each measure is in a result. */
extern const char *const MEASURE_PATHS[MEASURE_COUNT];

Measures stored_measures(const json_t *result);

/* It borrows its text from `result`. */
PlanSummary stored_summary(const json_t *result, Arena *arena);

#endif
