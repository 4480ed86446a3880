#include "server/sitings/exports.h"

#include "formats/exports/dotted.h"
#include "formats/exports/tables.h"
#include "formats/json/text.h"
#include "formats/siting/result.h"
#include "server/exports/routes.h"
#include "server/sitings/kind.h"
#include "solver/siting/solver.h"

#include <string.h>

/* A tract's row is worked out again from the snapshot, so that no result has to store them. */
static json_t *rows_of(const StoredJob *job, const char *file, Error *error) {
    json_t *sites = json_object_get(job->result, "sites");
    if (strcmp(file, "sites.geojson") == 0) {
        return json_incref(sites);
    }
    SitingStudy study = {0};
    json_t *rows = study_of_request(job->request, job->snapshot, &study, error)
                       ? siting_tract_rows(&study, sites)
                       : NULL;
    siting_study_free(&study);
    return rows;
}

static void write_rows(const json_t *rows, const char *filename, Reply *reply) {
    if (strcmp(strrchr(filename, '.'), ".csv") == 0) {
        Tabular table = tabular_new();
        tabular_add_rows(&table, rows);
        reply_csv(reply, &table, filename);
        tabular_free(&table);
        return;
    }
    json_t *points = rows_to_points(rows);
    char *text = json_to_text(points);
    json_decref(points);
    reply_bytes(reply, MEDIA_TYPE_GEOJSON, text, strlen(text));
    reply_download(reply, filename);
}

bool handle_siting_points(Request *request, Reply *reply, Error *error) {
    const char *file = strrchr(request->path, '/') + 1;
    const StoredJob *job = stored_job_load(request, request_path(request, "id"), error);
    if (job == NULL) {
        return false;
    }
    if (strcmp(job->kind, SITING_KIND.name) != 0) {
        return FAIL(error, ERROR_NOT_FOUND, "table_not_found",
                    "Only a siting has %s, and the job %s is of the kind %s.", file, job->id,
                    job->kind);
    }
    json_t *rows = stored_job_require_result(job, error) ? rows_of(job, file, error) : NULL;
    if (rows == NULL) {
        return false;
    }
    write_rows(rows, arena_format(&request->arena, "%s-%s", job->region, file), reply);
    json_decref(rows);
    return true;
}

/* A site's name may hold anything, so it goes by its tract and its place in the list. */
static const char *const *variable_names(SitingStudy *study) {
    const char **names = ARENA_NEW(&study->arena, const char *, study->problem.candidate_count);
    for (size_t c = 0; c < study->problem.candidate_count; c++) {
        const char *tract = study->tracts[study->places[c].tract].code;
        bool is_site = study->places[c].site != NULL || study->places[c].funded != NULL;
        names[c] = is_site ? arena_format(&study->arena, "%s_%zu", tract, c) : tract;
    }
    return names;
}

/* Under a target, the model is that of as many sites as the job found to be enough. */
Mps *siting_model_open(const StoredJob *job, Error *error) {
    SitingStudy study = {0};
    Mps *mps = NULL;
    size_t found = json_array_size(member_at(job->result, "sites"));
    if (study_of_request(job->request, job->snapshot, &study, error) &&
        (study.problem.target_share == 0 || stored_job_require_result(job, error))) {
        study.problem.quotas = study.problem.target_share > 0 ? &found : study.problem.quotas;
        mps = siting_mps_open(&study.problem, variable_names(&study), error);
    }
    siting_study_free(&study);
    return mps;
}
