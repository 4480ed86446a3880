#include "plan/settings/row.h"

#include <math.h>
#include <string.h>

double setting_default(const Setting *setting) {
    return setting->presence == SETTING_DEFAULTED ? setting->fallback : NAN;
}

void setting_reset(const Setting *setting, void *slot) {
    double value = setting_default(setting);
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
        settings_reset(setting->fields, slot);
        break;
    case SETTING_OBJECT:
        settings_reset(setting->fields, slot);
        break;
    case SETTING_LIST:
        *(SettingList *)slot = (SettingList){0};
        break;
    }
}

void settings_reset(const Setting *table, void *values) {
    for (const Setting *setting = table; setting->name != NULL; setting++) {
        setting_reset(setting, (char *)values + setting->offset);
    }
}

const Setting *setting_named(const Setting *table, const char *name) {
    while (table->name != NULL && strcmp(table->name, name) != 0) {
        table++;
    }
    return table->name != NULL ? table : NULL;
}
