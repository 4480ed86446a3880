#include "server/analyses/cases.h"

#include "base/text.h"
#include "formats/exports/dotted.h"
#include "server/analyses/analyses.h"
#include "server/analyses/levers.h"

#include <string.h>

enum {
    ROW_IDS_SHOWN = 12,
    ROW_LIST_SIZE = 300,
};

typedef struct {
    char text[ROW_LIST_SIZE];
} RowList;

static bool is_kind(const StoredJob *job, const JobKind *kind) {
    return strcmp(job->kind, kind->name) == 0;
}

const json_t *job_rows(const StoredJob *job) {
    return json_object_get(job->result, is_kind(job, &BENCHMARK_KIND) ? "benchmarks" : "rows");
}

static RowList list_rows(const json_t *rows) {
    RowList list = {0};
    for (size_t i = 0; i < json_array_size(rows) && i <= ROW_IDS_SHOWN; i++) {
        const char *id = i < ROW_IDS_SHOWN ? text_at(json_array_get(rows, i), "id") : "...";
        size_t used = strlen(list.text);
        text_format(list.text + used, sizeof list.text - used, "%s%s", i == 0 ? "" : ", ", id);
    }
    return list;
}

static const json_t *find_row(const json_t *rows, const char *id) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        if (strcmp(text_at(json_array_get(rows, i), "id"), id) == 0) {
            return json_array_get(rows, i);
        }
    }
    return NULL;
}

static json_t *benchmark_request(const json_t *request, const json_t *row) {
    json_t *own = json_deep_copy(request);
    json_t *spatial = json_object_get(row, "spatial");
    if (json_is_false(spatial) || !json_is_object(json_object_get(own, "spatial"))) {
        json_object_set(own, "spatial", spatial);
    }
    json_object_set(own, "facilities_rule", json_object_get(row, "facilities_rule"));
    json_object_set(own, "budget_rule", json_object_get(row, "budget_rule"));
    return own;
}

static json_t *sensitivity_request(const StoredJob *job, const json_t *row) {
    const json_t *solve = snapshot_job(job->snapshot, text_at(job->request, "solve"));
    json_t *own = json_deep_copy(json_object_get(solve, "request"));
    json_object_set(own, "rate", json_object_get(row, "rate"));
    json_object_set(own, "rate_change_pct", json_object_get(row, "rate_change_pct"));
    return own;
}

static void open_row(const StoredJob *job, const json_t *row, Case *opened) {
    opened->row = row;
    opened->result = row;
    if (is_kind(job, &BENCHMARK_KIND)) {
        opened->request = benchmark_request(job->request, row);
    } else if (is_kind(job, &FRONTIER_KIND)) {
        opened->request = frontier_case_request(job->request, json_object_get(row, "value"));
    } else if (is_kind(job, &SENSITIVITY_KIND)) {
        const json_t *resolved = json_object_get(row, "resolved");
        opened->request = sensitivity_request(job, row);
        opened->result = json_is_object(resolved) ? resolved : row;
    } else {
        opened->request = json_deep_copy(json_object_get(row, "request"));
        opened->region = text_at(row, "region");
    }
}

bool case_open(const StoredJob *job, const char *row_id, const char *parameter, Case *opened,
               Error *error) {
    *opened = (Case){.job = job, .region = job->region, .result = job->result};
    if (!stored_job_require_result(job, error)) {
        return false;
    }
    if (row_id == NULL) {
        opened->request = json_deep_copy(job->request);
        /* An evaluation's plan is no setting. */
        json_object_del(opened->request, "counties");
        return true;
    }

    const json_t *rows = job_rows(job);
    if (rows == NULL) {
        return FAIL(error, ERROR_INVALID, "row_not_found",
                    "\"%s\" names a row, but the %s %s has none.", parameter, job->kind, job->id);
    }
    const json_t *row = find_row(rows, row_id);
    if (row == NULL) {
        return FAIL(error, ERROR_INVALID, "row_not_found",
                    "\"%s\" names the row \"%s\", but those of the %s %s are: %s.", parameter,
                    row_id, job->kind, job->id, list_rows(rows).text);
    }
    open_row(job, row, opened);
    const char *failure = text_at(opened->result, "error.detail");
    return failure == NULL ||
           FAIL(error, ERROR_CONFLICT, "no_result", "The row \"%s\" of the %s %s failed. %s",
                row_id, job->kind, job->id, failure);
}

bool case_require_plan(const Case *opened, const char *how_to_name_row, Error *error) {
    const StoredJob *job = opened->job;
    if (json_is_array(json_object_get(opened->result, "counties"))) {
        return true;
    }
    if (opened->row != NULL) {
        return FAIL(error, ERROR_INVALID, "no_plan",
                    "The %s %s was not solved again, so its plan is that of the solve %s.",
                    job->kind, job->id, text_at(job->request, "solve"));
    }
    if (job_rows(job) != NULL) {
        return FAIL(error, ERROR_INVALID, "no_plan",
                    "The %s %s has a plan in each row. Choose one with %sROW, from: %s.", job->kind,
                    job->id, how_to_name_row, list_rows(job_rows(job)).text);
    }
    return FAIL(error, ERROR_INVALID, "no_plan", "The job %s is a %s, which has no plan.", job->id,
                job->kind);
}

void case_close(Case *opened) {
    json_decref(opened->request);
    opened->request = NULL;
}
