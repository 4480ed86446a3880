/* The settings that a frontier can vary, which are those whose rows say so, in a solve's request.
 */
#ifndef HAVEN_FORMATS_ANALYSES_LEVERS_H
#define HAVEN_FORMATS_ANALYSES_LEVERS_H

#include "base/error.h"
#include "plan/settings/row.h"

#include <jansson.h>

typedef struct {
    char path[ERROR_NAME_SIZE]; /* such as "rules.evenness"; a list's item is there by position */
    const Setting *row;
} Lever;

/* Finds a lever of the request's preset by its path, in which an id may stand for a programme, or
 * by the path's last name. An item of a list must be one that `request` has, so a request that is
 * to vary one of the usual programmes is given them. Fails at `/vary/field`. */
bool lever_find(const char *name, json_t *request, Lever *lever, Error *error);

/* A copy of `request` with the lever at `value`, or left out if that is NULL, and without any field
 * that would contradict it. */
json_t *lever_set(const Lever *lever, const json_t *request, const json_t *value);

/* Whether the request gives the lever a value, or its rival one. */
bool lever_is_set(const Lever *lever, const json_t *request);

/* The solve's request for one of the values of a frontier's stored request. */
json_t *frontier_case_request(const json_t *request, const json_t *value);

#endif
