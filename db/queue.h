/* The queue: the jobs that have not ended, and their tasks. There is no other in memory.
 *
 * A task is queued, running or done. What changes one needs a write transaction. */
#ifndef HAVEN_DB_QUEUE_H
#define HAVEN_DB_QUEUE_H

#include "base/arena.h"
#include "db/db.h"

#include <stdint.h>

typedef struct {
    int64_t job; /* its serial; 0 for no task */
    size_t position;
} TaskKey;

typedef struct {
    TaskKey key;
    size_t crashes;       /* how often the daemon crashed in this task */
    size_t interruptions; /* how often it ended without warning, for any cause, during this task */
    bool cancelled;
} QueuedTask;

/* JSON texts. A task that a cancel kept from starting has neither. */
typedef struct {
    const char *result;
    const char *problem;
} TaskRecord;

typedef struct {
    size_t tasks_left; /* queued or running */
    bool cancelled;
} QueuedJob;

typedef struct {
    size_t jobs;
    size_t running_tasks;
    size_t queued_tasks;
} QueueSize;

bool db_queue_add(Db *db, int64_t job, size_t task_count, Error *error);

bool db_queue_length(Db *db, size_t *jobs, Error *error);
bool db_queue_size(Db *db, QueueSize *size, Error *error);

/* The task whose turn it is: of the jobs with the fewest running tasks, the one that has waited
 * longest. With `only_single`, jobs of several tasks are passed over. */
bool db_queue_next(Db *db, bool only_single, QueuedTask *task, Error *error);

/* Marks the task and its job as running, and sends the job to the back of the line. */
bool db_queue_start(Db *db, TaskKey task, Error *error);

bool db_queue_end_task(Db *db, TaskKey task, const TaskRecord *outcome, Error *error);

/* Marks the job as cancelled, and its queued tasks as done. */
bool db_queue_cancel(Db *db, int64_t job, Error *error);

bool db_queue_find(Db *db, int64_t job, QueuedJob *queued, Error *error);

/* Fills `outcomes`, which has room for the job's `count` tasks. */
bool db_queue_outcomes(Db *db, Arena *arena, int64_t job, TaskRecord *outcomes, size_t count,
                       Error *error);

/* Queues the running tasks again. Unless the daemon stopped `cleanly`, each counts that. */
bool db_queue_reset(Db *db, bool cleanly, Error *error);

/* Counts a crash against a task, if it is still marked as running. */
bool db_queue_blame(Db *db, TaskKey task, Error *error);

#endif
