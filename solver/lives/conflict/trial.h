/* A problem whose rules can be changed, to try whether it then has a plan. */
#ifndef HAVEN_SOLVER_LIVES_CONFLICT_TRIAL_H
#define HAVEN_SOLVER_LIVES_CONFLICT_TRIAL_H

#include "base/arena.h"
#include "base/monitor.h"
#include "solver/lives/search/rules.h"

typedef struct {
    const LivesProblem *original;
    LivesProblem problem;
    LivesLimit *limits;
    LivesGrant *grants;
    LivesAmendment *amendment;
    Arena arena;
} LivesTrial;

typedef enum {
    LIVES_HAS_PLAN,
    LIVES_HAS_NO_PLAN, /* proven */
    LIVES_UNDECIDED,
} LivesVerdict;

LivesTrial lives_trial_new(const LivesProblem *original);

/* For the budget and a grant, a value of 0 is the original. */
void lives_trial_change(LivesTrial *trial, LivesChange change);

/* The value that a rule has in the original. */
double lives_rule_value(const LivesProblem *problem, LivesRule rule);

void lives_trial_free(LivesTrial *trial);

/* Searches until the first plan. */
LivesVerdict lives_seek_plan(const LivesProblem *problem, LivesLeniency leniency, double deadline,
                             const Monitor *monitor);

#endif
