/* Which regions are too far away for their sites to be worth reading. */
#ifndef HAVEN_PLAN_SITING_VICINITY_H
#define HAVEN_PLAN_SITING_VICINITY_H

#include "region/region.h"
#include "solver/siting/spot_index.h"

typedef struct {
    SpotIndex tracts;
    double miles;
} Vicinity;

/* What is within `miles` of a tract. It lives in the region's arena. */
Vicinity vicinity_of(const Region *region, double miles);

/* False only for the id of a state whose counties are all far outside. */
bool vicinity_may_hold(const Vicinity *vicinity, const char *region);

#endif
