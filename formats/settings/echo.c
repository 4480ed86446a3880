#include "formats/settings/settings.h"

#include <math.h>

static const double LARGEST_EXACT_INTEGER = 9007199254740992.0;

static json_t *echo_value(const Setting *setting, const void *slot);

static json_t *echo_number(double number) {
    if (!isfinite(number)) {
        return json_null();
    }
    if (number == round(number) && fabs(number) < LARGEST_EXACT_INTEGER) {
        return json_integer((json_int_t)number);
    }
    return json_real(number);
}

static json_t *echo_integer(const Setting *setting, int integer) {
    if (integer == SETTING_UNSET) {
        return json_null();
    }
    if (setting->type == SETTING_TOGGLE) {
        return json_boolean(integer);
    }
    if (setting->type == SETTING_CHOICE) {
        return json_string(setting->words[integer]);
    }
    if (setting->words != NULL && integer < setting->min) {
        return json_string(setting->words[integer - SETTING_FIRST_WORD]);
    }
    return json_integer(integer);
}

static json_t *echo_object(const Setting *setting, const void *slot) {
    json_t *object = json_object();
    settings_echo(setting->fields, slot, object);
    return object;
}

/* Plain true where none of its fields is set. */
static json_t *echo_switch(const Setting *setting, const void *slot) {
    if (!*(const bool *)slot) {
        return json_false();
    }
    json_t *object = echo_object(setting, slot);
    for (const Setting *field = setting->fields; field->name != NULL; field++) {
        if (!json_is_null(json_object_get(object, field->name))) {
            return object;
        }
    }
    json_decref(object);
    return json_true();
}

static json_t *echo_list(const Setting *setting, const SettingList *list) {
    if (list->word != NULL) {
        return json_string(list->word);
    }
    if (list->single) {
        return echo_value(setting->item, list->items);
    }
    bool may_be_empty = list->given || (setting->presence == SETTING_DEFAULTED && setting->min < 1);
    if (list->count == 0 && !may_be_empty) {
        return json_null();
    }
    json_t *items = setting->keyed ? json_object() : json_array();
    for (size_t i = 0; i < list->count; i++) {
        const void *slot = (const char *)list->items + i * setting->item_size;
        if (setting->keyed) {
            json_object_set_new(items, ((const KeyedNumber *)slot)->key,
                                echo_value(setting->item, slot));
        } else {
            json_array_append_new(items, echo_value(setting->item, slot));
        }
    }
    return items;
}

/* NULL for text that is unset. */
static json_t *echo_value(const Setting *setting, const void *slot) {
    switch (setting->type) {
    case SETTING_NUMBER:
        return echo_number(*(const double *)slot);
    case SETTING_INTEGER:
    case SETTING_TOGGLE:
    case SETTING_CHOICE:
        return echo_integer(setting, *(const int *)slot);
    case SETTING_FLAG:
        return json_boolean(*(const bool *)slot);
    case SETTING_TEXT:
        return json_string(*(const char *const *)slot);
    case SETTING_OBJECT:
        return echo_object(setting, slot);
    case SETTING_SWITCH:
        return echo_switch(setting, slot);
    case SETTING_LIST:
        return echo_list(setting, slot);
    }
    return NULL;
}

void settings_echo(const Setting *table, const void *values, json_t *object) {
    for (const Setting *setting = table; setting->name != NULL; setting++) {
        json_t *value = echo_value(setting, (const char *)values + setting->offset);
        json_object_set_new(object, setting->name, value != NULL ? value : json_null());
    }
}

json_t *settings_pick(const Setting *table, const json_t *object) {
    json_t *picked = json_object();
    for (const Setting *setting = table; setting->name != NULL; setting++) {
        json_object_set(picked, setting->name, json_object_get(object, setting->name));
    }
    return picked;
}
