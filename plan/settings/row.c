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

/* FNV-1a. */
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size) {
    static const uint64_t PRIME = 0x100000001b3;
    for (size_t b = 0; b < size; b++) {
        hash = (hash ^ ((const unsigned char *)bytes)[b]) * PRIME;
    }
    return hash;
}

static uint64_t hash_text(uint64_t hash, const char *text) {
    return text != NULL ? hash_bytes(hash, text, strlen(text) + 1) : ~hash;
}

static uint64_t hash_value(uint64_t hash, const Setting *setting, const void *slot);

static uint64_t hash_list(uint64_t hash, const Setting *setting, const SettingList *list) {
    hash = hash_bytes(hash, &list->count, sizeof list->count);
    for (size_t i = 0; i < list->count; i++) {
        const void *item = (const char *)list->items + i * setting->item_size;
        hash = hash_value(hash, setting->item, item);
        hash = setting->keyed && !list->single ? hash_text(hash, ((const KeyedNumber *)item)->key)
                                               : hash;
    }
    return hash;
}

static uint64_t hash_value(uint64_t hash, const Setting *setting, const void *slot) {
    for (const Setting *field = setting->fields; field != NULL && field->name != NULL; field++) {
        hash = hash_value(hash, field, (const char *)slot + field->offset);
    }
    switch (setting->type) {
    case SETTING_NUMBER:
        return isnan(*(const double *)slot) ? ~hash : hash_bytes(hash, slot, sizeof(double));
    case SETTING_FLAG:
    case SETTING_SWITCH:
        return hash_bytes(hash, slot, sizeof(bool));
    case SETTING_TEXT:
        return hash_text(hash, *(const char *const *)slot);
    case SETTING_LIST:
        return hash_list(hash, setting, slot);
    case SETTING_OBJECT:
        return hash;
    default:
        return hash_bytes(hash, slot, sizeof(int));
    }
}

uint64_t settings_hash(const Setting *table, const void *values) {
    static const uint64_t OFFSET_BASIS = 0xcbf29ce484222325;
    return hash_value(OFFSET_BASIS, &(Setting){.type = SETTING_OBJECT, .fields = table}, values);
}
