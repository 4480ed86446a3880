/* GET /v1/jobs. A page ends at a job's serial, so new jobs never shift the pages that follow. */
#include "server/routes/handlers.h"

#include "server/jobs/jobs.h"

#include <glib.h>
#include <limits.h>
#include <string.h>

enum {
    DEFAULT_PAGE = 100,
    LARGEST_PAGE = 1000,
};

static const char *const STATUSES[] = {JOB_QUEUED, JOB_RUNNING,   JOB_SUCCEEDED,
                                       JOB_FAILED, JOB_CANCELLED, NULL};

static bool check_status(const char *status, Error *error) {
    return status == NULL || g_strv_contains(STATUSES, status) ||
           FAIL_AT_FIELD(error, "/status",
                         "status must be queued, running, succeeded, failed or cancelled, not "
                         "\"%s\".",
                         status);
}

static bool read_kind(Request *request, const char **name, Error *error) {
    const Jobs *jobs = &request->service->jobs;
    const char *typed = request_query(request, "kind");
    const JobKind *kind = typed != NULL ? jobs_kind(jobs, typed) : NULL;
    if (typed == NULL || kind != NULL) {
        *name = kind != NULL ? kind->name : NULL;
        return true;
    }
    const char *names = jobs->kinds[0]->name;
    for (size_t i = 1; jobs->kinds[i] != NULL; i++) {
        names = arena_format(&request->arena, "%s, %s", names, jobs->kinds[i]->name);
    }
    return FAIL_AT_FIELD(error, "/kind", "kind must be one of %s; not \"%s\".", names, typed);
}

static bool read_filter(Request *request, JobFilter *filter, Error *error) {
    long limit = DEFAULT_PAGE;
    long before = LONG_MAX;
    *filter = (JobFilter){
        .region = request_query(request, "region"),
        .status = request_query(request, "status"),
    };
    bool valid = read_kind(request, &filter->kind, error) && check_status(filter->status, error) &&
                 request_query_flag(request, "drafts", &filter->with_drafts, error) &&
                 request_query_integer(request, "limit", 1, LARGEST_PAGE, &limit, error) &&
                 request_query_integer(request, "before", 1, LONG_MAX, &before, error);
    filter->limit = (size_t)limit;
    filter->before = before;
    return valid;
}

static void write_next_page(Buffer *text, const Request *request, const JobRecord *last) {
    buffer_format(text, "\"%s?before=%lld", request->path, (long long)last->serial);
    for (size_t i = 0; i < request->query.count; i++) {
        const Parameter *parameter = &request->query.items[i];
        if (strcmp(parameter->name, "before") != 0) {
            char *value = g_uri_escape_string(parameter->value, NULL, false);
            buffer_format(text, "&%s=%s", parameter->name, value);
            g_free(value);
        }
    }
    buffer_add_text(text, "\"");
}

bool handle_list_jobs(Request *request, Reply *reply, Error *error) {
    JobFilter filter;
    JobRecords jobs;
    if (!read_filter(request, &filter, error) ||
        !db_jobs_list(request->db, &request->arena, &filter, &jobs, error)) {
        return false;
    }
    Buffer text = {0};
    buffer_add_text(&text, "{\"jobs\":[");
    for (size_t i = 0; i < jobs.count; i++) {
        JobRecord *job = &jobs.items[i];
        running_bounds(request->service->jobs.running, job->serial, &job->bounds);
        buffer_add_text(&text, i > 0 ? "," : "");
        job_write_summary(&text, job);
    }
    buffer_add_text(&text, "],\"next\":");
    if (jobs.has_more) {
        write_next_page(&text, request, &jobs.items[jobs.count - 1]);
    } else {
        buffer_add_text(&text, "null");
    }
    buffer_add_text(&text, "}\n");
    reply_bytes(reply, MEDIA_TYPE_JSON, text.bytes, text.size);
    return true;
}
