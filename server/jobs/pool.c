#include "server/jobs/pool.h"

#include "base/memory.h"
#include "base/threads.h"
#include "server/jobs/worker.h"
#include "server/monitoring/log.h"

#include <math.h>
#include <stdlib.h>

static const double RETRY_SECONDS = 1;
static const double BOUNDS_SECONDS = 1;

typedef struct {
    Pool *pool;
    Worker worker;
    bool is_spare;
    bool is_failing; /* so that a lasting failure is logged once */
    pthread_t thread;
    TaskState stored; /* as the scribe last saw it */
} Member;

struct Pool {
    Jobs *jobs;
    Db *db;
    Member *members; /* the workers, then the spare */
    size_t worker_count;
    pthread_t scribe;

    Guard guard; /* over all that follows */
    size_t wakeups;
    size_t workers_on_parts; /* of jobs that have several tasks */
};

/* Waits for a wakeup past `*seen` that is meant for this member. False if the pool is stopping. */
static bool await_wakeup(Member *member, size_t *seen) {
    Pool *pool = member->pool;
    guard_lock(&pool->guard);
    while (!pool->guard.stopping &&
           (pool->wakeups == *seen ||
            (member->is_spare && pool->workers_on_parts < pool->worker_count))) {
        guard_wait(&pool->guard, INFINITY);
    }
    *seen = pool->wakeups;
    bool stopping = pool->guard.stopping;
    guard_unlock(&pool->guard);
    return !stopping;
}

static void count_worker_on_part(Pool *pool, bool starting) {
    guard_lock(&pool->guard);
    pool->workers_on_parts = starting ? pool->workers_on_parts + 1 : pool->workers_on_parts - 1;
    guard_signal(&pool->guard);
    guard_unlock(&pool->guard);
}

/* False if the pool is stopping. */
static bool pause_after_failure(Member *member, const Error *error) {
    if (!member->is_failing) {
        log_failure("worker_blocked", error);
    }
    member->is_failing = true;
    return guard_rest(&member->pool->guard, RETRY_SECONDS);
}

static void run_and_store(Member *member) {
    Worker *worker = &member->worker;
    bool is_part = worker->job.tasks_total > 1;
    if (is_part) {
        count_worker_on_part(member->pool, true);
    }
    bool to_store = worker_run(worker);
    while (to_store) {
        Error error = {0};
        to_store = !worker_store(worker, &error) && pause_after_failure(member, &error);
    }
    if (is_part) {
        count_worker_on_part(member->pool, false);
    }
}

/* False if the queue had nothing for this member. */
static bool take_turn(Member *member) {
    Error error = {0};
    Claim claim = worker_claim(&member->worker, member->is_spare, &error);
    if (claim == CLAIM_TASK) {
        member->is_failing = false;
        run_and_store(member);
    }
    worker_release(&member->worker);
    if (claim == CLAIM_FAILED) {
        pause_after_failure(member, &error);
    }
    return claim != CLAIM_NOTHING;
}

static void work(void *context) {
    size_t seen = 0;
    while (await_wakeup(context, &seen)) {
        if (take_turn(context)) {
            seen = 0;
        }
    }
}

static void *run_member(void *context) {
    crash_guard_thread(work, context);
    return NULL;
}

/* A failure here loses only a point on a chart, and the workers report its cause. */
static void store_fresh_bounds(Db *db, Member *member) {
    TaskState task = slot_state(member->worker.slot);
    bool are_fresh =
        task.job != member->stored.job || task.bounds_seen != member->stored.bounds_seen;
    member->stored = task;
    Error error = {0};
    if (are_fresh && task.bounds_seen > 0 && db_begin_write(db, &error)) {
        db_end(db, db_bounds_add(db, task.job, &task.latest, &error), &error);
    }
}

static void *store_bounds(void *context) {
    Pool *pool = context;
    while (guard_rest(&pool->guard, BOUNDS_SECONDS)) {
        for (size_t i = 0; i <= pool->worker_count; i++) {
            store_fresh_bounds(pool->db, &pool->members[i]);
        }
    }
    return NULL;
}

static bool recover_queue(Db *db, const char *database, Error *error) {
    TaskKey culprit = crash_watch(database);
    if (!db_begin_write(db, error) ||
        !db_end(db, db_queue_blame(db, culprit, error) && db_queue_reset(db, false, error),
                error)) {
        return false;
    }
    crash_forget();
    return true;
}

static bool connect_all(Pool *pool, const char *database, Error *error) {
    for (size_t i = 0; i <= pool->worker_count; i++) {
        Worker worker = {
            .jobs = pool->jobs,
            .db = db_connect(database, error),
            .slot = running_slot(pool->jobs->running, i),
        };
        pool->members[i] =
            (Member){.pool = pool, .worker = worker, .is_spare = i == pool->worker_count};
        if (worker.db == NULL) {
            return false;
        }
    }
    pool->db = db_connect(database, error);
    return pool->db != NULL;
}

static void free_pool(Pool *pool) {
    for (size_t i = 0; i <= pool->worker_count; i++) {
        db_close(pool->members[i].worker.db);
    }
    db_close(pool->db);
    running_free(pool->jobs->running);
    guard_destroy(&pool->guard);
    free(pool->members);
    free(pool);
}

Pool *pool_start(Jobs *jobs, const char *database, size_t worker_count, Error *error) {
    Pool *pool = allocate(1, sizeof *pool);
    pool->jobs = jobs;
    pool->members = allocate(worker_count + 1, sizeof(Member));
    pool->worker_count = worker_count;
    pool->wakeups = 1;
    guard_init(&pool->guard);
    jobs->running = running_new(worker_count + 1);
    if (!connect_all(pool, database, error) || !recover_queue(pool->db, database, error)) {
        free_pool(pool);
        return NULL;
    }
    for (size_t i = 0; i <= worker_count; i++) {
        pool->members[i].thread = thread_start("worker", run_member, &pool->members[i]);
    }
    pool->scribe = thread_start("bounds", store_bounds, pool);
    return pool;
}

void pool_wake(Pool *pool) {
    guard_lock(&pool->guard);
    pool->wakeups++;
    guard_signal(&pool->guard);
    guard_unlock(&pool->guard);
}

void pool_interrupt(Pool *pool) {
    guard_stop(&pool->guard);
    running_interrupt(pool->jobs->running);
}

void pool_stop(Pool *pool) {
    pool_interrupt(pool);
    for (size_t i = 0; i <= pool->worker_count; i++) {
        pthread_join(pool->members[i].thread, NULL);
    }
    pthread_join(pool->scribe, NULL);

    Error error = {0};
    if (!db_begin_write(pool->db, &error) ||
        !db_end(pool->db, db_queue_reset(pool->db, true, &error), &error)) {
        log_failure("requeue_put_off", &error);
    }
    free_pool(pool);
}
