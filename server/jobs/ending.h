/* How tasks and jobs end. All but the announcement happens in one write transaction, so a job is
 * never seen, or left by a crash, with every task done and no outcome. */
#ifndef HAVEN_SERVER_JOBS_ENDING_H
#define HAVEN_SERVER_JOBS_ENDING_H

#include "db/queue.h"
#include "server/jobs/jobs.h"

typedef struct {
    const Jobs *jobs;
    Db *db;
    Arena *arena;
    JobRecord job;
    bool ended; /* by this transaction; `job` is then as it was stored */
} Ending;

/* What a kind's function returned, as text. Takes over `result`, which is NULL on failure. */
TaskRecord ending_outcome(Arena *arena, json_t *result, const Error *error);

/* Stores a task's outcome, and ends the job if that was its last. */
bool ending_store_task(Ending *ending, size_t position, const TaskRecord *outcome, Error *error);

/* Ends the job, if it has no task left. */
bool ending_conclude_if_done(Ending *ending, Error *error);

/* Fails the job, whatever tasks it has left. */
bool ending_fail(Ending *ending, const Error *cause, Error *error);

/* After the commit: tells those who wait, the log and the metrics, if the job ended. */
void ending_announce(const Ending *ending);

#endif
