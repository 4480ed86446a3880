#include "bench/lives/bench.h"

#include "formats/planning/request.h"
#include "formats/planning/result.h"
#include "plan/lives/result.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static const double USUAL_GAP = 1e-4;

double processor_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return 1e3 * (double)now.tv_sec + 1e-6 * (double)now.tv_nsec;
}

static const json_t *find_job(void *jobs, const char *id, const char *kind, const char *pointer,
                              Error *error) {
    (void)kind;
    (void)pointer;
    (void)error;
    return json_array_get(jobs, strtoul(id, NULL, 10));
}

static bool build(const Region *region, const json_t *request, const json_t *results,
                  LivesScenario *scenario, Error *error) {
    json_t *jobs = json_array();
    for (size_t n = 0; n < json_array_size(results); n++) {
        json_array_append_new(jobs, json_pack("{ss s{} sO}", "region", region->id, "request",
                                              "result", json_array_get(results, n)));
    }
    *scenario = (LivesScenario){0};
    PlanSettings *settings = plan_request_decode(request, NULL, &scenario->plan.arena, error);
    bool is_built =
        settings != NULL &&
        LIVES_MODEL.build(settings, &(PlanInputs){region, .draft = true},
                          &(JobFinder){find_job, .context = jobs}, NULL, &scenario->plan, error);
    json_decref(jobs);
    return is_built;
}

void build_scenario(const Region *region, const json_t *request, const json_t *results,
                    LivesScenario *scenario) {
    Error error = {0};
    require(build(region, request, results, scenario, &error), error.detail);
}

Timing time_contracts(const ContractProblem *problem, int rounds, int limit_seconds) {
    double *times = calloc((size_t)rounds, sizeof *times);
    Timing timing = {0};
    Error error = {0};
    for (int round = 0; round < rounds; round++) {
        Arena arena = {0};
        ContractSolution solution;
        double started = processor_time();
        bool has_plan = contracts_solve(problem, &(ContractSettings){USUAL_GAP, limit_seconds},
                                        NULL, &arena, &solution, &error);
        times[round] = processor_time() - started;
        require(error.kind != ERROR_INTERNAL, error.detail);
        timing.objective = has_plan ? solution.score.objective : NAN;
        timing.is_proven = has_plan ? solution.termination == TERMINATION_OPTIMAL
                                    : strcmp(error.code, "infeasible") == 0;
        arena_free(&arena);
    }
    sort_numbers(times, (size_t)rounds);
    timing.milliseconds = times[rounds / 2];
    free(times);
    return timing;
}

Timing time_solver(const Region *region, const json_t *request, const json_t *results, int rounds,
                   int limit_seconds) {
    LivesScenario scenario;
    Timing timing = {.objective = NAN, .is_proven = true};
    if (build(region, request, results, &scenario, &(Error){0})) {
        Terms terms = lives_terms(&scenario);
        LivesProblem problem = lives_problem(&scenario, &terms, &scenario.plan.arena);
        timing = time_contracts(&problem.contracts, rounds, limit_seconds);
    }
    scenario_free(&scenario.plan);
    return timing;
}

JobTiming time_job(const Region *region, const json_t *request, const json_t *results) {
    JobTiming timing = {0};
    LivesScenario scenario;
    double started = processor_time();
    if (build(region, request, results, &scenario, &timing.error) &&
        LIVES_MODEL.precheck(&scenario.plan, &timing.error)) {
        timing.result = LIVES_MODEL.solve(&scenario.plan, RESULT_ALL, NULL, &timing.error);
    }
    scenario_free(&scenario.plan);
    timing.milliseconds = processor_time() - started;
    return timing;
}

double time_plan(const Region *region, const json_t *request, const json_t *results) {
    LivesScenario scenario;
    LivesResult result;
    Error error = {0};
    double started = processor_time();
    build_scenario(region, request, results, &scenario);
    require(lives_solve(&scenario, NULL, &result, &error), error.detail);
    lives_result_free(&result);
    scenario_free(&scenario.plan);
    return processor_time() - started;
}
