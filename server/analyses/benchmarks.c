/* The job that scores every rule of thumb. */
#include "server/analyses/analyses.h"

#include "formats/json/values.h"
#include "server/analyses/outcomes.h"
#include "server/planning/submit.h"

static json_t *decode(Submission *submission, Error *error) {
    Scenario draft = {0};
    json_t *request = planning_submit(submission, NULL, &draft.arena, &draft, error);
    size_t county_rows = draft.county_count * benchmark_count(draft.settings.preset);
    if (request != NULL && !check_result_size(county_rows, request, "/region", error)) {
        json_decref(request);
        request = NULL;
    }
    scenario_free(&draft);
    return request;
}

static json_t *run_task(const Task *task, Error *error) {
    Scenario scenario = {0};
    Benchmarks benchmarks = {0};
    json_t *result = NULL;
    if (scenario_of_request(task->request, NULL, task->snapshot, task->monitor, &scenario, error) &&
        benchmarks_score(&scenario, task->monitor, &benchmarks, error)) {
        result = json_pack("{so so}", "benchmarks", benchmarks_to_json(&benchmarks), "warnings",
                           notes_to_json(&scenario.warnings));
    }
    benchmarks_free(&benchmarks);
    scenario_free(&scenario);
    return result;
}

const JobKind BENCHMARK_KIND = {
    .name = "benchmark",
    .collection = "benchmarks",
    .decode = decode,
    .run_task = run_task,
};
