#include "server/planning/kinds.h"

#include "server/planning/result.h"
#include "server/planning/submit.h"

static json_t *decode_solve(Submission *submission, Error *error) {
    Scenario draft = {0};
    json_t *request = planning_submit(submission, NULL, &draft.arena, &draft, error);
    if (request != NULL && !solver_precheck(&draft.problem, error)) {
        json_decref(request);
        request = NULL;
    }
    scenario_free(&draft);
    return request;
}

static json_t *solve_scenario(const Scenario *scenario, const Monitor *monitor, Error *error) {
    Solution solution = {0};
    if (!solver_solve(&scenario->problem, &scenario->settings, monitor, &solution, error)) {
        return NULL;
    }
    json_t *result = result_of_solution(scenario, &solution, RESULT_ALL);
    if (!result_add_interval(result, scenario, &solution.evaluation, monitor, error)) {
        json_decref(result);
        result = NULL;
    }
    solution_free(&solution);
    return result;
}

static json_t *run_solve(const Task *task, Error *error) {
    Scenario scenario = {0};
    json_t *result = NULL;
    if (scenario_build(task->request, NULL, task->snapshot, task->monitor, &scenario, error)) {
        result = solve_scenario(&scenario, task->monitor, error);
    }
    scenario_free(&scenario);
    return result;
}

const JobKind SOLVE_KIND = {
    .name = "solve",
    .collection = "solves",
    .decode = decode_solve,
    .run_task = run_solve,
};
