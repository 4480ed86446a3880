/* Haven is charged everything, the check of its plan included. */
#include "bench/solve/parts.h"

#include "bench/solve/rival.h"
#include "solver/paper/solver.h"

#include <math.h>
#include <stdio.h>

enum {
    ROUNDS = 5,
    LIMIT_SECONDS = 10,
};

static const double GAP = 1e-6;
static const double AGREEMENT = 2e-6;

typedef struct {
    double log_ratios;
    double least_ratio;
    size_t finished;
} Score;

static size_t read_model(void *stream, char *buffer, size_t size) {
    return mps_read(stream, buffer, size);
}

static Timing run_rival(Rival rival, const PaperProblem *problem) {
    Error error = {0};
    Mps *stream = paper_mps_open(problem, &error);
    require(stream != NULL, error.detail);
    Timing timing = rival_run(rival, (ModelText){read_model, stream}, GAP, LIMIT_SECONDS);
    mps_close(stream);
    return timing;
}

static void race(const StateCase *state, Score *scores) {
    Timing ours = time_solve(&state->problem, paper_default_solve_settings(), ROUNDS);
    require(ours.is_proven, "Haven did not prove a plan.");
    printf("%-5s %9.2f", state->id, ours.milliseconds);
    for (Rival r = 0; r < RIVAL_COUNT; r++) {
        Timing theirs = run_rival(r, &state->problem);
        double ratio = theirs.milliseconds / ours.milliseconds;
        bool agrees = fabs(theirs.objective - ours.objective) <= AGREEMENT * ours.objective;
        const char *verdict = agrees ? "" : "differs";
        printf(" %10.0f %8.0f %-7s", theirs.milliseconds, ratio,
               theirs.is_proven ? verdict : "limit");
        scores[r].log_ratios += log(ratio);
        scores[r].least_ratio = fmin(scores[r].least_ratio, ratio);
        scores[r].finished += theirs.is_proven;
    }
    printf("\n");
}

void bench_rivals(Cases *cases) {
    Score scores[RIVAL_COUNT];
    printf("%-5s %9s", "", "Haven ms");
    for (Rival r = 0; r < RIVAL_COUNT; r++) {
        scores[r] = (Score){.least_ratio = INFINITY};
        printf(" %7s ms %8s %-7s", rival_name(r), "ratio", "");
    }
    printf("\n");
    for (size_t s = 0; s < cases->count; s++) {
        race(&cases->states[s], scores);
    }
    for (Rival r = 0; r < RIVAL_COUNT; r++) {
        printf(
            "%s proved %zu of %zu states in time. Haven is %.0f times as fast by geometric mean, "
            "and %.0f times at least.\n",
            rival_name(r), scores[r].finished, cases->count,
            exp(scores[r].log_ratios / (double)cases->count), scores[r].least_ratio);
    }
}
