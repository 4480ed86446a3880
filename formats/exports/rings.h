/* Polygons as RFC 7946 wants them. */
#ifndef HAVEN_FORMATS_EXPORTS_RINGS_H
#define HAVEN_FORMATS_EXPORTS_RINGS_H

#include <jansson.h>

/* A copy of a GeoJSON geometry in which every ring is closed, outer rings run anticlockwise and
 * holes clockwise, and longitudes lie within 180 degrees either way. A polygon that crosses the
 * antimeridian becomes one on each side. */
json_t *geometry_to_rfc7946(const json_t *geometry);

#endif
