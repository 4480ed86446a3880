/* The analyses as JSON: stored results read back, what is added to them, and comparisons, in which
 * every list runs in the order of the cases. */
#ifndef HAVEN_FORMATS_ANALYSES_ANALYSES_H
#define HAVEN_FORMATS_ANALYSES_ANALYSES_H

#include "base/arena.h"
#include "base/error.h"
#include "formats/analyses/case.h"
#include "formats/planning/result.h"
#include "plan/analyses/analyses.h"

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

/* levers.c: the settings that a frontier can vary, which are those whose rows say so, in a solve's
 * request.
 */

typedef struct {
    char path[ERROR_NAME_SIZE]; /* such as "rules.evenness"; a list's item is there by position */
    const Setting *row;
} Lever;

/* Finds a lever of the request's preset by its path, in which an id may stand for a programme, or
 * by the path's last name. An item of a list must be one that `request` has, so a request that is
 * to vary one of the usual programmes is given them. Fails at `/vary/field`. */
bool lever_find(const char *name, json_t *request, Lever *lever, Error *error);

/* A copy of `request` with the lever at `value`, or left out if that is NULL, and without any field
 * that would contradict it. */
json_t *lever_set(const Lever *lever, const json_t *request, const json_t *value);

/* Whether the request gives the lever a value, or its rival one. */
bool lever_is_set(const Lever *lever, const json_t *request);

/* The solve's request for one of the values of a frontier's stored request. */
json_t *frontier_case_request(const json_t *request, const json_t *value);

#endif
