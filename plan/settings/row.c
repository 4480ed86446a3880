#include "plan/settings/row.h"

#include <math.h>

const char *const PRESET_NAMES[] = {"paper", "practical", "lives", NULL};

double setting_default(const Setting *setting, Preset preset) {
    if (setting->by_preset != NULL) {
        return setting->by_preset[preset];
    }
    return setting->presence == SETTING_DEFAULTED ? setting->fallback : NAN;
}

void setting_reset(const Setting *setting, Preset preset, void *slot) {
    double value = setting_default(setting, preset);
    switch (setting->type) {
    case SETTING_NUMBER:
        *(double *)slot = value;
        break;
    case SETTING_INTEGER:
    case SETTING_CHOICE:
    case SETTING_TOGGLE:
        *(int *)slot = isnan(value) ? SETTING_UNSET : (int)value;
        break;
    case SETTING_FLAG:
        *(bool *)slot = value > 0;
        break;
    case SETTING_TEXT:
        *(const char **)slot = NULL;
        break;
    case SETTING_SWITCH:
        *(bool *)slot = value > 0;
        settings_reset(setting->fields, preset, slot);
        break;
    case SETTING_OBJECT:
        settings_reset(setting->fields, preset, slot);
        break;
    case SETTING_LIST:
        *(SettingList *)slot = (SettingList){0};
        break;
    }
}

void settings_reset(const Setting *table, Preset preset, void *values) {
    for (const Setting *setting = table; setting->name != NULL; setting++) {
        setting_reset(setting, preset, (char *)values + setting->offset);
    }
}
