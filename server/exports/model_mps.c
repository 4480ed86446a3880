/* A solve's problem as an MPS file, written as the client takes it. */
#include "server/exports/routes.h"

#include "base/memory.h"
#include "plan/lives/scenario.h"
#include "server/jobs/stored.h"
#include "server/planning/kinds.h"
#include "server/planning/scenario.h"
#include "server/sitings/exports.h"
#include "server/sitings/kind.h"
#include "solver/lives/mps.h"
#include "solver/paper/mps.h"

#include <stdlib.h>
#include <string.h>

#define MEDIA_TYPE_MPS "text/plain; charset=utf-8"

typedef struct {
    Scenario scenario;
    Mps *paper; /* one of the two reads the scenario's problem */
    LivesMps *lives;
} ModelDownload;

static ssize_t read_model(void *context, char *buffer, size_t capacity) {
    const ModelDownload *download = context;
    return (ssize_t)(download->lives != NULL ? lives_mps_read(download->lives, buffer, capacity)
                                             : mps_read(download->paper, buffer, capacity));
}

static void close_model(void *context) {
    ModelDownload *download = context;
    if (download->paper != NULL) {
        mps_close(download->paper);
    }
    if (download->lives != NULL) {
        lives_mps_close(download->lives);
    }
    scenario_free(&download->scenario);
    free(download);
}

static bool open_model(ModelDownload *download, Error *error) {
    const Scenario *scenario = &download->scenario;
    if (scenario->lives != NULL) {
        download->lives = lives_mps_open(&scenario->lives->problem, error);
    } else {
        download->paper = paper_mps_open(&scenario->paper, error);
    }
    return download->lives != NULL || download->paper != NULL;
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
    if (strcmp(job->kind, SITING_KIND.name) == 0) {
        return reply_siting_model(request, job, reply, error);
    }
    if (strcmp(job->kind, SOLVE_KIND.name) != 0) {
        return FAIL(
            error, ERROR_INVALID, "no_model",
            "Only a solve or a siting has a model to export, and the job %s is of the kind %s.",
            job->id, job->kind);
    }

    ModelDownload *download = allocate(1, sizeof *download);
    if (!scenario_of_request(job->request, NULL, job->snapshot, NULL, &download->scenario, error) ||
        !open_model(download, error)) {
        close_model(download);
        return false;
    }
    reply_stream(reply, MEDIA_TYPE_MPS, (Stream){read_model, close_model, download});
    reply_download(reply, arena_format(&request->arena, "%s-model.mps", job->region));
    return true;
}
