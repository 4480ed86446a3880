/* Finds a plan, and the request that it answers, in a stored job of any kind. */
#ifndef HAVEN_SERVER_ANALYSES_CASES_H
#define HAVEN_SERVER_ANALYSES_CASES_H

#include "formats/analyses/case.h"
#include "server/jobs/stored.h"

/* Opens the row called `row_id`, or with NULL the job itself. Fails if there is no result, or no
 * such row; `parameter` names the part of the query that is at fault. `opened` is to be closed
 * whatever the outcome. */
bool case_open(const StoredJob *job, const char *row_id, const char *parameter, Case *opened,
               Error *error);

#endif
