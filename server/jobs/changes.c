/* The changes that a user can make to a job. */
#include "server/jobs/ending.h"

#include "db/adoptions.h"

#include <string.h>

static bool mark_cancelled(Ending *ending, const char *id, Error *error) {
    return db_job_find(ending->db, ending->arena, id, &ending->job, error) &&
           (ending->job.finished_at != NULL ||
            (db_queue_cancel(ending->db, ending->job.serial, error) &&
             ending_conclude_if_done(ending, error)));
}

bool jobs_cancel(const Jobs *jobs, Db *db, Arena *arena, const char *id, Error *error) {
    Ending ending = {.jobs = jobs, .db = db, .arena = arena};
    if (!db_begin_write(db, error) || !db_end(db, mark_cancelled(&ending, id, error), error)) {
        return false;
    }
    /* A worker takes its slot before its claim commits, so no running task is missed. */
    running_cancel(jobs->running, ending.job.serial);
    ending_announce(&ending);
    return true;
}

bool jobs_delete(const Jobs *jobs, Db *db, Arena *arena, const char *id, Error *error) {
    JobRecord job;
    if (!db_begin_write(db, error) ||
        !db_end(db,
                db_job_find(db, arena, id, &job, error) &&
                    db_job_check_not_adopted(db, job.serial, error) && db_job_delete(db, id, error),
                error)) {
        return false;
    }
    running_cancel(jobs->running, job.serial);
    waiting_room_announce(jobs->waiting, id);
    return true;
}

static bool check_changes(const json_t *changes, Arena *arena, Error *error) {
    const char *field = NULL;
    json_t *value = NULL;
    json_object_foreach((json_t *)changes, field, value) {
        if (strcmp(field, "name") != 0 && strcmp(field, "draft") != 0) {
            return FAIL_AT_FIELD(error, arena_format(arena, "/%s", field),
                                 "Only a job's \"name\" and \"draft\" can change, not \"%s\". To "
                                 "vary a job, submit a new one with \"based_on\".",
                                 field);
        }
    }
    return true;
}

bool jobs_relabel(Db *db, Arena *arena, const char *id, const json_t *changes, Error *error) {
    JobRecord job;
    if (!check_changes(changes, arena, error) || !db_begin_write(db, error)) {
        return false;
    }
    bool labelled = db_job_find(db, arena, id, &job, error) &&
                    job_read_labels(&job, changes, error) &&
                    (!job.draft || db_job_check_not_adopted(db, job.serial, error)) &&
                    db_job_label(db, &job, error);
    return db_end(db, labelled, error);
}
