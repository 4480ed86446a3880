/* The job that scores every rule of thumb. */
#include "server/analyses/analyses.h"

#include "formats/json/values.h"
#include "server/planning/planning.h"

static json_t *decode(Submission *submission, Error *error) {
    Planning planning = {0};
    json_t *request = planning_submit(&planning, submission, NULL, error);
    bool fits = request != NULL &&
                check_result_size(planning.scenario->county_count * planning.model->rule_count,
                                  request, "/region", error);
    planning_free(&planning);
    return kept_if(fits, request);
}

static json_t *run_task(const Task *task, Error *error) {
    Planning planning = {0};
    json_t *rows = NULL;
    if (planning_open(&planning, task->request, task->snapshot, task->monitor, error)) {
        rows = planning.model->score_rules(planning.scenario, task->monitor, error);
    }
    json_t *result = rows == NULL ? NULL
                                  : json_pack("{so so}", "benchmarks", rows, "warnings",
                                              notes_to_json(&planning.scenario->warnings));
    planning_free(&planning);
    return result;
}

const JobKind BENCHMARK_KIND = {
    .name = "benchmark",
    .collection = "benchmarks",
    .decode = decode,
    .run_task = run_task,
};
