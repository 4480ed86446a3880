/* A solve's problem as an MPS file, written as the client takes it. */
#include "server/exports/routes.h"

#include "base/memory.h"
#include "server/jobs/stored.h"
#include "server/planning/kinds.h"
#include "server/planning/scenario.h"
#include "solver/paper/mps.h"

#include <stdlib.h>
#include <string.h>

#define MEDIA_TYPE_MPS "text/plain; charset=utf-8"

typedef struct {
    Scenario scenario;
    MpsStream *mps; /* reads the scenario's problem */
} ModelDownload;

static ssize_t read_model(void *context, char *buffer, size_t capacity) {
    const ModelDownload *download = context;
    return (ssize_t)mps_read(download->mps, buffer, capacity);
}

static void close_model(void *context) {
    ModelDownload *download = context;
    if (download->mps != NULL) {
        mps_close(download->mps);
    }
    scenario_free(&download->scenario);
    free(download);
}

/* It needs no result, so a solve that is queued or ran out of time can be tried elsewhere. */
bool handle_export_mps(Request *request, Reply *reply, Error *error) {
    if (!request_check_query(request, (const char *const[]){NULL}, error)) {
        return false;
    }
    const StoredJob *job = stored_job_load(request, request_path(request, "id"), error);
    if (job == NULL) {
        return false;
    }
    if (strcmp(job->kind, SOLVE_KIND.name) != 0) {
        return FAIL(error, ERROR_INVALID, "no_model",
                    "Only a solve has a model to export, and the job %s is of the kind %s.",
                    job->id, job->kind);
    }

    ModelDownload *download = allocate(1, sizeof *download);
    if (scenario_of_request(job->request, NULL, job->snapshot, NULL, &download->scenario, error)) {
        download->mps = mps_open(&download->scenario.paper, error);
    }
    if (download->mps == NULL) {
        close_model(download);
        return false;
    }
    reply_stream(reply, MEDIA_TYPE_MPS, (Stream){read_model, close_model, download});
    reply_download(reply, arena_format(&request->arena, "%s-model.mps", job->region));
    return true;
}
