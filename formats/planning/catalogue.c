/* The rows of both models' settings as JSON. */
#include "formats/planning/request.h"
#include "formats/planning/result.h"
#include "plan/settings/row.h"

#include <math.h>

static const char *const TYPE_NAMES[] = {
    [SETTING_NUMBER] = "number",  [SETTING_INTEGER] = "integer", [SETTING_FLAG] = "boolean",
    [SETTING_TOGGLE] = "boolean", [SETTING_CHOICE] = "choice",   [SETTING_TEXT] = "text",
    [SETTING_OBJECT] = "object",  [SETTING_SWITCH] = "switch",   [SETTING_LIST] = "list",
};

static json_t *choices_to_json(const Setting *row) {
    json_t *choices = json_array();
    for (size_t i = 0; row->words != NULL && row->words[i] != NULL; i++) {
        json_array_append_new(
            choices, json_pack("{ss ss}", "value", row->words[i], "label", row->word_labels[i]));
    }
    return choices;
}

/* An optional row may have a fallback, which settling gives it. */
static json_t *default_to_json(const Setting *row) {
    double value =
        isnan(setting_default(row)) && row->fallback != 0 ? row->fallback : setting_default(row);
    if (isnan(value) || row->type == SETTING_OBJECT || row->type == SETTING_LIST ||
        row->type == SETTING_TEXT) {
        return json_null();
    }
    if (row->type == SETTING_CHOICE) {
        return json_string(row->words[(int)value]);
    }
    if (row->type == SETTING_INTEGER && value < row->min) {
        return json_string(row->words[(int)value - SETTING_FIRST_WORD]);
    }
    bool is_number = row->type == SETTING_NUMBER || row->type == SETTING_INTEGER;
    return is_number ? number_to_json(value) : json_boolean(value > 0);
}

/* The range of a list of numbers is that of each. */
static void add_range(json_t *object, const Setting *row) {
    const Setting *value = row->type == SETTING_LIST ? row->item : row;
    bool is_number = value->type == SETTING_NUMBER || value->type == SETTING_INTEGER;
    json_object_set_new(object, "item_type",
                        value != row ? json_string(TYPE_NAMES[value->type]) : json_null());
    set_number(object, "minimum", is_number ? value->min : NAN);
    set_number(object, "maximum", is_number ? value->max : NAN);
    json_object_set_new(object, "above_minimum", json_boolean(value->above_min));
}

static json_t *row_to_json(const SettingPath *setting) {
    const Setting *row = setting->row;
    json_t *object =
        json_pack("{ss ss ss ss? ss? ss? ss? ss? sb sb sb so}", "path", setting->path, "type",
                  TYPE_NAMES[row->type], "label", row->label, "unit", row->unit, "help", row->help,
                  "blank", row->blank, "section", setting->section, "rival", row->rival, "required",
                  row->presence == SETTING_REQUIRED, "lever", row->lever, "changes_score", false,
                  "choices", choices_to_json(row));
    add_range(object, row);
    json_object_set_new(object, "presets", json_array());
    json_object_set_new(object, "defaults", json_object());
    return object;
}

/* A setting that both have is listed once, in the first one's words. */
static void add_rows(Preset preset, json_t *by_path) {
    Arena arena = {0};
    SettingPaths paths = setting_paths_of(PLAN_MODELS[preset]->settings, &arena);
    for (const SettingPath *setting = paths.items; setting < paths.items + paths.count; setting++) {
        if (json_object_get(by_path, setting->path) == NULL) {
            json_object_set_new(by_path, setting->path, row_to_json(setting));
        }
        json_t *row = json_object_get(by_path, setting->path);
        if (!setting->keeps_score) {
            json_object_set_new(row, "changes_score", json_true());
        }
        json_array_append_new(json_object_get(row, "presets"), json_string(PRESET_NAMES[preset]));
        json_object_set_new(json_object_get(row, "defaults"), PRESET_NAMES[preset],
                            default_to_json(setting->row));
    }
    arena_free(&arena);
}

json_t *plan_settings_catalogue(void) {
    json_t *rows = json_array();
    json_t *catalogue = json_pack("{so}", "settings", rows);
    json_t *by_path = json_object();
    for (Preset preset = 0; preset < PRESET_COUNT; preset++) {
        add_rows(preset, by_path);
        if (PLAN_MODELS[preset]->describe != NULL) {
            PLAN_MODELS[preset]->describe(catalogue);
        }
    }
    const char *path;
    json_t *row;
    json_object_foreach(by_path, path, row) {
        json_array_append(rows, row);
    }
    json_decref(by_path);
    return catalogue;
}
