/* The values inside nested JSON, by dotted paths such as "change_pct.oud". */
#ifndef HAVEN_FORMATS_EXPORTS_DOTTED_H
#define HAVEN_FORMATS_EXPORTS_DOTTED_H

#include "base/arena.h"

#include <jansson.h>

/* Borrowed; NULL where there is no such member. The path goes through objects only. */
const json_t *member_at(const json_t *object, const char *path);

/* NAN, and NULL, for anything of another type. */
double number_at(const json_t *object, const char *path);
const char *text_at(const json_t *object, const char *path);

/* Takes over `value`, and makes the objects on the way to it. */
void set_member_at(json_t *object, const char *path, json_t *value);

/* "/change_pct/oud", of "change_pct.oud". */
const char *pointer_of(const char *path, Arena *arena);

/* "oud", of "change_pct.oud". */
const char *last_name(const char *path);

/* A new object with every single value of `object` under its path, such as "rules.counties.0.fips".
 * A list that holds no object is one value. */
json_t *flattened(const json_t *object);

#endif
