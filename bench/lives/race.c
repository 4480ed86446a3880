/* Haven is charged everything, the check of its plan included. HiGHS gets the exported tangents. */
#include "bench/lives/parts.h"

#include "bench/solve/rival.h"
#include "solver/lives/mps.h"

#include <math.h>
#include <stdio.h>

enum {
    ROUNDS = 9,
    LIMIT_SECONDS = 20,
    TARGET_RATIO = 1000,
};

/* Both gaps, and the error of the tangents. */
static const double AGREEMENT = 5e-4;

static size_t read_model(void *stream, char *buffer, size_t size) {
    return lives_mps_read(stream, buffer, size);
}

static Timing run_highs(const LivesProblem *problem, int limit_seconds) {
    Error error = {0};
    LivesMps *stream = lives_mps_open(problem, &error);
    require(stream != NULL, error.detail);
    Timing timing = rival_run(RIVAL_HIGHS, (ModelText){read_model, stream},
                              lives_default_search().gap, limit_seconds);
    lives_mps_close(stream);
    return timing;
}

bool bench_race(Bench *bench) {
    int limit = bench->limit_seconds > 0 ? bench->limit_seconds : LIMIT_SECONDS;
    double our_sum = 0;
    double their_sum = 0;
    double log_ratios = 0;
    double least_ratio = INFINITY;
    size_t races = 0;
    size_t finished = 0;
    printf("%-5s %12s %9s %10s %8s\n", "", "budget", "Haven ms", "HiGHS ms", "ratio");
    for (size_t n = 0; n < bench->states.count; n++) {
        const StateRow *row = &bench->states.rows[n];
        if (!is_picked(bench, row)) {
            continue;
        }
        LivesProblem problem = row_instance(&bench->states, row, &bench->states.arena).problem;
        double objective = 0;
        double ours = median_milliseconds(&problem, ROUNDS, &objective);
        Timing theirs = run_highs(&problem, limit);
        require(!theirs.is_proven || fabs(theirs.objective / objective - 1) <= AGREEMENT,
                "HiGHS and Haven differ.");
        printf("%-5s %12.0f %9.2f %10.0f %8.0f %s\n", row->start.id, row->annual_budget, ours,
               theirs.milliseconds, theirs.milliseconds / ours, theirs.is_proven ? "" : "limit");
        our_sum += ours;
        their_sum += theirs.milliseconds;
        log_ratios += log(theirs.milliseconds / ours);
        least_ratio = fmin(least_ratio, theirs.milliseconds / ours);
        finished += theirs.is_proven;
        races++;
    }
    printf("HiGHS proved %zu of %zu plans in %d s each. Haven is %.0f times as fast in all, %.0f "
           "times by geometric mean, and %.0f times at least.\n",
           finished, races, limit, their_sum / our_sum, exp(log_ratios / (double)races),
           least_ratio);
    return their_sum / our_sum >= TARGET_RATIO;
}
