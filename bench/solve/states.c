#include "bench/solve/parts.h"

#include "base/memory.h"
#include "bench/solve/timing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    ROUNDS = 3,
    VARIATIONS = 10, /* of each state */
    SEGMENTS = 4,
};

typedef struct {
    const char *name;
    Variant variant;
    PaperSolveSettings settings;
    size_t variations; /* or 0 for the states as they are */
} Series;

static void measure(Cases *cases, Series series) {
    size_t passes = series.variations > 0 ? series.variations : 1;
    double *milliseconds = allocate(passes * cases->count, sizeof(double));
    size_t count = 0;
    size_t proven = 0;
    double total = 0;
    double worst = 0;
    const char *slowest = "";
    for (size_t run = 0; run < passes * cases->count; run++) {
        const StateCase *state = &cases->states[run % cases->count];
        PaperProblem problem = case_problem(state, series.variant, &cases->arena);
        if (series.variations > 0) {
            vary_problem(&problem, &(Random){run});
        }
        Timing timing = time_solve(&problem, series.settings, ROUNDS);
        if (!isnan(timing.objective)) {
            milliseconds[count++] = timing.milliseconds;
            proven += timing.is_proven;
            total += timing.milliseconds;
            slowest = timing.milliseconds > worst ? state->id : slowest;
            worst = fmax(worst, timing.milliseconds);
        }
    }
    sort_numbers(milliseconds, count);
    printf("%-28s %4zu/%-4zu %10.0f %10.2f %10.1f %s\n", series.name, proven, count,
           total / (double)passes, milliseconds[count / 2], worst, slowest);
    free(milliseconds);
}

void bench_states(Cases *cases) {
    printf("%-28s %9s %10s %10s %10s\n", "", "proven", "all, ms", "median ms", "worst ms");
    PaperSolveSettings settings = paper_default_solve_settings();
    for (Variant variant = 0; variant < VARIANT_COUNT; variant++) {
        measure(cases, (Series){VARIANT_NAMES[variant], variant, settings, 0});
    }
    for (Variant variant = 0; variant < VARIANT_COUNT; variant++) {
        const char *name = arena_format(&cases->arena, "%s, varied", VARIANT_NAMES[variant]);
        measure(cases, (Series){name, variant, settings, VARIATIONS});
    }
    settings.method = METHOD_MCCORMICK;
    measure(cases, (Series){"McCormick", NOMINAL, settings, 0});
    measure(cases, (Series){"McCormick, spatial", SPATIAL, settings, 0});
    settings.segments = SEGMENTS;
    measure(cases, (Series){"McCormick, 4 segments", NOMINAL, settings, 0});
    printf("\n\"All\" is one pass over the states. A variation with no plan is left out.\n\n");
}
