/* The steps of lives_build() that have a file of their own, in their order. */
#ifndef HAVEN_PLAN_LIVES_STEPS_H
#define HAVEN_PLAN_LIVES_STEPS_H

#include "plan/lives/scenario.h"

/* Fills the counties' gaps, chooses the start, and works out each county's risk and weight. */
bool lives_read_epidemic(LivesScenario *scenario, const Monitor *monitor, Error *error);

/* Copies the amended plan's past, and the sites that it has on order. */
bool lives_read_past(LivesScenario *scenario, Error *error);

/* Adds the sites of a siting to the settings' commitments, but for those that are there already. */
bool lives_fund_sites(LivesScenario *scenario, Error *error);

/* Lists the commitments, each with its own past. */
bool lives_read_commitments(LivesScenario *scenario, Error *error);

/* Corrects the past by what is reported of it. */
bool lives_read_actuals(LivesScenario *scenario, Error *error);

/* Enters the quarters to come: of the commitments and other funds, of the measures, and of the
 * sites on order. */
void lives_enter_commitments(LivesScenario *scenario);
bool lives_enter_measures(LivesScenario *scenario, Error *error);
void lives_enter_ordered_sites(LivesScenario *scenario);

/* The first quarter in which the decided ledger has places or units of a use, or else K. */
size_t lives_first_funded(const LivesScenario *scenario, size_t use);

bool lives_read_limits(LivesScenario *scenario, Error *error);

#endif
