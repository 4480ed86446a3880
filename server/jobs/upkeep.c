#include "server/jobs/pool.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/threads.h"
#include "db/file.h"
#include "db/jobs.h"
#include "server/monitoring/log.h"

#include <stdlib.h>

enum {
    JOBS_EXPIRED_AT_ONCE = 20 /* few enough for the log of a full disk */
};

static const double ROUND_SECONDS = 1;
static const double EXPIRY_SECONDS = 600;
static const double PAUSE_AFTER_FAILURE_SECONDS = 60;

struct Upkeep {
    Db *db;
    Answers *answers;
    size_t unnamed_days;
    double next_expiry;
    double next_shrinking;
    pthread_t thread;

    Guard guard;
};

static bool expire_some(Upkeep *upkeep, size_t *count, Error *error) {
    Db *db = upkeep->db;
    return db_begin_write(db, error) &&
           db_end(db, db_jobs_expire(db, upkeep->unnamed_days, JOBS_EXPIRED_AT_ONCE, count, error),
                  error);
}

static void expire_jobs(Upkeep *upkeep) {
    Error error = {0};
    size_t total = 0;
    size_t count = JOBS_EXPIRED_AT_ONCE;
    while (count == JOBS_EXPIRED_AT_ONCE && guard_rest(&upkeep->guard, 0) &&
           expire_some(upkeep, &count, &error)) {
        total += count;
    }
    if (error_is_set(&error)) {
        log_failure("expiry_put_off", &error);
    }
    if (total > 0) {
        log_event(LOG_INFO, "jobs_expired", json_pack("{s:I}", "count", (json_int_t)total));
    }
    upkeep->next_expiry = clock_seconds() + EXPIRY_SECONDS;
}

static void shrink_database(Upkeep *upkeep) {
    Error error = {0};
    bool more = true;
    while (more && guard_rest(&upkeep->guard, 0)) {
        if (!db_shrink(upkeep->db, &more, &error)) {
            log_failure("shrinking_put_off", &error);
            upkeep->next_shrinking = clock_seconds() + PAUSE_AFTER_FAILURE_SECONDS;
        }
    }
}

static void *keep_up(void *context) {
    Upkeep *upkeep = context;
    do {
        if (upkeep->unnamed_days > 0 && clock_seconds() >= upkeep->next_expiry) {
            expire_jobs(upkeep);
        }
        if (clock_seconds() >= upkeep->next_shrinking) {
            shrink_database(upkeep);
        }
        answers_forget_idle(upkeep->answers);
        memory_give_back();
    } while (guard_rest(&upkeep->guard, ROUND_SECONDS));
    return NULL;
}

Upkeep *upkeep_start(Db *db, Answers *answers, size_t unnamed_days) {
    Upkeep *upkeep = allocate(1, sizeof *upkeep);
    *upkeep = (Upkeep){.db = db, .answers = answers, .unnamed_days = unnamed_days};
    guard_init(&upkeep->guard);
    upkeep->thread = thread_start("upkeep", keep_up, upkeep);
    return upkeep;
}

void upkeep_stop(Upkeep *upkeep) {
    guard_stop(&upkeep->guard);
    pthread_join(upkeep->thread, NULL);
    guard_destroy(&upkeep->guard);
    free(upkeep);
}
