/* One plan of a stored job: the job's own, or that of one of its rows. */
#ifndef HAVEN_SERVER_ANALYSES_CASES_H
#define HAVEN_SERVER_ANALYSES_CASES_H

#include "server/jobs/stored.h"

typedef struct {
    const StoredJob *job;
    const json_t *row;    /* or NULL */
    const char *region;   /* NULL for a whole study */
    const json_t *result; /* the job's, or the part of the row that holds the plan */
    json_t *request;      /* as a solve would have it, where the case is a plan */
} Case;

/* The rows of a job's result. NULL for a kind that has none. */
const json_t *job_rows(const StoredJob *job);

/* Opens the row called `row_id`, or with NULL the job itself. Fails if there is no result, or no
 * such row; `parameter` names the part of the query that is at fault. */
bool case_open(const StoredJob *job, const char *row_id, const char *parameter, Case *opened,
               Error *error);

/* Fails unless the case has a plan. `how_to_name_row` is the query that would choose a row, up to
 * the row's id: "?row=". */
bool case_require_plan(const Case *opened, const char *how_to_name_row, Error *error);

void case_close(Case *opened);

#endif
