/* A plan's access, measured from tracts to the addresses of sites. */
#ifndef HAVEN_PLAN_SITING_PLAN_ACCESS_H
#define HAVEN_PLAN_SITING_PLAN_ACCESS_H

#include "plan/result.h"

/* For each of the scenario's counties. NULL where a county lacks tracts, or where the plan closes a
 * facility, since it does not say which.
 *
 * Each new facility without a place is put where, in its county, it brings most people within
 * reach, to within 1% of the best. A county that has facilities and none in the list of sites has
 * one at its centre. */
Nearness *nearness_by_tracts(const Scenario *scenario, const Facilities *facilities, Arena *arena);

#endif
