/* The steps of one task: claim it, run it, store its outcome. */
#ifndef HAVEN_SERVER_JOBS_WORKER_H
#define HAVEN_SERVER_JOBS_WORKER_H

#include "db/queue.h"
#include "server/jobs/jobs.h"

typedef struct {
    const Jobs *jobs;
    Db *db;
    Slot *slot;

    /* The task in hand. */
    Arena arena;
    QueuedTask task;
    JobRecord job;
    Monitor monitor;
    TaskRecord outcome;
} Worker;

typedef enum {
    CLAIM_NOTHING, /* the queue has no task to take */
    CLAIM_TASK,
    CLAIM_SETTLED, /* the next task was one that must not run, and has been dealt with */
    CLAIM_FAILED,
} Claim;

/* With `only_single`, takes no task of a job that has several. */
Claim worker_claim(Worker *worker, bool only_single, Error *error);

/* False if a shutdown cut the task short. */
bool worker_run(Worker *worker);

/* May be tried again after a failure. */
bool worker_store(Worker *worker, Error *error);

/* Lets go of the task in hand, after any claim. */
void worker_release(Worker *worker);

#endif
