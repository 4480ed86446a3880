/* What a kind of job provides. A new kind is one such struct and a row in routes/kinds.c.
 *
 *     on submission:  decode, split        a service thread
 *     for each task:  run_task             any worker, several at once
 *     after the last: gather               whichever thread ended that task
 *
 * Between these steps everything is in the database, so a restart loses only running tasks,
 * which run again. Every json_t returned is a new reference, or NULL with the error filled. */
#ifndef HAVEN_SERVER_JOBS_KIND_H
#define HAVEN_SERVER_JOBS_KIND_H

#include "base/monitor.h"
#include "db/jobs.h"
#include "formats/sheets/sheet.h"
#include "server/jobs/snapshot.h"
#include "server/transport/request.h"

enum {
    JOB_MAX_TASKS = 1000
};

typedef struct {
    /* The request, merged onto that of `based_on`, without `name`, `based_on`, `draft` and
     * null fields. decode() may change it. */
    json_t *fields;
    json_t *specified; /* at first the same; what a job based on this one will inherit */
    const char *kind;
    const json_t *sent;    /* the request before that merge */
    Snapshot *snapshot;    /* empty until the functions below add to it */
    Db *db;                /* for listing regions */
    Snapshot *inherited;   /* of the `based_on` job, and the copies that used jobs hold */
    const JobRecord *base; /* that job, or NULL */
    Arena *arena;
} Submission;

/* Adds a region to the snapshot: as the `based_on` job had it, else as it is now. An unknown
 * region is a 422 at `pointer`. */
bool submission_use_region(Submission *submission, const char *region, const char *pointer,
                           Error *error);

/* Adds a copy of a job that has a result, and returns it as snapshot_job() does (borrowed).
 * NULL, and a 422 at `pointer`, if it is unknown, not of `kind`, or has no result. */
const json_t *submission_use_job(Submission *submission, const char *id, const char *kind,
                                 const char *pointer, Error *error);

/* The same, and adds that job's whole snapshot too: for work on a solve's own inputs. */
const json_t *submission_extend_job(Submission *submission, const char *id, const char *kind,
                                    const char *pointer, Error *error);

/* The result of the `based_on` job, which does not become an input; json_null() if there is none.
 */
json_t *submission_base_result(Submission *submission, Error *error);

typedef struct {
    const json_t *request; /* as decode() returned it */
    const char *based_on;  /* a job's id, or NULL */
    size_t index;          /* from 0 */
    Snapshot *snapshot;
    /* Stops the work on a cancel or a shutdown. After a cancel, return the best result so far
     * or fail with ERROR_CANCELLED. After a shutdown, either is dropped and the task runs again.
     * The bounds of a job with one task are shown live and stored. */
    const Monitor *monitor;
} Task;

/* Exactly one is set. A task that a cancel stopped, or kept from starting, has the problem
 * "cancelled" unless it returned a result. */
typedef struct {
    json_t *result;
    json_t *problem;
} TaskOutcome;

typedef struct {
    const json_t *request;
    Snapshot *snapshot;
    const TaskOutcome
        *outcomes; /* in task order; borrowed, but gather() may change or share them */
    size_t count;
} Gathering;

typedef struct {
    const char *name;       /* "solve" */
    const char *collection; /* "solves", as in POST /v1/solves */

    /* Optional, NULL-ended: fields that a job of another kind does not inherit by `based_on`. */
    const char *const *own_fields;

    /* Optional, NULL-ended: the lists that a spreadsheet may stand for. */
    const SheetForm *const *sheets;

    /* Checks the fields, fills the snapshot, and returns the request with every default filled
     * in. Its `region`, if it has one, is the job's. Other writers wait meanwhile. */
    json_t *(*decode)(Submission *submission, Error *error);

    /* Optional: how many tasks, 1 to JOB_MAX_TASKS. Without it there is one. */
    size_t (*split)(const json_t *request);

    json_t *(*run_task)(const Task *task, Error *error);

    /* Makes the job's result, also after failed tasks or a cancel. It holds up other writers, so
     * it must be quick. Without it, the one task's outcome is the job's. */
    json_t *(*gather)(const Gathering *gathering, Error *error);
} JobKind;

#endif
