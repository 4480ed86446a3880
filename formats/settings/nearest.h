/* The known name that a mistyped one most likely stands for. */
#ifndef HAVEN_FORMATS_SETTINGS_NEAREST_H
#define HAVEN_FORMATS_SETTINGS_NEAREST_H

#include <stddef.h>

/* Start it as {.typed = ...}, then offer each known name. */
typedef struct {
    const char *typed;
    const char *name; /* the nearest so far, or NULL */
    size_t distance;
} NearestName;

void nearest_name_offer(NearestName *nearest, const char *name);

#endif
