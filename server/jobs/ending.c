#include "server/jobs/ending.h"

#include "formats/json/text.h"
#include "formats/json/values.h"
#include "server/monitoring/log.h"
#include "server/transport/reply.h"

#include <math.h>

static const char *problem_text(Arena *arena, const Error *error) {
    json_t *problem = problem_to_json(error);
    const char *text = json_to_arena(arena, problem);
    json_decref(problem);
    return text;
}

static const char *cancelled_text(Arena *arena) {
    Error error = {0};
    error_describe(&error, ERROR_CANCELLED, "cancelled",
                   "This was cancelled before it had a result.");
    return problem_text(arena, &error);
}

TaskRecord ending_outcome(Arena *arena, json_t *result, const Error *error) {
    TaskRecord outcome = {0};
    if (result != NULL) {
        outcome.result = json_to_arena(arena, result);
    } else if (error->kind != ERROR_CANCELLED) {
        outcome.problem = problem_text(arena, error);
    }
    json_decref(result);
    return outcome;
}

static bool parse_outcome(Arena *arena, const TaskRecord *record, TaskOutcome *outcome,
                          Error *error) {
    if (record->result != NULL) {
        outcome->result = json_from_stored(record->result, error);
    } else {
        outcome->problem = json_from_stored(
            record->problem != NULL ? record->problem : cancelled_text(arena), error);
    }
    return outcome->result != NULL || outcome->problem != NULL;
}

static TaskRecord gather(Ending *ending, const JobKind *kind, const TaskRecord *records) {
    Error error = {0};
    size_t count = ending->job.tasks_total;
    TaskOutcome *outcomes = ARENA_NEW(ending->arena, TaskOutcome, count);
    json_t *request = json_from_stored(ending->job.request, &error);
    bool parsed = request != NULL;
    for (size_t i = 0; parsed && i < count; i++) {
        parsed = parse_outcome(ending->arena, &records[i], &outcomes[i], &error);
    }
    Gathering gathering = {request, snapshot_of_job(ending->db, ending->job.serial), outcomes,
                           count};
    json_t *result = parsed ? kind->gather(&gathering, &error) : NULL;
    result = kept_if(snapshot_close(gathering.snapshot, &error), result);
    for (size_t i = 0; i < count; i++) {
        json_decref(outcomes[i].result);
        json_decref(outcomes[i].problem);
    }
    json_decref(request);
    return ending_outcome(ending->arena, result, &error);
}

static bool finish(Ending *ending, TaskRecord outcome, bool cancelled, Error *error) {
    if (outcome.result == NULL && outcome.problem == NULL) {
        outcome.problem = cancelled_text(ending->arena);
    }
    const char *status = outcome.result != NULL ? JOB_SUCCEEDED : JOB_FAILED;
    int64_t serial = ending->job.serial;
    ending->ended = db_job_finish(ending->db, serial, cancelled ? JOB_CANCELLED : status,
                                  outcome.result, outcome.problem, error) &&
                    db_job_find_serial(ending->db, ending->arena, serial, &ending->job, error);
    return ending->ended;
}

bool ending_conclude_if_done(Ending *ending, Error *error) {
    const JobRecord *job = &ending->job;
    QueuedJob queued;
    if (!db_queue_find(ending->db, job->serial, &queued, error)) {
        return false;
    }
    if (queued.tasks_left > 0) {
        return true;
    }
    TaskRecord *records = ARENA_NEW(ending->arena, TaskRecord, job->tasks_total);
    if (!db_queue_outcomes(ending->db, ending->arena, job->serial, records, job->tasks_total,
                           error)) {
        return false;
    }
    const JobKind *kind = jobs_kind(ending->jobs, job->kind);
    bool gathers = kind != NULL && kind->gather != NULL;
    return finish(ending, gathers ? gather(ending, kind, records) : records[0], queued.cancelled,
                  error);
}

bool ending_store_task(Ending *ending, size_t position, const TaskRecord *outcome, Error *error) {
    return db_queue_end_task(ending->db, (TaskKey){ending->job.serial, position}, outcome, error) &&
           ending_conclude_if_done(ending, error);
}

bool ending_fail(Ending *ending, const Error *cause, Error *error) {
    return finish(ending, ending_outcome(ending->arena, NULL, cause), false, error);
}

static void log_job(const JobRecord *job) {
    json_t *problem = job->problem != NULL ? json_loads(job->problem, 0, NULL) : NULL;
    bool our_fault = json_integer_value(json_object_get(problem, "status")) >= HTTP_SERVER_ERROR;
    json_t *fields =
        json_pack("{s:s, s:s, s:s?, s:s, s:o, s:O*, s:O*}", "id", job->id, "kind", job->kind,
                  "region", job->region, "status", job->status, "seconds",
                  number_to_json(job->seconds), "code", json_object_get(problem, "code"), "detail",
                  our_fault ? json_object_get(problem, "detail") : NULL);
    log_event(our_fault ? LOG_ERROR : LOG_INFO, "job", fields);
    json_decref(problem);
}

void ending_announce(const Ending *ending) {
    const JobRecord *job = &ending->job;
    if (ending->ended) {
        metrics_count_job(ending->jobs->metrics, job->kind, job->status, fmax(job->seconds, 0));
        log_job(job);
        waiting_room_announce(ending->jobs->waiting, job->id);
    }
}
