#include "server/jobs/worker.h"

#include "formats/json/text.h"
#include "formats/json/values.h"
#include "server/jobs/ending.h"

enum {
    MOST_CRASHES = 3,
    /* The kernel's killing for lack of memory looks like any other kill, so these end too. */
    MOST_INTERRUPTIONS = 100,
};

static Ending ending_of(Worker *worker) {
    return (Ending){.jobs = worker->jobs, .db = worker->db, .arena = &worker->arena};
}

static bool check_runnable(const Worker *worker, const JobRecord *job, Error *cause) {
    if (worker->task.crashes >= MOST_CRASHES) {
        return FAIL(cause, ERROR_INTERNAL, "job_crashed",
                    "Haven crashed %d times while it ran this job, and will not try again. That is "
                    "a bug in Haven: please report it, with this job's request.",
                    MOST_CRASHES);
    }
    if (worker->task.interruptions >= MOST_INTERRUPTIONS) {
        return FAIL(cause, ERROR_INTERNAL, "job_interrupted",
                    "Haven was killed %d times while it ran this job, and will not try again. The "
                    "job may need more memory than the daemon is allowed.",
                    MOST_INTERRUPTIONS);
    }
    return jobs_kind(worker->jobs, job->kind) != NULL ||
           FAIL(cause, ERROR_INTERNAL, "unknown_kind",
                "This version of Haven cannot run a job of the kind \"%s\".", job->kind);
}

static Claim claim_next(Worker *worker, bool only_single, Ending *ending, Error *error) {
    QueuedTask *task = &worker->task;
    if (!db_queue_next(worker->db, only_single, task, error)) {
        return CLAIM_FAILED;
    }
    if (task->key.job == 0) {
        return CLAIM_NOTHING;
    }
    if (!db_job_find_serial(worker->db, &worker->arena, task->key.job, &ending->job, error)) {
        return CLAIM_FAILED;
    }
    Error cause = {0};
    if (!check_runnable(worker, &ending->job, &cause)) {
        return ending_fail(ending, &cause, error) ? CLAIM_SETTLED : CLAIM_FAILED;
    }
    worker->job = ending->job;
    worker->monitor = slot_take(worker->slot, task->key.job, worker->job.tasks_total == 1);
    return db_queue_start(worker->db, task->key, error) ? CLAIM_TASK : CLAIM_FAILED;
}

Claim worker_claim(Worker *worker, bool only_single, Error *error) {
    /* A look first, so that an idle worker never holds up a writer. */
    if (!db_queue_next(worker->db, only_single, &worker->task, error)) {
        return CLAIM_FAILED;
    }
    if (worker->task.key.job == 0) {
        return CLAIM_NOTHING;
    }
    if (!db_begin_write(worker->db, error)) {
        return CLAIM_FAILED;
    }
    Ending ending = ending_of(worker);
    Claim claim = claim_next(worker, only_single, &ending, error);
    if (!db_end(worker->db, claim != CLAIM_FAILED, error)) {
        return CLAIM_FAILED;
    }
    if (claim == CLAIM_SETTLED) {
        running_cancel(worker->jobs->running, ending.job.serial);
        ending_announce(&ending);
    }
    return claim;
}

bool worker_run(Worker *worker) {
    crash_set_suspect(worker->task.key);
    if (worker->task.cancelled) {
        /* It was running at the cancel, and the daemon died before it could stop. */
        return true;
    }
    Error error = {0};
    json_t *request = json_from_stored(worker->job.request, &error);
    Task task = {
        .request = request,
        .based_on = worker->job.based_on,
        .index = worker->task.key.position,
        .snapshot = snapshot_of_job(worker->db, worker->job.serial),
        .monitor = &worker->monitor,
    };
    const JobKind *kind = jobs_kind(worker->jobs, worker->job.kind);
    json_t *result = request != NULL ? kind->run_task(&task, &error) : NULL;
    result = kept_if(snapshot_close(task.snapshot, &error), result);
    worker->outcome = ending_outcome(&worker->arena, result, &error);
    json_decref(request);
    return !slot_state(worker->slot).interrupted;
}

static bool store_outcome(Worker *worker, Ending *ending, Error *error) {
    TaskKey key = worker->task.key;
    if (!db_job_find_serial(worker->db, ending->arena, key.job, &ending->job, error)) {
        return error->kind == ERROR_NOT_FOUND;
    }
    if (ending->job.finished_at != NULL) {
        return true;
    }
    TaskState task = slot_state(worker->slot);
    if (task.bounds_seen > 0 && !db_bounds_add(worker->db, key.job, &task.latest, error)) {
        return false;
    }
    return ending_store_task(ending, key.position, &worker->outcome, error);
}

bool worker_store(Worker *worker, Error *error) {
    Arena attempt = {0};
    Ending ending = ending_of(worker);
    ending.arena = &attempt;
    bool stored = db_begin_write(worker->db, error) &&
                  db_end(worker->db, store_outcome(worker, &ending, error), error);
    if (stored) {
        ending_announce(&ending);
    }
    arena_free(&attempt);
    return stored;
}

void worker_release(Worker *worker) {
    crash_set_suspect((TaskKey){0});
    slot_take(worker->slot, 0, false);
    arena_free(&worker->arena);
    worker->outcome = (TaskRecord){0};
}
