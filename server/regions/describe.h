/* A region as the API describes it. */
#ifndef HAVEN_SERVER_REGIONS_DESCRIBE_H
#define HAVEN_SERVER_REGIONS_DESCRIBE_H

#include "db/regions.h"
#include "region/region.h"

#include <jansson.h>

/* For the list of regions. It reads only counties, series and budget. */
json_t *region_summary_to_json(const RegionRecord *record, const Region *region);

/* The summary, with what the region has and what it lacks. */
json_t *region_detail_to_json(const RegionRecord *record, const Region *region);

#endif
