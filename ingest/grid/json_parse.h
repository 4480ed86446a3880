/* Parsing an uploaded JSON file, within the limits. */
#ifndef HAVEN_INGEST_GRID_JSON_PARSE_H
#define HAVEN_INGEST_GRID_JSON_PARSE_H

#include "base/error.h"

#include <jansson.h>

/* Objects that follow one another, as in JSON Lines, come back as one list. NULL on failure. */
json_t *json_parse_file(const char *text, size_t size, Error *error);

#endif
