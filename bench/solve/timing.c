#include "bench/solve/timing.h"

#include "base/clock.h"
#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static int compare_numbers(const void *left, const void *right) {
    double difference = *(const double *)left - *(const double *)right;
    return (difference > 0) - (difference < 0);
}

void sort_numbers(double *numbers, size_t count) {
    qsort(numbers, count, sizeof *numbers, compare_numbers);
}

static Timing time_once(const PaperProblem *problem, const PaperSolveSettings *settings) {
    Timing timing = {.objective = NAN};
    PaperSolution solution;
    Error error = {0};
    double began = clock_seconds();
    if (paper_solve(problem, settings, NULL, &solution, &error)) {
        timing.objective = solution.evaluation.objective;
        timing.is_proven = solution.termination == TERMINATION_OPTIMAL ||
                           solution.termination == TERMINATION_RELAXATION_SOLVED;
        paper_solution_free(&solution);
    } else if (error.kind != ERROR_INVALID) {
        fprintf(stderr, "%s\n", error.detail);
        exit(EXIT_FAILURE);
    }
    timing.milliseconds = 1000 * (clock_seconds() - began);
    return timing;
}

Timing time_solve(const PaperProblem *problem, PaperSolveSettings settings, int rounds) {
    double *milliseconds = allocate((size_t)rounds, sizeof(double));
    Timing timing = {0};
    for (int round = 0; round < rounds; round++) {
        timing = time_once(problem, &settings);
        milliseconds[round] = timing.milliseconds;
    }
    sort_numbers(milliseconds, (size_t)rounds);
    timing.milliseconds = milliseconds[rounds / 2];
    free(milliseconds);
    return timing;
}
