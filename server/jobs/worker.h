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

/* crash.c: telling a task that crashes the daemon from one that was only there when it died.
 *
 * A fault is delivered to the thread that caused it. If that thread is running a task, the signal
 * handler leaves a note beside the database before the process ends. A kill from outside, or a
 * power cut, leaves none. */

/* Installs the handlers, and returns the task in the note that the last daemon left, if any. */
TaskKey crash_watch(const char *database);

/* Removes that note, once it has been counted. */
void crash_forget(void);

/* Runs `work` with a spare stack for the handler, so that it sees an overflow too. */
void crash_guard_thread(void (*work)(void *context), void *context);

/* Says what this thread is running from now on; a zeroed key for nothing. */
void crash_set_suspect(TaskKey task);

#endif
