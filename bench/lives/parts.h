/* The parts of the benchmark. Each prints its figures, and says whether it met its targets. */
#ifndef HAVEN_BENCH_LIVES_PARTS_H
#define HAVEN_BENCH_LIVES_PARTS_H

#include "solver/lives/solver.h"
#include "tests/solver/lives/requests.h"

typedef struct {
    States states;
    const char *only; /* states' codes, or NULL for all */
    size_t first;     /* the sweep's seeds */
    size_t count;
    int limit_seconds; /* of a solve in the sweep, and of the rival; 0 for each one's default */
} Bench;

bool bench_states(Bench *bench);
bool bench_limits(Bench *bench);
bool bench_nation(Bench *bench);
bool bench_race(Bench *bench);
bool bench_sweep(Bench *bench);

/* One solve, from the problem to the checked plan. */
typedef struct {
    double milliseconds; /* of the processor */
    bool is_solved;
    LivesSolution solution;
    LivesConflict conflict;
    Error error;
} Run;

Run run_solve(const LivesProblem *problem, LivesSearchSettings settings);

/* The median of `rounds` runs at the default settings, or 0 where the limits conflict. Ends the
 * program unless it is proven. `objective` may be NULL. */
double median_milliseconds(const LivesProblem *problem, size_t rounds, double *objective);

bool is_picked(const Bench *bench, const StateRow *row);

/* Prints a figure beside its target. */
bool report_target(const char *what, double milliseconds, double target);

#endif
