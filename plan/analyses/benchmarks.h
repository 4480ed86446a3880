/* The plans that a state might draw up without a solver, each scored as an evaluation is. */
#ifndef HAVEN_PLAN_ANALYSES_BENCHMARKS_H
#define HAVEN_PLAN_ANALYSES_BENCHMARKS_H

#include "plan/result.h"

enum {
    MOST_BENCHMARKS = 12
};

typedef struct {
    const char *id; /* such as "svi-even-spatial" */
    const char *name;
    const char *facilities_rule; /* NULL under `lives`, where a county's money buys its sites */
    const char *budget_rule;
    bool spatial;
    PlanResult result; /* a county's broken rule is listed once, for its worst period */
} Benchmark;

typedef struct {
    Benchmark items[MOST_BENCHMARKS];
    size_t count;
} Benchmarks;

/* At most how many there are under this preset. */
size_t benchmark_count(Preset preset);

/* Adds a warning to the scenario if the spatial rules are left out. `benchmarks` starts zeroed,
 * borrows the scenario, and is to be freed whatever the outcome. */
bool benchmarks_score(Scenario *scenario, const Monitor *monitor, Benchmarks *benchmarks,
                      Error *error);

void benchmarks_free(Benchmarks *benchmarks);

#endif
