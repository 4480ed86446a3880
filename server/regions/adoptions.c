/* The routes of a region's adopted plan, which give a dashboard one address. */
#include "server/regions/routes.h"

#include "db/jobs.h"
#include "db/versions.h"
#include "formats/json/values.h"
#include "server/jobs/jobs.h"
#include "server/jobs/view.h"

#include <string.h>

static const char *const NO_QUERY[] = {NULL};

/* Adoptions outlive their region, as its jobs do. */
static bool find_adoptions(Request *request, Adoptions *adoptions, Error *error) {
    const char *id = request_path(request, "id");
    RegionRecord record;
    return request_check_query(request, NO_QUERY, error) &&
           db_adoptions_list(request->db, &request->arena, id, adoptions, error) &&
           (adoptions->count > 0 ||
            db_region_find(request->db, &request->arena, id, &record, error));
}

bool handle_list_adoptions(Request *request, Reply *reply, Error *error) {
    Adoptions adoptions;
    if (!find_adoptions(request, &adoptions, error)) {
        return false;
    }
    json_t *list = json_array();
    for (const Adoption *item = adoptions.items; item < adoptions.items + adoptions.count; item++) {
        json_array_append_new(list,
                              json_pack("{s:s, s:o, s:s}", "job", item->job, "name",
                                        text_to_json(item->name), "adopted_at", item->adopted_at));
    }
    reply_json(reply, json_pack("{s:o}", "adoptions", list));
    return true;
}

bool handle_get_adopted(Request *request, Reply *reply, Error *error) {
    Adoptions adoptions;
    if (!find_adoptions(request, &adoptions, error)) {
        return false;
    }
    if (adoptions.count == 0) {
        return FAIL(error, ERROR_NOT_FOUND, "no_adoption",
                    "%s has adopted no plan. PUT {\"job\": ...} here to adopt one.",
                    request_path(request, "id"));
    }
    JobRecord job;
    const char *result = NULL;
    if (!db_job_find(request->db, &request->arena, adoptions.items[0].job, &job, error) ||
        !db_job_result(request->db, &request->arena, job.serial, &result, error)) {
        return false;
    }
    Buffer text = {0};
    job_write_opening(&text, &job);
    job_write_closing(&text, result);
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
    return true;
}

static bool check_is_plan(const JobRecord *job, const char *region, Error *error) {
    if (strcmp(job->kind, "solve") != 0 && strcmp(job->kind, "evaluation") != 0) {
        return FAIL_AT_FIELD(
            error, "/job", "Job %s is of the kind \"%s\". Only a solve or an evaluation is a plan.",
            job->id, job->kind);
    }
    if (job->region == NULL || strcmp(job->region, region) != 0) {
        return FAIL_AT_FIELD(error, "/job", "Job %s is a plan for another region than %s.", job->id,
                             region);
    }
    return true;
}

static bool check_has_plan(Request *request, const JobRecord *job, Error *error) {
    const char *text = NULL;
    if (!db_job_result(request->db, &request->arena, job->serial, &text, error)) {
        return false;
    }
    json_t *result = text != NULL ? json_loads(text, 0, NULL) : NULL;
    bool has_counties = json_array_size(json_object_get(result, "counties")) > 0;
    json_decref(result);
    return has_counties ||
           FAIL_AT_FIELD(error, "/job", "Job %s has no plan to adopt: %s.", job->id,
                         job->finished_at == NULL ? "it has not ended" : "it ended without one");
}

static bool adopt(Request *request, const char *job_id, Error *error) {
    const char *id = request_path(request, "id");
    RegionRecord record;
    JobRecord job;
    if (!db_region_find(request->db, &request->arena, id, &record, error)) {
        return false;
    }
    if (!db_job_find(request->db, &request->arena, job_id, &job, error)) {
        return blame_field_if_missing(error, "/job");
    }
    return check_is_plan(&job, id, error) && check_has_plan(request, &job, error) &&
           db_adoption_add(request->db, id, job.serial, error);
}

bool handle_put_adopted(Request *request, Reply *reply, Error *error) {
    json_t *body =
        request_check_query(request, NO_QUERY, error) ? request_json(request, error) : NULL;
    if (body == NULL) {
        return false;
    }
    const char *job = json_string_value(json_object_get(body, "job"));
    bool adopted =
        ((job != NULL && json_object_size(body) == 1) ||
         FAIL_AT_FIELD(error, "/job", "Send {\"job\": \"the plan's id\"}, and nothing else.")) &&
        db_begin_write(request->db, error) &&
        db_end(request->db, adopt(request, job, error), error);
    json_decref(body);
    return adopted && handle_get_adopted(request, reply, error);
}
