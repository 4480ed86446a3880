/* The jobs that are built on solves, and comparisons. docs/analyses.md explains each. */
#ifndef HAVEN_SERVER_ANALYSES_ANALYSES_H
#define HAVEN_SERVER_ANALYSES_ANALYSES_H

#include "formats/analyses/analyses.h"
#include "server/jobs/stored.h"
#include "server/planning/planning.h"
#include "server/transport/reply.h"

extern const JobKind BENCHMARK_KIND;
extern const JobKind SENSITIVITY_KIND;
extern const JobKind FRONTIER_KIND;
extern const JobKind STUDY_KIND;

/* The solve's request under the change of one of a sensitivity's rows. */
json_t *sensitivity_case_request(const StoredJob *job, const json_t *row);

/* Adds to a row, which names its case, a task's result or {error}, and returns it. */
json_t *with_outcome(json_t *row, const TaskOutcome *outcome);

/* Refuses, at `pointer`, a result too large to store and send. `county_rows` counts each county
 * once for every row that it is in, and `request` is filled in. */
bool check_result_size(size_t county_rows, const json_t *request, const char *pointer,
                       Error *error);

/* Opens the row called `row_id`, or with NULL the job itself. Fails if there is no result, or no
 * such row; `parameter` names the part of the query that is at fault. `opened` is to be closed
 * whatever the outcome. */
bool case_open(const StoredJob *job, const char *row_id, const char *parameter, Case *opened,
               Error *error);

/* Compares the plans that the query's `jobs` lists, each as JOB or JOB:ROW. */
json_t *comparison_for(Request *request, Error *error);

RouteHandler handle_comparison;

#endif
