#include "server/planning/planning.h"

#include "formats/fits/fits.h"
#include "plan/scenario.h"
#include "server/regions/store.h"

static bool settle(Snapshot *snapshot, const FitRequest *request, Series *series, FitOrder *order,
                   Error *error) {
    Arena arena = {0};
    const Region *region =
        region_read_snapshot(snapshot, request->region, TABLE_BIT(TABLE_SERIES), &arena);
    bool is_read = series_of_region(region, series, error);
    arena_free(&arena);
    return is_read && fit_request_settle(request, series, order, error);
}

static json_t *decode_fit(Submission *submission, Error *error) {
    Arena arena = {0};
    FitRequest request;
    Series series;
    FitOrder order;
    json_t *echo = NULL;
    if (fit_request_decode(submission->fields, &arena, &request, error) &&
        submission_use_region(submission, request.region, "/region", error) &&
        settle(submission->snapshot, &request, &series, &order, error)) {
        echo = fit_request_echo(&request, &order);
    }
    arena_free(&arena);
    return echo;
}

static json_t *run_fit(const Task *task, Error *error) {
    Arena arena = {0};
    FitFindings *findings = ARENA_NEW(&arena, FitFindings, 1);
    json_t *result = NULL;
    if (fit_request_decode(task->request, &arena, &findings->request, error) &&
        settle(task->snapshot, &findings->request, &findings->series, &findings->order, error) &&
        fit_findings_work_out(findings, task->monitor, error)) {
        result = fit_result_to_json(findings);
    }
    notes_free(&findings->warnings);
    arena_free(&arena);
    return result;
}

static const char *const OWN_FIELDS[] = {
    "first_year",     "last_year",     "fixed",     "breakpoints",
    "changing_rates", "holdout_years", "bootstrap", NULL,
};

const JobKind FIT_KIND = {
    .name = "fit",
    .collection = "fits",
    .own_fields = OWN_FIELDS,
    .decode = decode_fit,
    .run_task = run_fit,
};
