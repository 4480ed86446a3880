/* A solve's problem as an MPS file, written as the client takes it. */
#include "server/exports/routes.h"

#include "base/memory.h"
#include "server/jobs/stored.h"
#include "server/planning/planning.h"
#include "server/sitings/exports.h"
#include "server/sitings/kind.h"

#include <stdlib.h>
#include <string.h>

#define MEDIA_TYPE_MPS "text/plain; charset=utf-8"

typedef struct {
    Planning planning; /* of a solve, whose file reads the scenario */
    Mps *mps;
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
    planning_free(&download->planning);
    free(download);
}

/* It needs no result, so a solve that is queued or ran out of time can be tried elsewhere. */
bool handle_export_mps(Request *request, Reply *reply, Error *error) {
    const StoredJob *job = stored_job_load(request, request_path(request, "id"), error);
    if (job == NULL) {
        return false;
    }
    bool is_siting = strcmp(job->kind, SITING_KIND.name) == 0;
    if (!is_siting && strcmp(job->kind, SOLVE_KIND.name) != 0) {
        return FAIL(
            error, ERROR_INVALID, "no_model",
            "Only a solve or a siting has a model to export, and the job %s is of the kind %s.",
            job->id, job->kind);
    }

    ModelDownload *download = allocate(1, sizeof *download);
    Planning *planning = &download->planning;
    if (is_siting) {
        download->mps = siting_model_open(job, error);
    } else if (planning_open(planning, job->request, job->snapshot, NULL, error)) {
        download->mps = planning->model->open_mps(planning->scenario, error);
    }
    if (download->mps == NULL) {
        close_model(download);
        return false;
    }
    reply_stream(reply, MEDIA_TYPE_MPS, (Stream){read_model, close_model, download});
    reply_download(reply, arena_format(&request->arena, "%s-%s.mps", job->region,
                                       is_siting ? "siting" : "model"));
    return true;
}
