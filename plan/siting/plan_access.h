/* A plan's access, measured from tracts to the addresses of sites. */
#ifndef HAVEN_PLAN_SITING_PLAN_ACCESS_H
#define HAVEN_PLAN_SITING_PLAN_ACCESS_H

#include "plan/result.h"

/* Measures the shares within distance in `access` afresh, if it can.
 *
 * Each new facility without a place is put where, in its county, it brings most people within
 * reach, to within 1% of the best. A county that has facilities and none in the list of sites has
 * one at its centre. Nothing is replaced where a county lacks tracts, or where the plan closes a
 * facility, since it does not say which. */
void plan_access_by_tracts(const Scenario *scenario, const Facilities *facilities, Access *access);

#endif
