/* An uploaded JSON file, split into items that jansson can parse one at a time. */
#ifndef HAVEN_INGEST_GRID_JSON_ITEMS_H
#define HAVEN_INGEST_GRID_JSON_ITEMS_H

#include "base/json_tokens.h"

#include <jansson.h>

typedef struct {
    const char *file; /* its start, from which lines are counted */
    Error *error;
    JsonSpan *spans;
    size_t count;
    size_t capacity;
    json_t *keys; /* the index of each member of an object, in order */
} JsonItems;

/* The values of a whole file: one, or one a line. Fails on bad syntax, and past the limits.
 * After either of these, look at the error, and free the items whatever it is. */
JsonItems json_items_of_file(const char *text, size_t size, Error *error);

/* The items of a list, or the members of an object, within `outer`. */
JsonItems json_items_within(const JsonItems *outer, JsonSpan span);

/* Empty where there is none. */
JsonSpan json_items_member(const JsonItems *items, const char *key);

/* NULL, with the error set, where it is not valid. */
json_t *json_items_parse(const JsonItems *items, JsonSpan span);

void json_items_free(JsonItems *items);

#endif
