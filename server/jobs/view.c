#include "server/jobs/jobs.h"

#include "formats/json/text.h"

static void write_name(Buffer *text, const char *name) {
    buffer_add_text(text, ",\"");
    buffer_add_text(text, name);
    buffer_add_text(text, "\":");
}

static void write_string(Buffer *text, const char *name, const char *value) {
    write_name(text, name);
    json_write_string(text, value);
}

static void write_json(Buffer *text, const char *name, const char *json) {
    write_name(text, name);
    buffer_add_text(text, json != NULL ? json : "null");
}

static void write_progress(Buffer *text, const JobRecord *job) {
    write_name(text, "progress");
    buffer_format(text, "{\"tasks_done\":%zu,\"tasks_total\":%zu", job->tasks_done,
                  job->tasks_total);
    write_name(text, "lower_bound");
    json_write_number(text, job->bounds.lower_bound);
    write_name(text, "upper_bound");
    json_write_number(text, job->bounds.upper_bound);
    buffer_add_text(text, "}");
}

static void write_members(Buffer *text, const JobRecord *job) {
    buffer_add_text(text, "{\"id\":");
    json_write_string(text, job->id);
    write_string(text, "kind", job->kind);
    write_string(text, "region", job->region);
    write_string(text, "name", job->name);
    write_string(text, "status", job->status);
    write_json(text, "draft", job->draft ? "true" : "false");
    write_string(text, "based_on", job->based_on);
    write_string(text, "version", job->version);
    write_string(text, "inputs_digest", job->inputs_digest);
    write_string(text, "created_at", job->created_at);
    write_string(text, "started_at", job->started_at);
    write_string(text, "finished_at", job->finished_at);
    write_progress(text, job);
    write_json(text, "submitted", job->submitted);
    write_json(text, "specified", job->specified);
    write_json(text, "request", job->request);
    write_json(text, "error", job->problem);
}

void job_write_opening(Buffer *text, const JobRecord *job) {
    write_members(text, job);
    write_name(text, "result");
}

void job_write_closing(Buffer *text, const char *result) {
    buffer_add_text(text, result != NULL ? result : "null");
    buffer_add_text(text, "}\n");
}

void job_write_summary(Buffer *text, const JobRecord *job) {
    write_members(text, job);
    buffer_add_text(text, "}");
}
