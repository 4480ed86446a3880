#include "server/analyses/analyses.h"

#include "base/text.h"
#include "formats/analyses/analyses.h"
#include "formats/exports/dotted.h"

#include <string.h>

enum {
    MAX_RESULT_VALUES = 1500000,
    VALUES_BESIDE_BUDGETS = 17, /* about so many, for each county in a row */
};

json_t *with_outcome(json_t *row, const TaskOutcome *outcome) {
    if (outcome->result != NULL) {
        json_object_update(row, outcome->result);
    } else {
        json_object_set(row, "error", outcome->problem);
    }
    return row;
}

bool check_result_size(size_t county_rows, const json_t *request, const char *pointer,
                       Error *error) {
    /* A county has a list of budgets, and each of its programmes one of those and of patients. */
    size_t lists = 1 + 2 * json_array_size(json_object_get(request, "programmes"));
    size_t periods = (size_t)number_at(request, "periods");
    size_t most = MAX_RESULT_VALUES / (lists * periods + VALUES_BESIDE_BUDGETS);
    if (county_rows <= most) {
        return true;
    }
    error_add_field(
        error, pointer,
        "The result would list %s counties or more over all its rows, and the limit at this "
        "horizon is %s. Ask for fewer rows, periods or counties at a time.",
        figure_count((double)county_rows).text, figure_count((double)most).text);
    error->code = "result_too_large";
    return false;
}

static bool is_kind(const StoredJob *job, const JobKind *kind) {
    return strcmp(job->kind, kind->name) == 0;
}

static json_t *benchmark_request(const json_t *request, const json_t *row) {
    json_t *own = json_deep_copy(request);
    json_t *spatial = json_object_get(own, "spatial");
    if (spatial != NULL && (json_is_false(member_at(row, "spatial")) || !json_is_object(spatial))) {
        json_object_set(own, "spatial", json_object_get(row, "spatial"));
    }
    json_object_set(own, "facilities_rule", json_object_get(row, "facilities_rule"));
    json_object_set(own, "budget_rule", json_object_get(row, "budget_rule"));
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
        opened->request = sensitivity_case_request(job, row);
        opened->result = json_is_object(resolved) ? resolved : row;
    } else {
        opened->request = json_deep_copy(json_object_get(row, "request"));
        opened->region = text_at(row, "region");
    }
}

bool case_open(const StoredJob *job, const char *row_id, const char *parameter, Case *opened,
               Error *error) {
    *opened = (Case){
        .job = job->id,
        .kind = job->kind,
        .job_name = job->name,
        .created_at = job->created_at,
        .inputs_digest = job->inputs_digest,
        .rows = json_object_get(job->result, is_kind(job, &BENCHMARK_KIND) ? "benchmarks" : "rows"),
        .region = job->region,
        .result = job->result,
    };
    if (!stored_job_require_result(job, error)) {
        return false;
    }
    if (row_id == NULL) {
        opened->request = json_deep_copy(job->request);
        /* An evaluation's plan is no setting. */
        json_object_del(opened->request, "counties");
        return true;
    }
    const json_t *row = case_find_row(opened, row_id, parameter, error);
    if (row == NULL) {
        return false;
    }
    open_row(job, row, opened);
    const char *failure = text_at(opened->result, "error.detail");
    return failure == NULL ||
           FAIL(error, ERROR_CONFLICT, "no_result", "The row \"%s\" of the %s %s failed. %s",
                row_id, job->kind, job->id, failure);
}
