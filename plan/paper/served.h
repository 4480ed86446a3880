/* Which counties with no facility count as served by their neighbours'. */
#ifndef HAVEN_PLAN_PAPER_SERVED_H
#define HAVEN_PLAN_PAPER_SERVED_H

#include "plan/scenario.h"

/* Sets served[i] for each county, as `spatial` would: by its radius if it has one, else by
 * adjacency. Fails ("region_incomplete") where the region lacks what that needs. */
bool scenario_find_served(const Scenario *scenario, bool *served, Error *error);

#endif
