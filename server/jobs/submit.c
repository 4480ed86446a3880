#include "server/jobs/jobs.h"

#include "db/adoptions.h"
#include "db/queue.h"
#include "formats/json/merge.h"
#include "formats/json/text.h"

#include <string.h>

enum {
    DRAFTS_KEPT = 200
};

/* Fields of every kind, which are neither inherited nor shown to decode(). */
static const char *const COMMON_FIELDS[] = {"name", "draft", "based_on", NULL};

static void remove_fields(json_t *fields, const char *const *names) {
    for (size_t i = 0; names != NULL && names[i] != NULL; i++) {
        json_object_del(fields, names[i]);
    }
}

static bool inherit(const Jobs *jobs, const JobRecord *job, Submission *submission, Error *error) {
    if (job->based_on == NULL) {
        submission->fields = json_object();
        submission->inherited = snapshot_new(submission->db);
        return true;
    }
    JobRecord *base = ARENA_NEW(submission->arena, JobRecord, 1);
    if (!db_job_find(submission->db, submission->arena, job->based_on, base, error)) {
        return blame_field_if_missing(error, "/based_on");
    }
    submission->base = base;
    submission->fields = json_from_stored(base->specified, error);
    submission->inherited = snapshot_of_job(submission->db, base->serial);
    const JobKind *base_kind = jobs_kind(jobs, base->kind);
    if (base_kind != NULL && strcmp(base->kind, job->kind) != 0) {
        remove_fields(submission->fields, base_kind->own_fields);
    }
    return submission->fields != NULL;
}

static bool decode(const Order *order, Submission *submission, JobRecord *job, Error *error) {
    Arena *arena = submission->arena;
    submission->sent = order->sent;
    json_merge_patch(submission->fields, order->sent);
    remove_fields(submission->fields, COMMON_FIELDS);
    /* Kinds change the fields at any depth, so only those get lists of their own. */
    submission->specified = submission->fields;
    submission->fields = json_deep_copy(submission->specified);
    submission->kind = order->kind->name;

    json_t *request = order->kind->decode(submission, error);
    job->specified = json_to_arena(arena, submission->specified);
    json_decref(submission->specified);
    if (request == NULL) {
        return false;
    }
    const char *region = json_string_value(json_object_get(request, "region"));
    job->region = region != NULL ? arena_format(arena, "%s", region) : NULL;
    job->request = json_to_arena(arena, request);
    job->tasks_total = order->kind->split != NULL ? order->kind->split(request) : 1;
    job->inputs_digest = arena_format(arena, "%s", snapshot_digest(submission->snapshot).text);
    json_decref(request);
    return (job->tasks_total >= 1 && job->tasks_total <= JOB_MAX_TASKS) ||
           FAIL(error, ERROR_INVALID, "invalid_request",
                "A job may have 1 to %d cases, and this one has %zu.", JOB_MAX_TASKS,
                job->tasks_total);
}

/* Work on an adopted amendment inherits its `amends`, so only a solve that sends one is asked. */
static bool check_amendable(Db *db, Arena *arena, const Order *order, Error *error) {
    const char *amends = json_string_value(json_object_get(order->sent, "amends"));
    return amends == NULL || strcmp(order->kind->name, "solve") != 0 ||
           db_plan_check_not_replaced(db, arena, amends, error);
}

static bool store(const Jobs *jobs, Db *db, Arena *arena, const Order *order, JobRecord *job,
                  Error *error) {
    Submission submission = {.snapshot = snapshot_new(db), .db = db, .arena = arena};
    bool stored = check_amendable(db, arena, order, error) &&
                  inherit(jobs, job, &submission, error) &&
                  decode(order, &submission, job, error) && db_job_insert(db, arena, job, error) &&
                  db_inputs_write(db, job->serial, snapshot_inputs(submission.snapshot), error) &&
                  (!job->draft || db_jobs_drop_drafts(db, DRAFTS_KEPT, error));
    stored = snapshot_close(submission.inherited, error) && stored;
    stored = snapshot_close(submission.snapshot, error) && stored;
    json_decref(submission.fields);
    return stored;
}

static bool require_room(const Jobs *jobs, Db *db, Error *error) {
    size_t length = 0;
    return db_queue_length(db, &length, error) &&
           (length < jobs->max_queue ||
            FAIL(error, ERROR_BUSY, "queue_full",
                 "The queue holds its limit of %zu jobs. Try again when some have ended.",
                 jobs->max_queue));
}

/* A client may write the same fields in another order. */
static bool same_request(const char *first, const char *second) {
    json_t *first_fields = json_loads(first, 0, NULL);
    json_t *second_fields = json_loads(second, 0, NULL);
    bool same = json_equal(first_fields, second_fields);
    json_decref(first_fields);
    json_decref(second_fields);
    return same;
}

static bool find_or_store(const Jobs *jobs, Db *db, Arena *arena, const Order *order,
                          JobRecord *job, Error *error) {
    JobRecord earlier;
    if (!db_job_find_key(db, arena, order->idempotency_key, &earlier, error)) {
        return false;
    }
    if (earlier.id == NULL) {
        return require_room(jobs, db, error) && store(jobs, db, arena, order, job, error);
    }
    if (strcmp(earlier.kind, job->kind) != 0 || !same_request(earlier.submitted, job->submitted)) {
        return FAIL(error, ERROR_INVALID, "idempotency_key_reused",
                    "This Idempotency-Key came with a different request before, which is job %s. "
                    "Give each new request a new key.",
                    earlier.id);
    }
    *job = earlier;
    return true;
}

bool jobs_submit(const Jobs *jobs, Db *db, Arena *arena, const Order *order, JobRecord *job,
                 Error *error) {
    const json_t *based_on = json_object_get(order->sent, "based_on");
    if (based_on != NULL && !json_is_string(based_on) && !json_is_null(based_on)) {
        return FAIL_AT_FIELD(error, "/based_on", "based_on must be a job's id, as text.");
    }
    *job = (JobRecord){
        .kind = order->kind->name,
        .based_on = json_string_value(based_on),
        .idempotency_key = order->idempotency_key,
        .submitted = json_to_arena(arena, order->sent),
    };
    return job_read_labels(job, order->sent, error) && db_begin_write(db, error) &&
           db_end(db, find_or_store(jobs, db, arena, order, job, error), error);
}
