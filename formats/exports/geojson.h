/* A plan as a map layer. */
#ifndef HAVEN_FORMATS_EXPORTS_GEOJSON_H
#define HAVEN_FORMATS_EXPORTS_GEOJSON_H

#include "formats/analyses/case.h"

#define MEDIA_TYPE_GEOJSON "application/geo+json"

/* A feature for each county, with the columns of plan.csv as its properties. The geometry is the
 * county's uploaded shape, else its uploaded centre, else the built-in centre, else null.
 * `counties` and `shapes` are the region's tables; either may be NULL. */
json_t *plan_to_geojson(const Case *exported, const json_t *counties, const json_t *shapes);

#endif
