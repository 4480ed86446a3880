/* Requests to and from the structs that tables of settings describe.
 *
 * null means the same as leaving a field out, and what is unset is echoed as null. So decoding
 * an echo gives back the same struct. */
#ifndef HAVEN_FORMATS_SETTINGS_SETTINGS_H
#define HAVEN_FORMATS_SETTINGS_SETTINGS_H

#include "base/arena.h"
#include "base/error.h"
#include "plan/settings/row.h"

#include <jansson.h>
#include <stddef.h>

/* One table and the struct that it describes. A request may be made of several. */
typedef struct {
    const Setting *table;
    void *values;
} SettingGroup;

/* Fills every group's struct. On failure `error` lists each bad or unknown field. */
bool settings_decode(const json_t *request, const SettingGroup *groups, size_t group_count,
                     Arena *arena, Error *error);

/* Sets a member of `object` for each row of `table`. */
void settings_echo(const Setting *table, const void *values, json_t *object);

/* A new object with those members of `object` that `table` has a row for. */
json_t *settings_pick(const Setting *table, const json_t *object);

/* The two halves of a message about a bad setting. What it takes: "a whole number from 1 to 40". */
const char *setting_expectation(const Setting *setting, Arena *arena);

/* What it was given: "41", "the text \"eight\"", "a list of 3". */
const char *setting_quotation(const json_t *value, Arena *arena);

/* nearest.c: the known name that a mistyped one most likely stands for. */

/* Start it as {.typed = ...}, then offer each known name. */
typedef struct {
    const char *typed;
    const char *name; /* the nearest so far, or NULL */
    size_t distance;
} NearestName;

void nearest_name_offer(NearestName *nearest, const char *name);

#endif
