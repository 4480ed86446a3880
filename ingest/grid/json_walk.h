/* An uploaded JSON file, one item at a time.
 *
 * A parsed value takes over ten times the room of its text. So the outer lists and objects are only
 * walked, and jansson parses their items, each of which is released before the next. */
#ifndef HAVEN_INGEST_GRID_JSON_WALK_H
#define HAVEN_INGEST_GRID_JSON_WALK_H

#include "base/error.h"

#include <jansson.h>

/* The text of one value. */
typedef struct {
    const char *start;
    size_t size;
} JsonSpan;

typedef struct {
    const char *file; /* its start, from which lines are counted */
    const char *at;
    const char *end;
    char closer; /* of the list or object, or 0 for values that merely follow one another */
    size_t count;
    json_t *key; /* of the member last found */
    Error *error;
} JsonWalk;

/* Over the values of a whole file: one, or one a line. Fails past the limits on size. */
bool json_walk_file(const char *text, size_t size, JsonWalk *walk, Error *error);

/* Over the items of a list, or the members of an object, that `outer` has found. */
JsonWalk json_walk_into(const JsonWalk *outer, JsonSpan span);

/* False at the end, or with the error set. An object's walk is to be taken to one of these. */
bool json_walk_next(JsonWalk *walk, JsonSpan *span);

/* NULL, with the error set, where it is not valid. */
json_t *json_walk_parse(const JsonWalk *walk, JsonSpan span);

#endif
