/* Times are the thread's own, so that other work on the machine does not count. */
#include "bench/solve/parts.h"

#include "base/memory.h"
#include "bench/solve/rival.h"
#include "solver/paper/solver.h"
#include "tests/solver/paper/seeded.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum {
    REQUESTS = 3000,
    RACED = 8, /* of each kind */
    MOST_SECONDS = 5,
    PERCENTILE = 99,
    PERCENT = 100,
};

static const double PERCENTILE_SECONDS = 0.25;
static const double AGREEMENT = 2e-6;

typedef struct {
    uint64_t seed;
    double seconds;
    double size; /* counties times periods */
    Timing timing;
} Run;

static double thread_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static const StateCase *state_of(const Cases *cases, uint64_t seed) {
    return &cases->states[seed % cases->count];
}

static Run run_request(const Cases *cases, uint64_t seed) {
    Arena arena = {0};
    PaperProblem problem = seeded_request(state_of(cases, seed), &(Random){seed}, &arena);
    double began = thread_seconds();
    Timing timing = time_solve(&problem, paper_default_solve_settings(), 1);
    Run run = {seed, thread_seconds() - began,
               (double)(problem.county_count * paper_periods(&problem)), timing};
    arena_free(&arena);
    return run;
}

static int descending(double left, double right) {
    return (left < right) - (left > right);
}

static int slowest_first(const void *left, const void *right) {
    return descending(((const Run *)left)->seconds, ((const Run *)right)->seconds);
}

static int slowest_for_its_size_first(const void *left, const void *right) {
    const Run *a = left;
    const Run *b = right;
    return descending(a->seconds / a->size, b->seconds / b->size);
}

static size_t read_model(void *stream, char *buffer, size_t size) {
    return mps_read(stream, buffer, size);
}

/* HiGHS gets just longer than Haven took. True unless it is faster, or proves another optimum. */
static bool holds_its_own(const Cases *cases, const Run *run) {
    Arena arena = {0};
    const StateCase *state = state_of(cases, run->seed);
    PaperProblem problem = seeded_request(state, &(Random){run->seed}, &arena);
    Mps *stream = paper_mps_open(&problem, ARENA_NEW(&arena, Error, 1));
    Timing theirs = {0};
    if (stream != NULL) {
        theirs = rival_run(RIVAL_HIGHS, (ModelText){read_model, stream},
                           paper_default_solve_settings().gap, (int)run->seconds + 1);
        mps_close(stream);
    }
    bool differs =
        theirs.is_proven && fabs(theirs.objective / run->timing.objective - 1) > AGREEMENT;
    bool is_faster = theirs.is_proven && theirs.milliseconds < 1000 * run->seconds;
    printf("%6lu %5s %8zu %9.0f %9.0f %s%s\n", (unsigned long)run->seed, state->id, problem.horizon,
           1000 * run->seconds, theirs.milliseconds, theirs.is_proven ? "" : "unproven",
           differs ? "differs" : "");
    arena_free(&arena);
    return !differs && !is_faster;
}

/* Races the first of the runs, in this order, that have a plan. Returns the races lost. */
static size_t race(const Cases *cases, Run *runs, int (*order)(const void *, const void *)) {
    qsort(runs, REQUESTS, sizeof *runs, order);
    printf("%6s %5s %8s %9s %9s\n", "seed", "state", "quarters", "Haven ms", "HiGHS ms");
    size_t lost = 0;
    for (size_t i = 0, raced = 0; i < REQUESTS && raced < RACED; i++) {
        if (runs[i].timing.is_proven) {
            lost += !holds_its_own(cases, &runs[i]);
            raced++;
        }
    }
    return lost;
}

static const char *verdict(bool is_met) {
    return is_met ? "met" : "MISSED";
}

void bench_sweep(Cases *cases) {
    Run *runs = allocate(REQUESTS, sizeof *runs);
    size_t proven = 0;
    size_t refused = 0;
    for (uint64_t seed = 0; seed < REQUESTS; seed++) {
        runs[seed] = run_request(cases, seed);
        proven += runs[seed].timing.is_proven;
        refused += isnan(runs[seed].timing.objective) != 0;
    }
    qsort(runs, REQUESTS, sizeof *runs, slowest_first);
    double percentile = runs[REQUESTS * (PERCENT - PERCENTILE) / PERCENT].seconds;
    printf("Of %d seeded requests, %zu are proven, %zu have no plan, and %zu are left open.\n",
           REQUESTS, proven, refused, REQUESTS - proven - refused);
    printf("Median %.1f ms.\n", 1000 * runs[REQUESTS / 2].seconds);
    printf("%dth percentile %.3f s; target %g s: %s.\n", PERCENTILE, percentile, PERCENTILE_SECONDS,
           verdict(percentile < PERCENTILE_SECONDS));
    printf("Slowest %.2f s; target %d s: %s.\n\nThe slowest:\n", runs[0].seconds, MOST_SECONDS,
           verdict(runs[0].seconds <= MOST_SECONDS));
    size_t lost = race(cases, runs, slowest_first);
    printf("\nThe slowest for their size:\n");
    lost += race(cases, runs, slowest_for_its_size_first);
    printf("\nRaces lost to HiGHS %zu; target 0: %s.\n\n", lost, verdict(lost == 0));
    free(runs);
}
