#include "formats/planning/catalogue.h"

#include "formats/planning/request.h"
#include "formats/planning/result_parts.h"
#include "plan/settings/paths.h"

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
static json_t *default_to_json(const Setting *row, Preset preset) {
    double value = isnan(setting_default(row, preset)) && row->fallback != 0
                       ? row->fallback
                       : setting_default(row, preset);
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

static void add_presets(json_t *object, const SettingPath *setting) {
    json_t *presets = json_array();
    json_t *defaults = json_object();
    for (Preset preset = 0; preset < PRESET_COUNT; preset++) {
        if (setting->presets & 1U << preset) {
            json_array_append_new(presets, json_string(PRESET_NAMES[preset]));
            json_object_set_new(defaults, PRESET_NAMES[preset],
                                default_to_json(setting->row, preset));
        }
    }
    json_object_set_new(object, "presets", presets);
    json_object_set_new(object, "defaults", defaults);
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
                  row->presence == SETTING_REQUIRED, "lever", row->lever, "changes_score",
                  !setting->keeps_score, "choices", choices_to_json(row));
    add_range(object, row);
    add_presets(object, setting);
    return object;
}

static json_t *usual_programmes(Arena *arena) {
    PlanSettings settings = plan_settings_for(PRESET_LIVES);
    Error none = {0};
    programmes_settle(&settings.programmes, arena, &none);
    json_t *echo = plan_request_echo(&settings, NULL);
    json_t *programmes = json_incref(json_object_get(echo, "programmes"));
    json_decref(echo);
    return programmes;
}

json_t *plan_settings_catalogue(void) {
    Arena arena = {0};
    SettingPaths paths = plan_setting_paths(&arena);
    json_t *rows = json_array();
    for (size_t i = 0; i < paths.count; i++) {
        json_array_append_new(rows, row_to_json(&paths.items[i]));
    }
    json_t *sources = json_array();
    for (const ProgrammeSource *row = PROGRAMME_SOURCES; row->programme != NULL; row++) {
        json_array_append_new(sources, json_pack("{ss ss ss}", "programme", row->programme,
                                                 "setting", row->setting, "source", row->source));
    }
    json_t *catalogue = json_pack("{so so so}", "settings", rows, "programmes",
                                  usual_programmes(&arena), "programme_sources", sources);
    arena_free(&arena);
    return catalogue;
}
