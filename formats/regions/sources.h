/* Where a region's values came from, as the API tells it. */
#ifndef HAVEN_FORMATS_REGIONS_SOURCES_H
#define HAVEN_FORMATS_REGIONS_SOURCES_H

#include "region/region.h"

#include <jansson.h>

/* {sources: [{table, field, file, kind, year, derived, note, rows}]}. An entry stands for all the
 * values of one field that share a source; `rows` has their codes, their years, or the positions of
 * sites. */
json_t *sources_to_json(Region *region);

#endif
