/* The settings of a solve that a frontier can vary. */
#ifndef HAVEN_SERVER_ANALYSES_LEVERS_H
#define HAVEN_SERVER_ANALYSES_LEVERS_H

#include "base/error.h"

#include <jansson.h>

/* A lever's dotted path in a solve's request, such as "rules.svi_priority". */
typedef struct {
    char path[ERROR_NAME_SIZE];
} Lever;

/* Finds a lever by its path or its short name. A group's floor must be one that `request` has.
 * Fails at `/vary/field`. */
bool lever_find(const char *name, const json_t *request, Lever *lever, Error *error);

/* A copy of `request` with the lever at `value`, and without any field that would contradict it. */
json_t *lever_set(const char *path, const json_t *request, const json_t *value);

/* Whether the request gives the lever a value, under either of its names. */
bool lever_is_set(const char *path, const json_t *request);

/* The solve's request for one of the values of a frontier's stored request. */
json_t *frontier_case_request(const json_t *request, const json_t *value);

#endif
