#include "db/queue.h"

#include "db/query.h"

#define NEXT_TURN "(SELECT coalesce(max(turn), 0) + 1 FROM queue)"

bool db_queue_add(Db *db, int64_t job, size_t task_count, Error *error) {
    bool added = query_run(db, "INSERT INTO queue (job, turn) VALUES (?, " NEXT_TURN ")",
                           VALUES(sql_integer(job)), error);
    for (size_t position = 0; added && position < task_count; position++) {
        added = query_run(db, "INSERT INTO tasks (job, position) VALUES (?, ?)",
                          VALUES(sql_integer(job), sql_integer((int64_t)position)), error);
    }
    return added;
}

bool db_queue_length(Db *db, size_t *jobs, Error *error) {
    int64_t count = 0;
    bool counted = query_one_integer(db, "SELECT count(*) FROM queue", NULL, &count, error);
    *jobs = (size_t)count;
    return counted;
}

/* Queued tasks can number a million, so they are worked out and not counted. */
bool db_queue_size(Db *db, QueueSize *size, Error *error) {
    const char *sql =
        "SELECT count(*), sum(running), sum(unfinished - running) FROM"
        " (SELECT tasks_total - tasks_done AS unfinished,"
        "   (SELECT count(*) FROM tasks WHERE job = serial AND state = 'running') AS running"
        "  FROM queue CROSS JOIN jobs ON serial = queue.job)";
    Query query = query_start(db, sql, NULL);
    *size = (QueueSize){0};
    if (query_next(&query)) {
        size->jobs = (size_t)query_integer(&query, 0);
        size->running_tasks = (size_t)query_integer(&query, 1);
        size->queued_tasks = (size_t)query_integer(&query, 2);
    }
    return query_finish(&query, error);
}

bool db_queue_next(Db *db, bool only_single, QueuedTask *task, Error *error) {
    const char *sql =
        "SELECT queue.job, position, crashes, interruptions, cancelled"
        " FROM queue CROSS JOIN tasks ON tasks.job = queue.job AND position ="
        "  (SELECT min(position) FROM tasks WHERE job = queue.job AND state = 'queued')"
        " WHERE NOT ? OR NOT EXISTS (SELECT 1 FROM tasks WHERE job = queue.job AND position = 1)"
        " ORDER BY (SELECT count(*) FROM tasks WHERE job = queue.job AND state = 'running'), turn"
        " LIMIT 1";
    Query query = query_start(db, sql, VALUES(sql_integer(only_single)));
    *task = (QueuedTask){0};
    if (query_next(&query)) {
        int column = 0;
        task->key.job = query_integer(&query, column++);
        task->key.position = (size_t)query_integer(&query, column++);
        task->crashes = (size_t)query_integer(&query, column++);
        task->interruptions = (size_t)query_integer(&query, column++);
        task->cancelled = query_integer(&query, column) != 0;
    }
    return query_finish(&query, error);
}

bool db_queue_start(Db *db, TaskKey task, Error *error) {
    const SqlValue *key = VALUES(sql_integer(task.job), sql_integer((int64_t)task.position));
    return query_run(db, "UPDATE tasks SET state = 'running' WHERE job = ? AND position = ?", key,
                     error) &&
           query_run(db, "UPDATE queue SET turn = " NEXT_TURN " WHERE job = ?", key, error) &&
           query_run(db,
                     "UPDATE jobs SET status = 'running', version = '" HAVEN_VERSION "',"
                     " started_at = coalesce(started_at, " SQL_NOW ")"
                     " WHERE serial = ? AND status = 'queued'",
                     key, error);
}

bool db_queue_end_task(Db *db, TaskKey task, const TaskRecord *outcome, Error *error) {
    const SqlValue *values = VALUES(sql_integer(task.job), sql_integer((int64_t)task.position),
                                    sql_text(outcome->result), sql_text(outcome->problem));
    return query_run(db,
                     "UPDATE tasks SET state = 'done', result = ?3, problem = ?4"
                     " WHERE job = ?1 AND position = ?2",
                     values, error) &&
           query_run(db, "UPDATE jobs SET tasks_done = tasks_done + 1 WHERE serial = ?1", values,
                     error);
}

bool db_queue_cancel(Db *db, int64_t job, Error *error) {
    const SqlValue *key = VALUES(sql_integer(job));
    return query_run(db, "UPDATE queue SET cancelled = 1 WHERE job = ?", key, error) &&
           query_run(db, "UPDATE tasks SET state = 'done' WHERE job = ? AND state = 'queued'", key,
                     error);
}

bool db_queue_find(Db *db, int64_t job, QueuedJob *queued, Error *error) {
    Query query =
        query_start(db,
                    "SELECT (SELECT count(*) FROM tasks WHERE job = ?1 AND state != 'done'),"
                    " cancelled FROM queue WHERE job = ?1",
                    VALUES(sql_integer(job)));
    *queued = (QueuedJob){0};
    if (query_next(&query)) {
        queued->tasks_left = (size_t)query_integer(&query, 0);
        queued->cancelled = query_integer(&query, 1) != 0;
    }
    return query_finish(&query, error);
}

bool db_queue_outcomes(Db *db, Arena *arena, int64_t job, TaskRecord *outcomes, size_t count,
                       Error *error) {
    Query query =
        query_start(db, "SELECT result, problem FROM tasks WHERE job = ? ORDER BY position",
                    VALUES(sql_integer(job)));
    for (size_t i = 0; query_next(&query) && i < count; i++) {
        outcomes[i].result = query_text(&query, 0, arena);
        outcomes[i].problem = query_text(&query, 1, arena);
    }
    return query_finish(&query, error);
}

bool db_queue_reset(Db *db, bool cleanly, Error *error) {
    /* A task starts afresh, and so do its bounds. */
    return query_run(db, "DELETE FROM bounds WHERE job IN (SELECT job FROM queue)", NULL, error) &&
           query_run(db,
                     "UPDATE tasks SET state = 'queued', interruptions = interruptions + ?"
                     " WHERE state = 'running'",
                     VALUES(sql_integer(!cleanly)), error) &&
           query_run(db,
                     "UPDATE jobs SET status = 'queued' WHERE serial IN (SELECT job FROM queue)",
                     NULL, error);
}

bool db_queue_blame(Db *db, TaskKey task, Error *error) {
    return query_run(db,
                     "UPDATE tasks SET crashes = crashes + 1"
                     " WHERE job = ? AND position = ? AND state = 'running'",
                     VALUES(sql_integer(task.job), sql_integer((int64_t)task.position)), error);
}
