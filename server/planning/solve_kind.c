#include "server/planning/kinds.h"

#include "formats/planning/result.h"
#include "plan/paper/result.h"
#include "server/planning/submit.h"

static json_t *decode_solve(Submission *submission, Error *error) {
    Scenario draft = {0};
    json_t *request = planning_submit(submission, NULL, &draft.arena, &draft, error);
    if (request != NULL && !scenario_precheck(&draft, error)) {
        json_decref(request);
        request = NULL;
    }
    scenario_free(&draft);
    return request;
}

static json_t *run_solve(const Task *task, Error *error) {
    Scenario scenario = {0};
    PlanResult result = {0};
    bool solved =
        scenario_of_request(task->request, NULL, task->snapshot, task->monitor, &scenario, error) &&
        scenario_solve(&scenario, task->monitor, &result, error);
    if (solved && result.paper != NULL) {
        paper_explain(&result, task->monitor);
    }
    json_t *written = solved ? plan_result_to_json(&result, RESULT_ALL) : NULL;
    plan_result_free(&result);
    scenario_free(&scenario);
    return written;
}

const JobKind SOLVE_KIND = {
    .name = "solve",
    .collection = "solves",
    .decode = decode_solve,
    .run_task = run_solve,
};
