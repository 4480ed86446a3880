#include "bench/lives/parts.h"

#include "base/memory.h"
#include "bench/solve/timing.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    ROUNDS = 5,
    GROUPS = 19,
    COUNTY_CAPS = SHARES_KINDS,
    WHAT_SIZE = 120,
};

typedef struct {
    double median;
    double slowest;
    const char *slowest_id;
    size_t solved;
} Spread;

/* `limits` is a kind of shares, COUNTY_CAPS, or below 0 for none. */
static Spread time_states(Bench *bench, int limits, double evenness) {
    const double cap_multiple = 1.2;
    double *times = allocate(bench->states.count, sizeof(double));
    Spread spread = {.slowest_id = ""};
    for (size_t n = 0; n < bench->states.count; n++) {
        const StateRow *row = &bench->states.rows[n];
        if (!is_picked(bench, row)) {
            continue;
        }
        Arena arena = {0};
        Instance instance = row_instance(&bench->states, row, &arena);
        instance.problem.evenness = evenness;
        if (limits == COUNTY_CAPS) {
            add_county_caps(&instance, cap_multiple, &arena);
        } else if (limits >= 0) {
            add_group_shares(&instance, GROUPS, (Shares)limits, &arena);
        }
        double time = median_milliseconds(&instance.problem, limits < 0 ? ROUNDS : 1, NULL);
        if (time > 0) {
            times[spread.solved++] = time;
        }
        if (time > spread.slowest) {
            spread.slowest = time;
            spread.slowest_id = row->start.id;
        }
        arena_free(&arena);
    }
    sort_numbers(times, spread.solved);
    spread.median = times[spread.solved / 2];
    free(times);
    return spread;
}

bool bench_states(Bench *bench) {
    Spread spread = time_states(bench, -1, lives_problem_with_defaults().evenness);
    char what[WHAT_SIZE];
    snprintf(what, sizeof what, "The median of %zu plans", spread.solved);
    bool met = report_target(what, spread.median, 5);
    snprintf(what, sizeof what, "The slowest, %s", spread.slowest_id);
    return report_target(what, spread.slowest, 100) && met;
}

bool bench_limits(Bench *bench) {
    const char *const names[] = {"19 floors", "19 bands", "19 fixed shares", "County caps"};
    const double evennesses[] = {0, 0.5, 2, 10};
    bool met = true;
    for (int limits = 0; limits <= COUNTY_CAPS; limits++) {
        for (size_t n = 0; n < COUNT_OF(evennesses); n++) {
            Spread spread = time_states(bench, limits, evennesses[n]);
            char what[WHAT_SIZE];
            snprintf(what, sizeof what, "%s, evenness %g: median of %zu %.1f ms, %s", names[limits],
                     evennesses[n], spread.solved, spread.median, spread.slowest_id);
            met &= report_target(what, spread.slowest, 1000);
        }
    }
    return met;
}

bool bench_nation(Bench *bench) {
    const size_t copies[] = {1, 10};
    bool met = true;
    for (int is_rich = 0; is_rich <= 1; is_rich++) {
        for (size_t n = 0; n < COUNT_OF(copies); n++) {
            Arena arena = {0};
            LivesProblem problem =
                nation_instance(&bench->states, is_rich, copies[n], &arena).problem;
            char what[WHAT_SIZE];
            snprintf(what, sizeof what, "%zu counties as one region, %s budget",
                     problem.county_count, is_rich ? "higher" : "lower");
            met &= report_target(what, median_milliseconds(&problem, 3, NULL),
                                 1000 * (double)copies[n]);
            arena_free(&arena);
        }
    }
    return met;
}
