/* What routes and workers share of jobs. */
#ifndef HAVEN_SERVER_JOBS_JOBS_H
#define HAVEN_SERVER_JOBS_JOBS_H

#include "db/jobs.h"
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

#endif
