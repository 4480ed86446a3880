/* The routes of a region's adopted plans, which give a dashboard one address. */
#include "server/regions/regions.h"

#include "db/adoptions.h"
#include "formats/planning/request.h"
#include "server/jobs/jobs.h"

/* Adoptions outlive their region, as its jobs do. */
static bool find_adoptions(Request *request, Adoptions *adoptions, Error *error) {
    const char *id = request_path(request, "id");
    RegionRecord record;
    return db_adoptions_list(request->db, &request->arena, id, adoptions, error) &&
           (adoptions->count > 0 ||
            db_region_find(request->db, &request->arena, id, &record, error));
}

static json_t *adoption_to_json(const Adoption *item) {
    return json_pack("{s:s, s:o, s:o, s:s, s:o, s:b}", "job", item->job, "name",
                     text_to_json(item->name), "fund", text_to_json(item->fund), "adopted_at",
                     item->adopted_at, "withdrawn_at", text_to_json(item->withdrawn_at), "current",
                     item->current);
}

bool handle_list_adoptions(Request *request, Reply *reply, Error *error) {
    Adoptions adoptions;
    if (!find_adoptions(request, &adoptions, error)) {
        return false;
    }
    json_t *list = json_array();
    for (size_t i = 0; i < adoptions.count; i++) {
        json_array_append_new(list, adoption_to_json(&adoptions.items[i]));
    }
    reply_json(reply, json_pack("{s:o}", "adoptions", list));
    return true;
}

static bool is_of_fund(const Adoption *adoption, const char *fund) {
    return same_label(fund, adoption->fund != NULL ? adoption->fund : "");
}

/* A NULL `fund` is any, and an empty one is that of a plan which names none. */
static bool find_adopted(Request *request, const char *fund, const char **job, Error *error) {
    Adoptions adoptions;
    if (!find_adoptions(request, &adoptions, error)) {
        return false;
    }
    for (size_t i = 0; i < adoptions.count; i++) {
        const Adoption *item = &adoptions.items[i];
        if (item->current && (fund == NULL || is_of_fund(item, fund))) {
            *job = item->job;
            return true;
        }
    }
    const char *id = request_path(request, "id");
    const char *which = fund == NULL ? ""
                        : fund[0] == '\0'
                            ? " without a fund"
                            : arena_format(&request->arena, " for the fund \"%s\"", fund);
    return FAIL(error, ERROR_NOT_FOUND, "no_adoption",
                "%s has no adopted plan%s. PUT {\"job\": ...} here to adopt one. GET "
                "/v1/regions/%s/adoptions lists every fund's.",
                id, which, id);
}

static bool reply_job(Request *request, const char *id, Reply *reply, Error *error) {
    JobRecord job;
    const char *result = NULL;
    if (!db_job_find(request->db, &request->arena, id, &job, error) ||
        !db_job_result(request->db, &request->arena, job.serial, &result, error)) {
        return false;
    }
    Buffer text = {0};
    job_write_opening(&text, &job);
    job_write_closing(&text, result);
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
    return true;
}

bool handle_get_adopted(Request *request, Reply *reply, Error *error) {
    const char *job = NULL;
    return find_adopted(request, request_query(request, "fund"), &job, error) &&
           reply_job(request, job, reply, error);
}

/* With no fund named it never takes the latest, lest a retry withdraw a second fund's plan. */
bool handle_withdraw_adopted(Request *request, Reply *reply, Error *error) {
    const char *fund = request_query(request, "fund");
    const char *job = NULL;
    reply->status = HTTP_NO_CONTENT;
    return db_begin_write(request->db, error) &&
           db_end(request->db,
                  find_adopted(request, fund != NULL ? fund : "", &job, error) &&
                      db_adoption_withdraw(request->db, job, error),
                  error);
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
    const char *caveat = plan_model_of(result)->caveat;
    json_decref(result);
    if (!has_counties) {
        return FAIL_AT_FIELD(error, "/job", "Job %s has no plan to adopt: %s.", job->id,
                             job->finished_at == NULL ? "it has not ended"
                                                      : "it ended without one");
    }
    return caveat == NULL ||
           FAIL_AT_FIELD(
               error, "/job",
               "Job %s cannot be adopted. %s Make a plan for the most deaths averted (the "
               "preset \"lives\").",
               job->id, caveat);
}

/* One fund is not made two by its case or spacing: it stays as it was first spelt. */
static bool find_fund(Request *request, const JobRecord *job, const char **fund, Error *error) {
    json_t *settings = json_from_stored(job->request, error);
    const char *named = json_string_value(json_object_get(settings, "fund"));
    named = arena_format(&request->arena, "%s", named != NULL ? named : "");
    json_decref(settings);
    Adoptions adoptions;
    if (error_is_set(error) || !find_adoptions(request, &adoptions, error)) {
        return false;
    }
    *fund = same_label(named, "") ? NULL : named;
    for (size_t i = 0; i < adoptions.count; i++) {
        *fund = is_of_fund(&adoptions.items[i], named) ? adoptions.items[i].fund : *fund;
    }
    return true;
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
    const char *fund = NULL;
    return check_is_plan(&job, id, error) && check_has_plan(request, &job, error) &&
           db_plan_check_not_replaced(request->db, &request->arena, job_id, error) &&
           find_fund(request, &job, &fund, error) &&
           db_adoption_add(request->db, id, job.serial, fund, error);
}

bool handle_put_adopted(Request *request, Reply *reply, Error *error) {
    json_t *body = request_json(request, error);
    if (body == NULL) {
        return false;
    }
    const char *job = json_string_value(json_object_get(body, "job"));
    bool adopted =
        ((job != NULL && json_object_size(body) == 1) ||
         FAIL_AT_FIELD(error, "/job", "Send {\"job\": \"the plan's id\"}, and nothing else.")) &&
        db_begin_write(request->db, error) &&
        db_end(request->db, adopt(request, job, error), error) &&
        reply_job(request, job, reply, error);
    json_decref(body);
    return adopted;
}
