/* A stored job, parsed, for exports and comparisons. */
#ifndef HAVEN_SERVER_JOBS_STORED_H
#define HAVEN_SERVER_JOBS_STORED_H

#include "server/jobs/snapshot.h"
#include "server/transport/request.h"

typedef struct {
    const char *id;
    const char *kind;
    const char *region; /* or NULL */
    const char *name;   /* or NULL */
    const char *status;
    const char *inputs_digest;
    const char *created_at;
    const json_t *request;
    const json_t *result; /* or NULL */
    Snapshot *snapshot;
} StoredJob;

/* NULL (404, "job_not_found") if there is none. The job is released when the handler returns,
 * so a stream must copy, or json_incref(), what it needs. */
const StoredJob *stored_job_load(Request *request, const char *id, Error *error);

/* Fails (409, "no_result"), saying why, unless the job has a result. */
bool stored_job_require_result(const StoredJob *job, Error *error);

#endif
