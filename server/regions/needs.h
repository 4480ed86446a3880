/* What a fit and a plan need of a region, what it lacks of that, and where to get it. */
#ifndef HAVEN_SERVER_REGIONS_NEEDS_H
#define HAVEN_SERVER_REGIONS_NEEDS_H

#include "region/region.h"

#include <jansson.h>

/* Whether a request with nothing but the region would be accepted. */
bool region_can_fit(const Region *region);
bool region_can_solve(const Region *region);

/* [{input, needed_for, message, source, url, fips}], of what stops a fit or a solve; or, if
 * `optional`, of what would make one better. */
json_t *region_lacks_to_json(const Region *region, bool optional);

#endif
