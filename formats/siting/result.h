/* A siting's result as JSON, and its sites and tracts as rows for CSV and GeoJSON. */
#ifndef HAVEN_FORMATS_SITING_RESULT_H
#define HAVEN_FORMATS_SITING_RESULT_H

#include "plan/siting/siting.h"

#include <jansson.h>

json_t *siting_result_to_json(const SitingResult *result);

/* A row for each tract, with the `sites` of a stored result open. */
json_t *siting_tract_rows(const SitingStudy *study, const json_t *sites);

/* A FeatureCollection with a point for each row, at its latitude and longitude. */
json_t *rows_to_points(const json_t *rows);

#endif
