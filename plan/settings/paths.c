#include "plan/settings/row.h"

#include <string.h>

static void add_table(SettingPaths *paths, const Setting *table, SettingPath outer, Arena *arena) {
    for (const Setting *row = table; row != NULL && row->name != NULL; row++) {
        SettingPath own = {
            .path = arena_format(arena, "%s%s", outer.path, row->name),
            .row = row,
            .keeps_score = row->keeps_score || outer.keeps_score,
            .section = row->section != NULL ? row->section : outer.section,
        };
        paths->items =
            arena_grow(arena, paths->items, &paths->capacity, paths->count + 1, sizeof own);
        paths->items[paths->count++] = own;

        bool is_list = row->type == SETTING_LIST;
        own.path = arena_format(arena, "%s.%s", own.path, is_list ? "*." : "");
        add_table(paths, is_list ? row->item->fields : row->fields, own, arena);
    }
}

SettingPaths setting_paths_of(const Setting *table, Arena *arena) {
    SettingPaths paths = {0};
    add_table(&paths, table, (SettingPath){.path = ""}, arena);
    return paths;
}

static bool matches(const char *pattern, const char *path) {
    for (; *pattern != '\0'; pattern++) {
        if (*pattern == '*') {
            path += strcspn(path, ".");
        } else if (*pattern != *path++) {
            return false;
        }
    }
    return *path == '\0';
}

const SettingPath *setting_paths_find(const SettingPaths *paths, const char *path) {
    for (size_t i = 0; i < paths->count; i++) {
        if (matches(paths->items[i].path, path)) {
            return &paths->items[i];
        }
    }
    return NULL;
}
