#include "server/jobs/stored.h"

#include "db/jobs.h"
#include "formats/json/text.h"

#include <string.h>

static bool release_job(void *context, Error *error) {
    StoredJob *job = context;
    json_decref((json_t *)job->request);
    json_decref((json_t *)job->result);
    return snapshot_close(job->snapshot, error);
}

static bool read_job(Request *request, const char *id, StoredJob *job, Error *error) {
    JobRecord record;
    const char *result = NULL;
    if (!db_job_find(request->db, &request->arena, id, &record, error) ||
        (record.finished_at != NULL &&
         !db_job_result(request->db, &request->arena, record.serial, &result, error))) {
        return false;
    }
    *job = (StoredJob){
        .id = record.id,
        .kind = record.kind,
        .region = record.region,
        .name = record.name,
        .status = record.status,
        .inputs_digest = record.inputs_digest,
        .created_at = record.created_at,
        .request = json_from_stored(record.request, error),
        .result = result != NULL ? json_from_stored(result, error) : NULL,
        .snapshot = snapshot_of_job(request->db, record.serial),
    };
    return job->request != NULL && (result == NULL || job->result != NULL);
}

const StoredJob *stored_job_load(Request *request, const char *id, Error *error) {
    StoredJob *job = ARENA_NEW(&request->arena, StoredJob, 1);
    request_defer(request, release_job, job);
    return read_job(request, id, job, error) ? job : NULL;
}

bool stored_job_require_result(const StoredJob *job, Error *error) {
    if (job->result != NULL) {
        return true;
    }
    bool pending = strcmp(job->status, JOB_QUEUED) == 0 || strcmp(job->status, JOB_RUNNING) == 0;
    return FAIL(error, ERROR_CONFLICT, "no_result",
                "Job %s has no result: its status is \"%s\". GET /v1/jobs/%s%s.", job->id,
                job->status, job->id, pending ? "?wait=60 waits for it" : " says why");
}
