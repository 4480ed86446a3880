/* The threads that run jobs.
 *
 * Workers take tasks from the database, from the jobs in turn, and never wait for each other.
 * One more, the spare, works only while all of them are on jobs of many tasks, and takes only jobs
 * of one: so a solve starts at once, however long a study's tasks are. A last thread stores the
 * running solves' bounds once a second.
 *
 * If the database cannot be written, a worker keeps its outcome and tries until it can. */
#ifndef HAVEN_SERVER_JOBS_POOL_H
#define HAVEN_SERVER_JOBS_POOL_H

#include "server/jobs/jobs.h"

typedef struct Pool Pool;

/* Queues again what the last daemon left running, sets `jobs->running`, and starts. NULL on
 * failure. */
Pool *pool_start(Jobs *jobs, const char *database, size_t worker_count, Error *error);

/* Says that there may be a new task. */
void pool_wake(Pool *pool);

/* Asks the running tasks to stop, and takes no more. */
void pool_interrupt(Pool *pool);

/* Interrupts, waits for the workers, and queues their tasks for the next daemon. */
void pool_stop(Pool *pool);

/* upkeep.c: the thread that tidies up, once a second: it deletes the jobs that have expired, and
 * gives disk and memory that are not in use back to the system. */

typedef struct Upkeep Upkeep;

/* `db` is the thread's until it stops. With `unnamed_days` 0, no job expires. */
Upkeep *upkeep_start(Db *db, Answers *answers, size_t unnamed_days);

void upkeep_stop(Upkeep *upkeep);

#endif
