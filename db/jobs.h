/* Jobs and their results. JSON is opaque text here. What changes a job needs a write
 * transaction. */
#ifndef HAVEN_DB_JOBS_H
#define HAVEN_DB_JOBS_H

#include "base/arena.h"
#include "base/monitor.h"
#include "db/db.h"

#include <stdint.h>

#define JOB_QUEUED "queued"
#define JOB_RUNNING "running"
#define JOB_SUCCEEDED "succeeded"
#define JOB_FAILED "failed"
#define JOB_CANCELLED "cancelled"

typedef struct {
    int64_t serial; /* rises with each job, and is never used again */
    const char *id;
    const char *kind;
    const char *region;   /* or NULL */
    const char *name;     /* or NULL */
    bool draft;           /* left out of lists, and dropped in time */
    const char *based_on; /* or NULL */
    const char *version;  /* of the Haven that ran it */
    const char *status;
    const char *inputs_digest;
    const char *created_at;
    const char *started_at;  /* or NULL */
    const char *finished_at; /* or NULL */
    size_t tasks_total;
    size_t tasks_done;
    const char *idempotency_key; /* or NULL */
    const char *submitted;       /* the request as sent */
    const char *specified;       /* the same, merged onto that of `based_on` */
    const char *request;         /* with every default */
    const char *problem;         /* or NULL */
    Bounds bounds;               /* the last stored; NAN where there is none */
    double seconds;              /* from its start to its end, or NAN */
} JobRecord;

typedef struct {
    JobRecord *items;
    size_t count;
    bool has_more; /* that match, past these */
} JobRecords;

typedef struct {
    const char *region; /* NULL matches any, as for the next two */
    const char *kind;
    const char *status;
    bool with_drafts;
    int64_t before; /* only serials below this */
    size_t limit;
} JobFilter;

/* Stores a queued job, and then fills `job` as db_job_find() would. */
bool db_job_insert(Db *db, Arena *arena, JobRecord *job, Error *error);

/* These fail with ERROR_NOT_FOUND, "job_not_found", if there is no such job. */
bool db_job_find(Db *db, Arena *arena, const char *id, JobRecord *job, Error *error);
bool db_job_find_serial(Db *db, Arena *arena, int64_t serial, JobRecord *job, Error *error);
bool db_job_delete(Db *db, const char *id, Error *error);

/* `job->id` is NULL if no job has that key. */
bool db_job_find_key(Db *db, Arena *arena, const char *key, JobRecord *job, Error *error);

/* Newest first. Where their requests are very large, fewer than the limit. */
bool db_jobs_list(Db *db, Arena *arena, const JobFilter *filter, JobRecords *jobs, Error *error);

/* `*result` is NULL if the job has none. */
bool db_job_result(Db *db, Arena *arena, int64_t job, const char **result, Error *error);

/* Stores the job's `name` and `draft`. */
bool db_job_label(Db *db, const JobRecord *job, Error *error);

/* Takes the job off the queue. `result` and `problem` may be NULL. */
bool db_job_finish(Db *db, int64_t job, const char *status, const char *result, const char *problem,
                   Error *error);

/* Neither of these deletes a job that is named or was adopted, or a plan that such a job amends. */

/* Deletes the drafts that have ended, but for the newest `kept`. */
bool db_jobs_drop_drafts(Db *db, size_t kept, Error *error);

/* Deletes up to `most` of the jobs that ended over `days` ago, and counts them. */
bool db_jobs_expire(Db *db, size_t days, size_t most, size_t *count, Error *error);

/* How a solve's bounds closed in. */

typedef struct {
    double seconds; /* since the task started */
    Bounds bounds;  /* one that is not finite reads back as NAN */
} BoundsPoint;

typedef struct {
    BoundsPoint *items;
    size_t count;
} BoundsHistory;

/* Does nothing once the job has ended. */
bool db_bounds_add(Db *db, int64_t job, const BoundsPoint *point, Error *error);

bool db_bounds_list(Db *db, Arena *arena, int64_t job, BoundsHistory *history, Error *error);

#endif
