/* One plan of a stored job: the job's own, or that of one of its rows. */
#ifndef HAVEN_FORMATS_ANALYSES_CASE_H
#define HAVEN_FORMATS_ANALYSES_CASE_H

#include "base/error.h"

#include <jansson.h>

typedef struct {
    const char *job; /* its id */
    const char *kind;
    const char *job_name; /* or NULL */
    const char *created_at;
    const char *inputs_digest;
    const json_t *rows; /* of the job; NULL for a kind that has none */

    const json_t *row;    /* or NULL */
    const char *region;   /* NULL for a whole study */
    const json_t *result; /* the job's, or the part of the row that holds the plan */
    json_t *request;      /* as a solve would have it, where the case is a plan */
} Case;

/* NULL if the job has no such row. `parameter` names the part of the query that is at fault. */
const json_t *case_find_row(const Case *whole, const char *id, const char *parameter, Error *error);

/* Fails unless the case has a plan. `how_to_name_row` is the query that would choose a row, up to
 * the row's id: "?row=". */
bool case_require_plan(const Case *opened, const char *how_to_name_row, Error *error);

/* JOB, or JOB:ROW. */
json_t *case_id(const Case *opened);

void case_close(Case *opened);

#endif
