/* The analyses as JSON: stored results read back, what is added to them, and comparisons, in which
 * every list runs in the order of the cases. */
#ifndef HAVEN_FORMATS_ANALYSES_ANALYSES_H
#define HAVEN_FORMATS_ANALYSES_ANALYSES_H

#include "base/arena.h"
#include "formats/analyses/case.h"
#include "formats/planning/result.h"
#include "plan/analyses/study.h"
#include "plan/analyses/summary.h"

#include <jansson.h>

/* Where each measure is in a result. */
extern const char *const MEASURE_PATHS[MEASURE_COUNT];

Measures stored_measures(const json_t *result);

/* It borrows its text from `result`. */
PlanSummary stored_summary(const json_t *result, Arena *arena);

/* Gives each of a frontier's rows that has a plan its `step` from the last that had one. */
void frontier_add_steps(json_t *rows);

/* Adds to a result how far its plan is from that of `before`, which has the same counties. */
void result_add_moves(json_t *result, const json_t *before);

/* {overall, by_census_region, within_allowance, over_allowance} */
json_t *aggregates_to_json(const StudiedRegion *regions, size_t count);

/* [{setting, values}], with a value for each case. The rates and the start year are those that were
 * used, whether given or found. */
json_t *differing_settings(const Case *cases, size_t count);

enum {
    MOST_COMPARED = 32
};

/* `changed_tables` names those of the region's tables that were not the same for all the cases. */
json_t *comparison_to_json(const Case *cases, size_t count, const char **changed_tables,
                           size_t table_count);

#endif
