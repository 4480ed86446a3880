/* What routes and workers share of jobs. */
#ifndef HAVEN_SERVER_JOBS_JOBS_H
#define HAVEN_SERVER_JOBS_JOBS_H

#include "server/jobs/answers.h"
#include "server/jobs/kind.h"
#include "server/jobs/running.h"
#include "server/monitoring/metrics.h"
#include "server/transport/waiting.h"

typedef struct {
    const JobKind *const *kinds; /* ends in NULL */
    size_t max_queue;            /* of jobs that have not ended */
    Running *running;
    WaitingRoom *waiting; /* a job's id is announced there when it ends or is deleted */
    Metrics *metrics;
    Answers *answers;
} Jobs;

/* The kind with that name or collection, or NULL. */
const JobKind *jobs_kind(const Jobs *jobs, const char *name);

/* Sets the job's `name` and `draft` from those members of `fields` that are there. */
bool job_read_labels(JobRecord *job, const json_t *fields, Error *error);

/* A missing region or job is a 404 in a path, but a 422 in a field. Returns false. */
bool blame_field_if_missing(Error *error, const char *pointer);

/* changes.c: the changes that a user can make to a job. */

/* Drops the job's queued tasks and asks its running ones to stop. An ended job stays as it is. */
bool jobs_cancel(const Jobs *jobs, Db *db, Arena *arena, const char *id, Error *error);

bool jobs_delete(const Jobs *jobs, Db *db, Arena *arena, const char *id, Error *error);

/* Applies `changes`, which may hold `name` and `draft`. */
bool jobs_relabel(Db *db, Arena *arena, const char *id, const json_t *changes, Error *error);

/* submit.c: from a request to a stored job. */

typedef struct {
    const JobKind *kind;
    json_t *sent;
    const char *idempotency_key; /* or NULL */
} Order;

/* Checks the order and stores it with a snapshot of its inputs, all or nothing. An order whose
 * key has been seen gives the job that it gave then. */
bool jobs_submit(const Jobs *jobs, Db *db, Arena *arena, const Order *order, JobRecord *job,
                 Error *error);

/* view.c: a job as the API shows it. Stored JSON is spliced in as text, so a poll parses nothing.
 */

/* All but the result, which never changes once the job has ended, and then the rest. `result` is
 * JSON, or NULL if the job has none. */
void job_write_opening(Buffer *text, const JobRecord *job);
void job_write_closing(Buffer *text, const char *result);

/* Without the member `result`. */
void job_write_summary(Buffer *text, const JobRecord *job);

#endif
