/* What one step along a frontier buys. */
#ifndef HAVEN_PLAN_ANALYSES_FRONTIER_H
#define HAVEN_PLAN_ANALYSES_FRONTIER_H

#include "plan/analyses/summary.h"

typedef struct {
    Measures change;
    double dollars_per_death_averted; /* NAN where cost and deaths averted do not move together */
} FrontierStep;

FrontierStep frontier_step(const Measures *before, const Measures *after);

#endif
