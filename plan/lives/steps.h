/* The steps of lives_build() that have a file of their own. */
#ifndef HAVEN_PLAN_LIVES_STEPS_H
#define HAVEN_PLAN_LIVES_STEPS_H

#include "plan/lives/scenario.h"

/* Fills the counties' gaps, and works out their need and today's sites. */
void lives_read_counties(LivesScenario *scenario);

/* The problem's counties, once the start and the rates are chosen. */
void lives_weigh_counties(LivesScenario *scenario);

bool lives_read_limits(LivesScenario *scenario, Error *error);

/* Today's sites stay those of the amended plan, so that one that it opened is not counted twice. */
void lives_keep_earlier_sites(LivesScenario *scenario);
bool lives_read_amendment(LivesScenario *scenario, Error *error);

uint64_t lives_fingerprint(const LivesProblem *problem, double gap);

void lives_warn_of_inputs(LivesScenario *scenario);

#endif
