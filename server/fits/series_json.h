/* The years that a stored fit observed, read back. */
#ifndef HAVEN_SERVER_FITS_SERIES_JSON_H
#define HAVEN_SERVER_FITS_SERIES_JSON_H

#include "model/series.h"

#include <jansson.h>

bool series_from_json(const json_t *rows, Series *series, Error *error);

#endif
