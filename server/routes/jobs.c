/* The routes that make, show and change one job. */
#include "server/routes/handlers.h"

#include "base/clock.h"
#include "db/jobs.h"
#include "formats/json/values.h"
#include "server/jobs/jobs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_KEY = 255
};

static const double LONGEST_WAIT_SECONDS = 60;
static const double CANCEL_WAIT_SECONDS = 2;

static const char *const FILE_TEXT_FIELDS[] = {"based_on", "region", "name", NULL};

/* Leaves `*seconds` alone if the request has no `wait`. */
static bool read_wait(const Request *request, double *seconds, Error *error) {
    const char *text = request_query(request, "wait");
    if (text == NULL) {
        return true;
    }
    char *end = NULL;
    double wanted = strtod(text, &end);
    if (end == text || *end != '\0' || !isfinite(wanted) || wanted < 0) {
        return FAIL_AT_FIELD(error, "/wait",
                             "The query parameter wait must be seconds from 0 to %g, not \"%s\".",
                             LONGEST_WAIT_SECONDS, text);
    }
    *seconds = fmin(wanted, LONGEST_WAIT_SECONDS);
    return true;
}

static void reply_unended(Reply *reply, const JobRecord *job) {
    Buffer text = {0};
    job_write_opening(&text, job);
    job_write_closing(&text, NULL);
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
}

static bool opens_with(const SharedText *text, const Buffer *opening) {
    return text != NULL && text->size >= opening->size &&
           memcmp(text->bytes, opening->bytes, opening->size) == 0;
}

/* Replaces `*text`, unless it is still true of the ended job. */
static bool renew_text(Db *db, Arena *arena, const JobRecord *job, SharedText **text,
                       Error *error) {
    Buffer fresh = {0};
    job_write_opening(&fresh, job);
    const char *result = NULL;
    bool stands = opens_with(*text, &fresh);
    if (stands || !db_job_result(db, arena, job->serial, &result, error)) {
        buffer_free(&fresh);
        return stands;
    }
    job_write_closing(&fresh, result);
    shared_text_release(*text);
    *text = shared_text_new(fresh.bytes, fresh.size);
    return true;
}

static bool read_job(Db *db, Arena *arena, const char *id, JobRecord *job, SharedText **text,
                     Error *error) {
    return db_job_find(db, arena, id, job, error) &&
           (job->finished_at == NULL || renew_text(db, arena, job, text, error));
}

static void reply_ended(Reply *reply, SharedText *text) {
    reply->status = HTTP_OK;
    reply_shared(reply, MEDIA_TYPE_JSON, text);
}

static bool answer_from_database(Request *request, Reply *reply, Hold hold, Answer *answer,
                                 Error *error) {
    const Jobs *jobs = &request->service->jobs;
    const char *id = hold.topic;
    Db *db = request->db;
    Arena arena = {0};
    JobRecord job;
    answer->writes = db_write_count();
    bool found = db_begin_read(db, error) &&
                 db_end(db, read_job(db, &arena, id, &job, &answer->text, error), error);
    if (found && job.finished_at != NULL) {
        answers_keep(jobs->answers, id, *answer);
        reply_ended(reply, answer->text);
    } else if (found) {
        running_bounds(jobs->running, job.serial, &job.bounds);
        reply->hold = clock_seconds() < hold.deadline ? hold : (Hold){0};
        reply_unended(reply, &job);
    }
    arena_free(&arena);
    return found;
}

/* Answers with the job as it is. If it has not ended, asks for `again` to run when it does, or
 * `wait` seconds after the request came; if it has, the status is 200. */
static bool answer_with_job(Request *request, Reply *reply, double wait, RouteHandler *again,
                            Error *error) {
    const Jobs *jobs = &request->service->jobs;
    const char *id = request_path(request, "id");
    Answer answer = answers_find(jobs->answers, id);
    bool answered = true;
    if (answer.text != NULL && answer.writes == db_write_count()) {
        reply_ended(reply, answer.text);
    } else {
        Hold hold = {again, id, request->received + wait, waiting_room_news(jobs->waiting)};
        answered = answer_from_database(request, reply, hold, &answer, error);
    }
    shared_text_release(answer.text);
    return answered;
}

bool handle_get_job(Request *request, Reply *reply, Error *error) {
    double wait = 0;
    return read_wait(request, &wait, error) &&
           answer_with_job(request, reply, wait, handle_get_job, error);
}

static bool is_json_object(const Body *body) {
    const char *byte_order_mark_and_spaces = "\xEF\xBB\xBF \t\r\n";
    return body->size == 0 || body->bytes[strspn(body->bytes, byte_order_mark_and_spaces)] == '{';
}

static bool add_query_fields(const Request *request, json_t *sent, Error *error) {
    for (const char *const *field = FILE_TEXT_FIELDS; *field != NULL; field++) {
        const char *value = request_query(request, *field);
        if (value != NULL) {
            json_object_set_new(sent, *field, text_to_json(value));
        }
    }
    bool draft = false;
    if (!request_query_flag(request, "draft", &draft, error)) {
        return false;
    }
    if (draft) {
        json_object_set_new(sent, "draft", json_true());
    }
    return true;
}

static bool read_order(Request *request, Order *order, SheetList *sheet, Error *error) {
    const char *key = request_header(request, "Idempotency-Key");
    if (key != NULL && (key[0] == '\0' || strlen(key) > LONGEST_KEY)) {
        return FAIL(error, ERROR_INVALID, "invalid_request",
                    "An Idempotency-Key must have 1 to %d characters.", LONGEST_KEY);
    }
    order->idempotency_key = key;
    order->kind = jobs_kind(&request->service->jobs, strrchr(request->path, '/') + 1);
    bool takes_sheets = order->kind->sheets != NULL;
    if (takes_sheets && !is_json_object(&request->body)) {
        order->sent = request_sheet(request, order->kind, sheet, error);
    } else if (request_check_query(
                   request, takes_sheets ? "wait based_on region name draft" : "wait", error)) {
        order->sent = request_json(request, error);
    }
    return order->sent != NULL && add_query_fields(request, order->sent, error);
}

bool handle_submit_job(Request *request, Reply *reply, Error *error) {
    Service *service = request->service;
    Order order = {0};
    SheetList sheet = {0};
    JobRecord job;
    double wait = 0;
    bool stored = read_wait(request, &wait, error) && read_order(request, &order, &sheet, error) &&
                  jobs_submit(&service->jobs, request->db, &request->arena, &order, &job, error);
    sheet_list_locate(&sheet, error);
    sheet_list_free(&sheet);
    json_decref(order.sent);
    if (!stored) {
        return false;
    }
    pool_wake(service->pool);
    parameters_add(&request->captures, &request->arena, "id", job.id);
    reply_header(reply, "Location", arena_format(&request->arena, "/v1/jobs/%s", job.id));
    reply->status = HTTP_ACCEPTED;
    if (wait == 0 && job.finished_at == NULL) {
        reply_unended(reply, &job);
        return true;
    }
    return handle_get_job(request, reply, error);
}

static bool await_cancel(Request *request, Reply *reply, Error *error) {
    double wait = CANCEL_WAIT_SECONDS;
    return read_wait(request, &wait, error) &&
           answer_with_job(request, reply, wait, await_cancel, error);
}

bool handle_cancel_job(Request *request, Reply *reply, Error *error) {
    double wait = 0;
    return read_wait(request, &wait, error) &&
           jobs_cancel(&request->service->jobs, request->db, &request->arena,
                       request_path(request, "id"), error) &&
           await_cancel(request, reply, error);
}

bool handle_rename_job(Request *request, Reply *reply, Error *error) {
    json_t *changes = request_json(request, error);
    bool changed = changes != NULL && jobs_relabel(request->db, &request->arena,
                                                   request_path(request, "id"), changes, error);
    json_decref(changes);
    return changed && handle_get_job(request, reply, error);
}

bool handle_delete_job(Request *request, Reply *reply, Error *error) {
    reply->status = HTTP_NO_CONTENT;
    return jobs_delete(&request->service->jobs, request->db, &request->arena,
                       request_path(request, "id"), error);
}

bool handle_get_bounds(Request *request, Reply *reply, Error *error) {
    JobRecord job;
    BoundsHistory history;
    if (!db_job_find(request->db, &request->arena, request_path(request, "id"), &job, error) ||
        !db_bounds_list(request->db, &request->arena, job.serial, &history, error)) {
        return false;
    }
    json_t *points = json_array();
    for (size_t i = 0; i < history.count; i++) {
        const BoundsPoint *point = &history.items[i];
        json_array_append_new(points,
                              json_pack("{s:f, s:o, s:o}", "seconds", point->seconds, "lower_bound",
                                        number_to_json(point->bounds.lower_bound), "upper_bound",
                                        number_to_json(point->bounds.upper_bound)));
    }
    return reply_json(reply, json_pack("{s:o}", "bounds", points));
}
