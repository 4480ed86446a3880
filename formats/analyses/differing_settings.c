#include "formats/analyses/analyses.h"

#include "formats/exports/dotted.h"
#include "formats/planning/request.h"

/* Settling a request makes two ways of saying one thing the same. */
static json_t *settled(const json_t *request) {
    Arena arena = {0};
    Error error = {0};
    const PlanSettings *settings = plan_request_read(request, &arena, &error);
    json_t *copy = json_copy((json_t *)request);
    if (settings != NULL) {
        json_object_update_new(copy, plan_request_echo(settings));
    }
    arena_free(&arena);
    return copy;
}

static json_t *settings_of(const Case *compared) {
    json_t *request = settled(compared->request);
    json_object_set(request, "parameters", json_object_get(compared->result, "parameters"));
    json_object_set(request, "start_year", (json_t *)member_at(compared->result, "start.year"));
    json_t *flat = flattened(request);

    /* A switch that is on is stored as the object of its own settings. */
    for (const Setting *row = plan_model_of(request)->settings; row->name != NULL; row++) {
        if (row->type == SETTING_SWITCH && json_is_object(json_object_get(request, row->name))) {
            json_object_set_new(flat, row->name, json_true());
        }
    }
    json_decref(request);
    return flat;
}

/* An empty list says no more than a setting that is absent. */
static json_t *value_of(const json_t *settings, const char *path) {
    json_t *value = json_object_get(settings, path);
    bool absent = value == NULL || (json_is_array(value) && json_array_size(value) == 0);
    return absent ? json_null() : value;
}

/* jansson tells 2 from 2.0. */
static bool are_equal(const json_t *left, const json_t *right) {
    bool are_numbers = json_is_number(left) && json_is_number(right);
    return are_numbers ? json_number_value(left) == json_number_value(right)
                       : json_equal(left, right);
}

json_t *differing_settings(const Case *cases, size_t count) {
    json_t *each = json_array();
    json_t *paths = json_object();
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(each, settings_of(&cases[i]));
        json_object_update(paths, json_array_get(each, i));
    }

    json_t *differing = json_array();
    const char *path;
    json_t *unused;
    json_object_foreach(paths, path, unused) {
        json_t *values = json_array();
        bool differs = false;
        for (size_t i = 0; i < count; i++) {
            json_array_append(values, value_of(json_array_get(each, i), path));
            differs |= !are_equal(json_array_get(values, i), json_array_get(values, 0));
        }
        if (differs) {
            json_array_append_new(differing,
                                  json_pack("{ss sO}", "setting", path, "values", values));
        }
        json_decref(values);
    }
    json_decref(paths);
    json_decref(each);
    return differing;
}
