#include "formats/planning/request.h"

#include <string.h>

Preset plan_request_preset(const json_t *fields) {
    const char *name = json_string_value(json_object_get(fields, "preset"));
    for (Preset preset = 0; name != NULL && preset < PRESET_COUNT; preset++) {
        if (strcmp(name, PRESET_NAMES[preset]) == 0) {
            return preset;
        }
    }
    return PRESET_PAPER;
}

bool plan_request_decode(const json_t *fields, const SettingGroup *extra, Arena *arena,
                         PlanSettings *settings, Error *error) {
    SettingGroup groups[] = {{PLAN_SETTINGS, settings}, extra != NULL ? *extra : (SettingGroup){0}};
    size_t count = extra != NULL ? 2 : 1;
    return settings_decode_under(plan_request_preset(fields), fields, groups, count, arena,
                                 error) &&
           plan_settings_settle(settings, arena, error);
}

bool plan_request_read(const json_t *fields, Arena *arena, PlanSettings *settings, Error *error) {
    json_t *own = settings_pick(PLAN_SETTINGS, fields);
    bool decoded = plan_request_decode(own, NULL, arena, settings, error);
    json_decref(own);
    return decoded;
}

json_t *plan_request_echo(const PlanSettings *settings, const SettingGroup *extra) {
    json_t *echo = json_object();
    settings_echo_under(settings->preset, PLAN_SETTINGS, settings, echo);
    if (extra != NULL) {
        settings_echo_under(settings->preset, extra->table, extra->values, echo);
    }
    return echo;
}
