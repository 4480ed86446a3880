/* A plan as a map layer. */
#ifndef HAVEN_SERVER_EXPORTS_GEOJSON_H
#define HAVEN_SERVER_EXPORTS_GEOJSON_H

#include "server/analyses/cases.h"

#define MEDIA_TYPE_GEOJSON "application/geo+json"

/* A feature for each county, with the columns of plan.csv as its properties. The geometry is the
 * county's uploaded shape, else its uploaded centre, else the built-in centre, else null. */
json_t *plan_to_geojson(const Case *exported);

#endif
