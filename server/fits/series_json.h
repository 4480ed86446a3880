/* A region's series, between its JSON table and the model's struct. */
#ifndef HAVEN_SERVER_FITS_SERIES_JSON_H
#define HAVEN_SERVER_FITS_SERIES_JSON_H

#include "model/series.h"

#include <jansson.h>

/* `table` is {"series": [...]} or that list itself. NULL gives an empty series. */
bool series_from_json(const json_t *table, Series *series, Error *error);

#endif
