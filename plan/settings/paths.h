/* The rows of a table by dotted path, such as "rules.evenness" or "limits.*.min_share". */
#ifndef HAVEN_PLAN_SETTINGS_PATHS_H
#define HAVEN_PLAN_SETTINGS_PATHS_H

#include "base/arena.h"
#include "plan/settings/row.h"

/* A row, with what it has from the rows around it. */
typedef struct {
    const char *path; /* "*" stands for any item of a list */
    const Setting *row;
    bool keeps_score;
    const char *section;
} SettingPath;

typedef struct {
    SettingPath *items; /* an object or a list comes before its members */
    size_t count;
    size_t capacity;
} SettingPaths;

SettingPaths setting_paths_of(const Setting *table, Arena *arena);

/* NULL where there is no such setting. Any step of `path` matches a "*". */
const SettingPath *setting_paths_find(const SettingPaths *paths, const char *path);

#endif
