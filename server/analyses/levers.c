#include "server/analyses/levers.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/exports/dotted.h"
#include "formats/settings/nearest.h"

#include <stdlib.h>
#include <string.h>

#define GROUP_FLOOR_PATH "rules.group_floors.%zu.min_budget_share"

enum {
    DECIMAL = 10
};

static const struct {
    const char *path;
    const char *short_name; /* or NULL */
    const char *rival;      /* a field that sets the same thing, or NULL */
} LEVERS[] = {
    {"quarterly_budget", NULL, "annual_budget"},
    {"annual_budget", NULL, "quarterly_budget"},
    {"new_facilities", NULL, NULL},
    {"d_min", NULL, NULL},
    {"d_max", NULL, NULL},
    {"max_decrease", NULL, NULL},
    {"treatment_cost", NULL, "medication_mix"},
    {"rules.svi_priority", "svi_priority", NULL},
    {"rules.base_share", "base_share", NULL},
    {"rules.county_patient_share", "county_patient_share", NULL},
    {"rules.patients_per_facility", "patients_per_facility", NULL},
    {"rules.patients_per_existing_facility", "patients_per_existing_facility", NULL},
    {"weights.deaths", NULL, NULL},
    {"weights.oud", NULL, NULL},
    {"weights.prescribing", NULL, NULL},
    {"weights.svi", NULL, NULL},
    {"weights.population", NULL, NULL},
    {"weights.over_allowance", NULL, NULL},
    {"weights.health_scale", NULL, NULL},
    {"what_if.death_rate_cut", "death_rate_cut", NULL},
    {"what_if.prescribing_cut", "prescribing_cut", NULL},
    {"robust.rho", NULL, NULL},
    {"spatial.radius_miles", NULL, NULL},
};

static bool is_one_of(const char *name, const char *first, const char *second) {
    return strcmp(name, first) == 0 || (second != NULL && strcmp(name, second) == 0);
}

static bool find_group_floor(const char *name, size_t group_count, Lever *lever) {
    if (group_count == 1 && is_one_of(name, "group_floor", "min_budget_share")) {
        text_format(lever->path, sizeof lever->path, GROUP_FLOOR_PATH, (size_t)0);
        return true;
    }
    for (size_t group = 0; group < group_count; group++) {
        text_format(lever->path, sizeof lever->path, GROUP_FLOOR_PATH, group);
        if (strcmp(name, lever->path) == 0) {
            return true;
        }
    }
    return false;
}

bool lever_find(const char *name, const json_t *request, Lever *lever, Error *error) {
    NearestName nearest = {.typed = name};
    for (size_t i = 0; i < COUNT_OF(LEVERS); i++) {
        if (is_one_of(name, LEVERS[i].path, LEVERS[i].short_name)) {
            text_format(lever->path, sizeof lever->path, "%s", LEVERS[i].path);
            return true;
        }
        nearest_name_offer(&nearest, LEVERS[i].short_name ? LEVERS[i].short_name : LEVERS[i].path);
    }

    const json_t *groups = json_object_get(json_object_get(request, "rules"), "group_floors");
    if (find_group_floor(name, json_array_size(groups), lever)) {
        return true;
    }
    if (strstr(name, "group") != NULL || strstr(name, "min_budget_share") != NULL) {
        return FAIL_AT_FIELD(error, "/vary/field",
                             "To vary a group's floor, list the group in \"rules.group_floors\" "
                             "(this request has %zu) and name it by its place there, from 0: "
                             "\"" GROUP_FLOOR_PATH "\".",
                             json_array_size(groups), (size_t)0);
    }
    return FAIL_AT_FIELD(error, "/vary/field",
                         "A frontier cannot vary \"%s\". Did you mean \"%s\"?", name, nearest.name);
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

json_t *lever_set(const char *path, const json_t *request, const json_t *value) {
    json_t *changed = json_deep_copy(request);
    for (size_t i = 0; i < COUNT_OF(LEVERS); i++) {
        if (LEVERS[i].rival != NULL && strcmp(path, LEVERS[i].path) == 0) {
            json_object_del(changed, LEVERS[i].rival);
        }
    }

    char steps[ERROR_NAME_SIZE];
    text_format(steps, sizeof steps, "%s", path);
    char *rest = steps;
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

bool lever_is_set(const char *path, const json_t *request) {
    const json_t *own = member_at(request, path);
    bool is_set = own != NULL && !json_is_null(own);
    for (size_t i = 0; i < COUNT_OF(LEVERS); i++) {
        if (LEVERS[i].rival != NULL && strcmp(path, LEVERS[i].path) == 0) {
            is_set = is_set || json_object_get(request, LEVERS[i].rival) != NULL;
        }
    }
    return is_set;
}

json_t *frontier_case_request(const json_t *request, const json_t *value) {
    const char *path =
        json_string_value(json_object_get(json_object_get(request, "vary"), "field"));
    json_t *varied = lever_set(path, request, value);
    json_object_del(varied, "vary");
    return varied;
}
