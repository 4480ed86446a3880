#include "bench/lives/parts.h"

#include "base/memory.h"
#include "bench/solve/rival.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

Run run_solve(const LivesProblem *problem, LivesSearchSettings settings) {
    Run run = {0};
    clock_t started = clock();
    run.is_solved = lives_solve(problem, &settings, NULL, &run.solution, &run.conflict, &run.error);
    run.milliseconds = 1000 * (double)(clock() - started) / CLOCKS_PER_SEC;
    return run;
}

double median_milliseconds(const LivesProblem *problem, size_t rounds, double *objective) {
    double *times = allocate(rounds, sizeof(double));
    for (size_t round = 0; round < rounds; round++) {
        Run run = run_solve(problem, lives_default_search());
        require(run.is_solved || strcmp(run.error.code, "infeasible") == 0, run.error.detail);
        require(run.solution.termination == TERMINATION_OPTIMAL, "Haven did not prove a plan.");
        times[round] = run.is_solved ? run.milliseconds : 0;
        if (objective != NULL) {
            *objective = run.solution.score.objective;
        }
        lives_solution_free(&run.solution);
    }
    sort_numbers(times, rounds);
    double median = times[rounds / 2];
    free(times);
    return median;
}

bool is_picked(const Bench *bench, const StateRow *row) {
    return bench->only == NULL || strstr(bench->only, row->start.id) != NULL;
}

bool report_target(const char *what, double milliseconds, double target) {
    printf("%-58s %9.2f ms   target %5.0f%s\n", what, milliseconds, target,
           milliseconds < target ? "" : "   MISSED");
    return milliseconds < target;
}
