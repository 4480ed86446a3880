/* A region's yearly table, as the epidemic model takes it. */
#ifndef HAVEN_PLAN_SERIES_H
#define HAVEN_PLAN_SERIES_H

#include "model/series.h"
#include "region/region.h"

bool series_of_region(const Region *region, Series *series, Error *error);

#endif
