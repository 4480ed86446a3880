#include "db/jobs.h"

#include "db/query.h"
#include "db/queue.h"

#include <string.h>

enum {
    MOST_PAGE_BYTES = 16 << 20 /* a thousand of the largest requests would be gigabytes */
};

/* In the order in which read_job() takes them. */
#define SELECT_JOBS                                                                                \
    "SELECT serial, id, kind, region, name, draft, based_on, version, status, inputs_digest,"      \
    " created_at, started_at, finished_at, tasks_total, tasks_done, idempotency_key,"              \
    " submitted, specified, request, problem, lower_bound, upper_bound,"                           \
    " round((julianday(finished_at) - julianday(started_at)) * 86400, 3)"                          \
    " FROM jobs LEFT JOIN bounds ON job = serial"                                                  \
    "  AND seconds = (SELECT max(seconds) FROM bounds WHERE job = serial) "

#define FILTER_AND_ORDER                                                                           \
    " (?2 IS NULL OR kind = ?2) AND (?3 IS NULL OR status = ?3) AND (?4 OR NOT draft)"             \
    " AND serial < ?5 ORDER BY serial DESC LIMIT ?6"

/* Neither named nor adopted, nor amended by a job that is. */
#define UNCLAIMED                                                                                  \
    " coalesce(name, '') = '' AND serial NOT IN (SELECT job FROM adoptions)"                       \
    " AND NOT EXISTS (SELECT 1 FROM amendments JOIN jobs AS later ON later.id = job"               \
    "  WHERE amends = jobs.id AND (later.name != '' OR later.serial IN (SELECT job FROM "          \
    "adoptions)))"

static JobRecord read_job(const Query *query, Arena *arena) {
    int column = 0;
    JobRecord job;
    job.serial = query_integer(query, column++);
    job.id = query_text(query, column++, arena);
    job.kind = query_text(query, column++, arena);
    job.region = query_text(query, column++, arena);
    job.name = query_text(query, column++, arena);
    job.draft = query_integer(query, column++) != 0;
    job.based_on = query_text(query, column++, arena);
    job.version = query_text(query, column++, arena);
    job.status = query_text(query, column++, arena);
    job.inputs_digest = query_text(query, column++, arena);
    job.created_at = query_text(query, column++, arena);
    job.started_at = query_text(query, column++, arena);
    job.finished_at = query_text(query, column++, arena);
    job.tasks_total = (size_t)query_integer(query, column++);
    job.tasks_done = (size_t)query_integer(query, column++);
    job.idempotency_key = query_text(query, column++, arena);
    job.submitted = query_text(query, column++, arena);
    job.specified = query_text(query, column++, arena);
    job.request = query_text(query, column++, arena);
    job.problem = query_text(query, column++, arena);
    job.bounds.lower_bound = query_real(query, column++);
    job.bounds.upper_bound = query_real(query, column++);
    job.seconds = query_real(query, column);
    return job;
}

static bool read_one_job(Query query, Arena *arena, JobRecord *job, Error *error) {
    *job = query_next(&query) ? read_job(&query, arena) : (JobRecord){0};
    return query_finish(&query, error);
}

static bool fail_not_found(const char *id, Error *error) {
    return FAIL(error, ERROR_NOT_FOUND, "job_not_found",
                "There is no job \"%s\". It may have been deleted.", id);
}

bool db_job_find(Db *db, Arena *arena, const char *id, JobRecord *job, Error *error) {
    Query query = query_start(db, SELECT_JOBS "WHERE id = ?", VALUES(sql_text(id)));
    return read_one_job(query, arena, job, error) && (job->id != NULL || fail_not_found(id, error));
}

bool db_job_find_serial(Db *db, Arena *arena, int64_t serial, JobRecord *job, Error *error) {
    Query query = query_start(db, SELECT_JOBS "WHERE serial = ?", VALUES(sql_integer(serial)));
    return read_one_job(query, arena, job, error) &&
           (job->id != NULL ||
            FAIL(error, ERROR_NOT_FOUND, "job_not_found", "The job has been deleted."));
}

bool db_job_find_key(Db *db, Arena *arena, const char *key, JobRecord *job, Error *error) {
    Query query = query_start(db, SELECT_JOBS "WHERE idempotency_key = ?", VALUES(sql_text(key)));
    return read_one_job(query, arena, job, error);
}

bool db_job_insert(Db *db, Arena *arena, JobRecord *job, Error *error) {
    /* The letter keeps a spreadsheet from taking an id for a number. */
    const char *sql =
        "INSERT INTO jobs (id, status, created_at, version, kind, region, name, draft, based_on,"
        " inputs_digest, tasks_total, idempotency_key, submitted, specified, request)"
        " VALUES ('j' || lower(hex(randomblob(10))), 'queued', " SQL_NOW ", '" HAVEN_VERSION "',"
        " ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING serial";
    const SqlValue *values =
        VALUES(sql_text(job->kind), sql_text(job->region), sql_text(job->name),
               sql_integer(job->draft), sql_text(job->based_on), sql_text(job->inputs_digest),
               sql_integer((int64_t)job->tasks_total), sql_text(job->idempotency_key),
               sql_text(job->submitted), sql_text(job->specified), sql_text(job->request));
    int64_t serial = 0;
    return query_one_integer(db, sql, values, &serial, error) &&
           db_queue_add(db, serial, job->tasks_total, error) &&
           db_job_find_serial(db, arena, serial, job, error);
}

bool db_job_delete(Db *db, const char *id, Error *error) {
    return query_run(db, "DELETE FROM jobs WHERE id = ?", VALUES(sql_text(id)), error) &&
           (query_changed_rows(db) || fail_not_found(id, error));
}

bool db_jobs_list(Db *db, Arena *arena, const JobFilter *filter, JobRecords *jobs, Error *error) {
    /* Two statements, so that one of them can use the index of regions. */
    const char *sql = filter->region != NULL ? SELECT_JOBS "WHERE region = ?1 AND" FILTER_AND_ORDER
                                             : SELECT_JOBS "WHERE" FILTER_AND_ORDER;
    Query query =
        query_start(db, sql,
                    VALUES(sql_text(filter->region), sql_text(filter->kind),
                           sql_text(filter->status), sql_integer(filter->with_drafts),
                           sql_integer(filter->before), sql_integer((int64_t)filter->limit + 1)));
    *jobs = (JobRecords){.items = ARENA_NEW(arena, JobRecord, filter->limit)};
    size_t bytes = 0;
    while (query_next(&query)) {
        if (jobs->count == filter->limit || bytes > MOST_PAGE_BYTES) {
            jobs->has_more = true;
            break;
        }
        JobRecord job = read_job(&query, arena);
        bytes += strlen(job.submitted) + strlen(job.specified) + strlen(job.request);
        jobs->items[jobs->count++] = job;
    }
    return query_finish(&query, error);
}

bool db_job_result(Db *db, Arena *arena, int64_t job, const char **result, Error *error) {
    return query_one_text(db, "SELECT body FROM results WHERE job = ?", VALUES(sql_integer(job)),
                          arena, result, error);
}

bool db_job_label(Db *db, const JobRecord *job, Error *error) {
    return query_run(db, "UPDATE jobs SET name = ?, draft = ? WHERE serial = ?",
                     VALUES(sql_text(job->name), sql_integer(job->draft), sql_integer(job->serial)),
                     error);
}

bool db_job_finish(Db *db, int64_t job, const char *status, const char *result, const char *problem,
                   Error *error) {
    return query_run(db, "DELETE FROM queue WHERE job = ?", VALUES(sql_integer(job)), error) &&
           query_run(db,
                     "UPDATE jobs SET status = ?, problem = ?, finished_at = " SQL_NOW
                     " WHERE serial = ?",
                     VALUES(sql_text(status), sql_text(problem), sql_integer(job)), error) &&
           (result == NULL || query_run(db, "INSERT INTO results VALUES (?, ?)",
                                        VALUES(sql_integer(job), sql_text(result)), error));
}

bool db_jobs_drop_drafts(Db *db, size_t kept, Error *error) {
    return query_run(db,
                     "DELETE FROM jobs WHERE finished_at IS NOT NULL AND serial IN"
                     " (SELECT serial FROM jobs WHERE draft ORDER BY serial DESC LIMIT -1 OFFSET "
                     "?) AND" UNCLAIMED,
                     VALUES(sql_integer((int64_t)kept)), error);
}

bool db_jobs_expire(Db *db, size_t days, size_t most, size_t *count, Error *error) {
    Query query =
        query_start(db,
                    "DELETE FROM jobs WHERE serial IN (SELECT serial FROM jobs"
                    "  WHERE" UNCLAIMED "  AND julianday(finished_at) < julianday('now') - ?"
                    "  ORDER BY serial LIMIT ?) RETURNING serial",
                    VALUES(sql_integer((int64_t)days), sql_integer((int64_t)most)));
    *count = 0;
    while (query_next(&query)) {
        ++*count;
    }
    return query_finish(&query, error);
}

bool db_bounds_add(Db *db, int64_t job, const BoundsPoint *point, Error *error) {
    return query_run(db,
                     "INSERT OR REPLACE INTO bounds SELECT job, ?, ?, ? FROM queue WHERE job = ?",
                     VALUES(sql_real(point->seconds), sql_real(point->bounds.lower_bound),
                            sql_real(point->bounds.upper_bound), sql_integer(job)),
                     error);
}

bool db_bounds_list(Db *db, Arena *arena, int64_t job, BoundsHistory *history, Error *error) {
    *history = (BoundsHistory){0};
    size_t capacity = 0;
    Query query = query_start(
        db, "SELECT seconds, lower_bound, upper_bound FROM bounds WHERE job = ? ORDER BY seconds",
        VALUES(sql_integer(job)));
    while (query_next(&query)) {
        history->items = arena_grow(arena, history->items, &capacity, history->count + 1,
                                    sizeof *history->items);
        history->items[history->count++] = (BoundsPoint){
            .seconds = query_real(&query, 0),
            .bounds = {query_real(&query, 1), query_real(&query, 2)},
        };
    }
    return query_finish(&query, error);
}
