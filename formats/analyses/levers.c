#include "formats/analyses/analyses.h"

#include "base/text.h"
#include "formats/exports/dotted.h"
#include "formats/planning/request.h"
#include "formats/settings/settings.h"
#include "plan/settings/row.h"

#include <stdlib.h>
#include <string.h>

enum {
    DECIMAL = 10
};

static const char POINTER[] = "/vary/field";

/* A request that leaves out a list with usual items is given their ids, from which they inherit. */
static void add_usual_items(json_t *request, const char *list) {
    json_t *defaults = plan_request_defaults(plan_model_of(request));
    const json_t *usual = member_at(defaults, list);
    if (json_array_size(usual) > 0) {
        json_t *items = json_array();
        for (size_t i = 0; i < json_array_size(usual); i++) {
            json_array_append_new(items,
                                  json_pack("{ss}", "id", text_at(json_array_get(usual, i), "id")));
        }
        set_member_at(request, list, items);
    }
    json_decref(defaults);
}

/* `name` is a path through an item of a list, or a last name, which does for a list of one. */
static bool find_item(const char *name, const SettingPath *setting, json_t *request, Arena *arena,
                      Lever *lever, Error *error) {
    const char *list = arena_text(arena, setting->path, strcspn(setting->path, "*") - 1);
    const char *member = setting->row->name;
    if (member_at(request, list) == NULL) {
        add_usual_items(request, list);
    }
    const json_t *items = member_at(request, list);
    size_t count = json_array_size(items);
    for (size_t i = 0; i < count; i++) {
        const char *id = text_at(json_array_get(items, i), "id");
        text_format(lever->path, sizeof lever->path, "%s.%zu.%s", list, i, member);
        if (strcmp(name, lever->path) == 0 || (count == 1 && strcmp(name, member) == 0) ||
            (id != NULL && strcmp(name, arena_format(arena, "%s.%s.%s", list, id, member)) == 0)) {
            return true;
        }
    }
    return FAIL_AT_FIELD(error, POINTER,
                         "To vary \"%s\", list its item in \"%s\" (this request has %zu) and name "
                         "it by its place there, from 0, or by its id if it has one: \"%s.0.%s\".",
                         member, list, count, list, member);
}

static const SettingPath *find_setting(const char *name, const json_t *request, Arena *arena,
                                       Error *error) {
    SettingPaths paths = setting_paths_of(plan_model_of(request)->settings, arena);
    const SettingPath *by_path = setting_paths_find(&paths, name);
    NearestName nearest = {.typed = name};
    for (size_t i = 0; i < paths.count; i++) {
        const SettingPath *setting = &paths.items[i];
        if (!setting->row->lever) {
            continue;
        }
        if (setting == by_path || strcmp(name, setting->row->name) == 0) {
            return setting;
        }
        nearest_name_offer(&nearest, strchr(name, '.') ? setting->path : setting->row->name);
    }
    error_add_field(error, POINTER,
                    "A frontier cannot vary \"%.100s\" under this preset. Did you mean \"%s\"?",
                    name, nearest.name);
    return NULL;
}

bool lever_find(const char *name, json_t *request, Lever *lever, Error *error) {
    Arena arena = {0};
    const SettingPath *setting = find_setting(name, request, &arena, error);
    bool found = setting != NULL;
    if (found) {
        lever->row = setting->row;
        text_format(lever->path, sizeof lever->path, "%s", setting->path);
        found = strchr(setting->path, '*') == NULL ||
                find_item(name, setting, request, &arena, lever, error);
    }
    arena_free(&arena);
    return found;
}

/* The object or list called `name` in `parent`. A switch, or what is left out, becomes an object.
 * NULL where the request has something else, which its decoder will refuse. */
static json_t *enter(json_t *parent, const char *name) {
    if (json_is_array(parent)) {
        return json_array_get(parent, strtoul(name, NULL, DECIMAL));
    }
    json_t *child = json_object_get(parent, name);
    if (child == NULL || json_is_null(child) || json_is_boolean(child)) {
        json_object_set_new(parent, name, json_object());
    }
    return json_object_get(parent, name);
}

json_t *lever_set(const Lever *lever, const json_t *request, const json_t *value) {
    json_t *changed = json_deep_copy(request);
    if (lever->row->rival != NULL) {
        json_object_del(changed, lever->row->rival);
    }
    Lever steps = *lever;
    char *rest = steps.path;
    json_t *parent = changed;
    while (strchr(rest, '.') != NULL) {
        parent = enter(parent, strsep(&rest, "."));
    }
    if (value != NULL) {
        json_object_set_new(parent, rest, json_deep_copy(value));
    } else {
        json_object_del(parent, rest);
    }
    return changed;
}

bool lever_is_set(const Lever *lever, const json_t *request) {
    const json_t *own = member_at(request, lever->path);
    return (own != NULL && !json_is_null(own)) ||
           (lever->row->rival != NULL && json_object_get(request, lever->row->rival) != NULL);
}

json_t *frontier_case_request(const json_t *request, const json_t *value) {
    /* A stored frontier may vary a setting that has since been removed. */
    static const Setting REMOVED = {0};
    Arena arena = {0};
    SettingPaths paths = setting_paths_of(plan_model_of(request)->settings, &arena);
    const SettingPath *setting = setting_paths_find(&paths, text_at(request, "vary.field"));
    Lever lever = {.row = setting != NULL ? setting->row : &REMOVED};
    text_format(lever.path, sizeof lever.path, "%s", text_at(request, "vary.field"));
    arena_free(&arena);

    json_t *varied = lever_set(&lever, request, value);
    json_object_del(varied, "vary");
    return varied;
}
