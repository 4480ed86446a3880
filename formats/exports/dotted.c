#include "formats/exports/dotted.h"

#include "base/arena.h"
#include "formats/json/values.h"

#include <string.h>

const json_t *member_at(const json_t *object, const char *path) {
    const char *dot = strchr(path, '.');
    if (dot == NULL) {
        return json_object_get(object, path);
    }
    return member_at(json_object_getn(object, path, (size_t)(dot - path)), dot + 1);
}

double number_at(const json_t *object, const char *path) {
    return number_from_json(member_at(object, path));
}

const char *text_at(const json_t *object, const char *path) {
    return json_string_value(member_at(object, path));
}

void set_member_at(json_t *object, const char *path, json_t *value) {
    const char *dot = strchr(path, '.');
    if (dot == NULL) {
        json_object_set_new(object, path, value);
        return;
    }
    size_t length = (size_t)(dot - path);
    if (json_object_getn(object, path, length) == NULL) {
        json_object_setn_new(object, path, length, json_object());
    }
    set_member_at(json_object_getn(object, path, length), dot + 1, value);
}

const char *last_name(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot == NULL ? path : dot + 1;
}

static void add_values(json_t *flat, Arena *arena, const char *path, const json_t *value) {
    if (json_is_object(value)) {
        const char *name;
        json_t *member;
        json_object_foreach((json_t *)value, name, member) {
            const char *below = path == NULL ? name : arena_format(arena, "%s.%s", path, name);
            add_values(flat, arena, below, member);
        }
    } else if (json_is_object(json_array_get(value, 0))) {
        for (size_t i = 0; i < json_array_size(value); i++) {
            const char *below = arena_format(arena, "%s.%zu", path, i);
            add_values(flat, arena, below, json_array_get(value, i));
        }
    } else {
        json_object_set(flat, path, (json_t *)value);
    }
}

json_t *flattened(const json_t *object) {
    Arena arena = {0};
    json_t *flat = json_object();
    add_values(flat, &arena, NULL, object);
    arena_free(&arena);
    return flat;
}

const char *pointer_of(const char *path, Arena *arena) {
    char *pointer = arena_format(arena, "/%s", path);
    for (char *dot = strchr(pointer, '.'); dot != NULL; dot = strchr(dot, '.')) {
        *dot = '/';
    }
    return pointer;
}
