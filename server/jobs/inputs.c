/* How a submission takes regions and other jobs into its snapshot. */
#include "server/jobs/kind.h"

#include "db/jobs.h"
#include "db/regions.h"
#include "formats/json/text.h"
#include "server/jobs/jobs.h"

#include <string.h>

/* Of the owners of inputs, only the copies of jobs have a colon. */
static bool is_job(const char *owner) {
    return owner[0] == ':';
}

bool submission_use_region(Submission *submission, const char *region, const char *pointer,
                           Error *error) {
    bool is_region = !is_job(region);
    if (is_region && snapshot_has(submission->snapshot, region)) {
        return true;
    }
    if (is_region && snapshot_has(submission->inherited, region)) {
        snapshot_add(submission->snapshot, snapshot_inputs(submission->inherited), region);
        return true;
    }
    RegionRecord record;
    Inputs inputs = {0};
    if (!db_region_find(submission->db, submission->arena, region, &record, error) ||
        !db_inputs_of_region(submission->db, submission->arena, region, &inputs, error)) {
        return blame_field_if_missing(error, pointer);
    }
    snapshot_add(submission->snapshot, &inputs, NULL);
    return true;
}

static bool require_kind(const char *id, const char *actual, const char *kind, const char *pointer,
                         Error *error) {
    return strcmp(actual, kind) == 0 ||
           FAIL_AT_FIELD(error, pointer, "Job %s is of the kind \"%s\", but a %s is needed here.",
                         id, actual, kind);
}

static bool write_copy(Db *db, const JobRecord *job, const char *result, Digest *digest,
                       Error *error) {
    Buffer copy = {0};
    buffer_format(&copy, "{\"id\":\"%s\",\"kind\":\"%s\",\"region\":", job->id, job->kind);
    json_write_string(&copy, job->region);
    buffer_format(&copy, ",\"specified\":%s,\"request\":%s,\"result\":%s}", job->specified,
                  job->request, result);
    bool written = db_document_write(db, copy.bytes, digest, error);
    buffer_free(&copy);
    return written;
}

static bool copy_stored_job(Submission *submission, const JobRecord *job, const char *pointer,
                            Error *error) {
    const char *result = NULL;
    if (!db_job_result(submission->db, submission->arena, job->serial, &result, error)) {
        return false;
    }
    if (result == NULL) {
        return FAIL_AT_FIELD(error, pointer, "Job %s has no result to use: its status is \"%s\".",
                             job->id, job->status);
    }
    Digest digest;
    if (!write_copy(submission->db, job, result, &digest, error)) {
        return false;
    }
    Input input = snapshot_job_input(submission->snapshot, job->id);
    input.digest = digest.text;
    snapshot_add(submission->snapshot, &(Inputs){.items = &input, .count = 1}, NULL);
    return true;
}

static bool take_stored_job(Submission *submission, const JobRecord *job, bool with_inputs,
                            const char *pointer, Error *error) {
    Inputs inputs = {0};
    if (!copy_stored_job(submission, job, pointer, error) ||
        !db_inputs_of_job(submission->db, submission->arena, job->serial, &inputs, error)) {
        return false;
    }
    for (size_t i = 0; i < inputs.count; i++) {
        const char *owner = inputs.items[i].owner;
        if (with_inputs || is_job(owner)) {
            snapshot_add(with_inputs ? submission->snapshot : submission->inherited, &inputs,
                         owner);
        }
    }
    return true;
}

/* A deleted job may live on in the snapshot of the `based_on` job, or of one that has been taken
 * in: so an amendment needs only its plan. */
static bool take_inherited_job(Submission *submission, const char *id, const char *kind,
                               bool with_inputs, const char *pointer, Error *error) {
    const json_t *copy = snapshot_job(submission->inherited, id);
    if (copy == NULL) {
        return blame_field_if_missing(error, pointer);
    }
    error_clear(error);
    const char *owner = with_inputs ? NULL : snapshot_job_input(submission->snapshot, id).owner;
    snapshot_add(submission->snapshot, snapshot_inputs(submission->inherited), owner);
    return require_kind(id, json_string_value(json_object_get(copy, "kind")), kind, pointer, error);
}

static const json_t *take_job(Submission *submission, const char *id, const char *kind,
                              bool with_inputs, const char *pointer, Error *error) {
    JobRecord job;
    bool taken = false;
    if (db_job_find(submission->db, submission->arena, id, &job, error)) {
        taken = require_kind(id, job.kind, kind, pointer, error) &&
                take_stored_job(submission, &job, with_inputs, pointer, error);
    } else if (error->kind == ERROR_NOT_FOUND) {
        taken = take_inherited_job(submission, id, kind, with_inputs, pointer, error);
    }
    return taken ? snapshot_job(submission->snapshot, id) : NULL;
}

const json_t *submission_use_job(Submission *submission, const char *id, const char *kind,
                                 const char *pointer, Error *error) {
    return take_job(submission, id, kind, false, pointer, error);
}

const json_t *submission_extend_job(Submission *submission, const char *id, const char *kind,
                                    const char *pointer, Error *error) {
    return take_job(submission, id, kind, true, pointer, error);
}

json_t *submission_base_result(Submission *submission, Error *error) {
    const JobRecord *base = submission->base;
    const char *result = NULL;
    if (base != NULL &&
        !db_job_result(submission->db, submission->arena, base->serial, &result, error)) {
        return NULL;
    }
    return result != NULL ? json_from_stored(result, error) : json_null();
}
