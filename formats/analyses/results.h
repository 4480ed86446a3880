/* What the analyses add to their plans' results, as JSON. */
#ifndef HAVEN_FORMATS_ANALYSES_RESULTS_H
#define HAVEN_FORMATS_ANALYSES_RESULTS_H

#include "formats/planning/result.h"
#include "plan/analyses/study.h"

/* Gives each of a frontier's rows that has a plan its `step` from the last that had one. */
void frontier_add_steps(json_t *rows);

/* Adds to a result how far its plan is from that of `before`, which has the same counties. */
void result_add_moves(json_t *result, const json_t *before);

/* {overall, by_census_region, within_allowance, over_allowance} */
json_t *aggregates_to_json(const StudiedRegion *regions, size_t count);

#endif
