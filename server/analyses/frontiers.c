/* The job that solves once for each value of one setting. */
#include "server/analyses/analyses.h"

#include "base/text.h"
#include "formats/analyses/analyses.h"
#include "formats/exports/dotted.h"
#include "plan/paper/faults.h"
#include "server/planning/planning.h"

#include <string.h>

enum {
    MAX_VALUES = 50
};

typedef struct {
    const char *field;
    SettingList values; /* of doubles */
} Vary;

static const Setting VALUE = {.type = SETTING_NUMBER, .max = MAX_DOLLARS};

static const Setting VARY_SETTINGS[] = {
    {SETTING(Vary, field), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(Vary, values), SETTING_LIST, SETTING_REQUIRED, .min = 1, .max = MAX_VALUES,
     .item = &VALUE, .item_size = sizeof(double)},
    {0},
};

static const Setting FRONTIER_SETTINGS[] = {
    {.name = "vary", .type = SETTING_OBJECT, SETTING_REQUIRED, .fields = VARY_SETTINGS},
    {0},
};

static const json_t *value_at(const json_t *request, size_t index) {
    return json_array_get(member_at(request, "vary.values"), index);
}

static bool decode_vary(const json_t *fields, const SettingGroup *group, Arena *arena,
                        Error *error) {
    json_t *alone = json_pack("{s:O?}", "vary", json_object_get(fields, "vary"));
    bool decoded = settings_decode(alone, group, 1, arena, error);
    json_decref(alone);
    return decoded;
}

/* The user wrote no such field as the lever's, so its faults point to the value instead. */
static void blame_value(const Lever *lever, size_t index, Arena *arena, Error *error) {
    const char *pointer = pointer_of(lever->path, arena);
    for (size_t i = 0; i < error->place_count; i++) {
        ErrorPlace *place = &error->places[i];
        if (strcmp(fault_pointer(place), pointer) == 0) {
            text_format(place->pointer, sizeof place->pointer, "/vary/values/%zu", index);
        }
    }
}

static bool check_values(const json_t *fields, const Lever *lever, const SettingGroup *group,
                         Arena *arena, Error *error) {
    /* A value of the lever's own is overruled, but a bad one is still a mistake. */
    if (lever_is_set(lever, fields) && plan_request_decode(fields, group, arena, error) == NULL) {
        return false;
    }
    for (size_t i = 0; value_at(fields, i) != NULL; i++) {
        json_t *varied = lever_set(lever, fields, value_at(fields, i));
        bool valid = plan_request_decode(varied, group, arena, error) != NULL;
        json_decref(varied);
        if (!valid) {
            blame_value(lever, i, arena, error);
            return false;
        }
    }
    return true;
}

/* The first value stands in for the lever, which the region need not have a default for. */
static json_t *submit(Submission *submission, const Lever *lever, const SettingGroup *group,
                      Arena *arena, Error *error) {
    json_t *fields = submission->fields;
    json_t *first = lever_set(lever, fields, value_at(fields, 0));
    json_object_set_new(json_object_get(first, "vary"), "field", json_string(lever->path));
    json_object_clear(fields);
    json_object_update_new(fields, first);

    Planning planning = {0};
    json_t *echo = planning_submit(&planning, submission, group, error);
    size_t values = json_array_size(member_at(fields, "vary.values"));
    json_t *request = NULL;
    if (echo == NULL) {
        blame_value(lever, 0, arena, error);
    } else if (check_result_size(planning.scenario->county_count * values, echo, "/vary/values",
                                 error)) {
        request = lever_set(lever, echo, NULL);
    }
    json_decref(echo);
    planning_free(&planning);
    return request;
}

static json_t *decode(Submission *submission, Error *error) {
    Arena arena = {0};
    Vary vary;
    SettingGroup group = {FRONTIER_SETTINGS, &vary};
    Lever lever;
    json_t *request = NULL;
    if (planning_prepare(submission, error) &&
        decode_vary(submission->fields, &group, &arena, error) &&
        lever_find(vary.field, submission->fields, &lever, error) &&
        check_values(submission->fields, &lever, &group, &arena, error)) {
        request = submit(submission, &lever, &group, &arena, error);
    }
    arena_free(&arena);
    return request;
}

static size_t split(const json_t *request) {
    return json_array_size(member_at(request, "vary.values"));
}

static json_t *run_task(const Task *task, Error *error) {
    json_t *request = frontier_case_request(task->request, value_at(task->request, task->index));
    Planning planning = {0};
    json_t *row = NULL;
    if (planning_open(&planning, request, task->snapshot, task->monitor, error)) {
        row = planning.model->solve(planning.scenario, RESULT_IN_ANALYSIS, task->monitor, error);
    }
    planning_free(&planning);
    json_decref(request);
    return row;
}

static json_t *gather(const Gathering *gathering, Error *error) {
    (void)error;
    json_t *rows = json_array();
    for (size_t i = 0; i < gathering->count; i++) {
        json_t *row = json_pack("{so so}", "id", json_sprintf("%zu", i), "value",
                                json_deep_copy(value_at(gathering->request, i)));
        json_array_append_new(rows, with_outcome(row, &gathering->outcomes[i]));
    }
    frontier_add_steps(rows);
    return json_pack("{ss so}", "field", text_at(gathering->request, "vary.field"), "rows", rows);
}

const JobKind FRONTIER_KIND = {
    .name = "frontier",
    .collection = "frontiers",
    .own_fields = (const char *const[]){"vary", NULL},
    .decode = decode,
    .split = split,
    .run_task = run_task,
    .gather = gather,
};
