#include "formats/settings/settings.h"

#include "base/text.h"

#include <math.h>

enum {
    QUOTED_TEXT_SIZE = 48
};

static Figure limit(double value) {
    if (value == round(value)) {
        return figure_count(value);
    }
    Figure figure;
    text_format(figure.text, sizeof figure.text, "%g", value);
    return figure;
}

static const char *range(const Setting *setting, const char *noun, Arena *arena) {
    if (setting->above_min) {
        return arena_format(arena, "%s above %s and at most %s", noun, limit(setting->min).text,
                            limit(setting->max).text);
    }
    if (setting->type == SETTING_INTEGER) {
        /* Ungrouped, since it may be a year. */
        return arena_format(arena, "%s from %.0f to %.0f", noun, setting->min, setting->max);
    }
    return arena_format(arena, "%s from %s to %s", noun, limit(setting->min).text,
                        limit(setting->max).text);
}

static const char *or_words(const char *text, const char *const *words, Arena *arena) {
    for (size_t i = 0; words != NULL && words[i] != NULL; i++) {
        const char *joint = words[i + 1] == NULL ? " or " : ", ";
        text = arena_format(arena, "%s%s\"%s\"", text, text[0] == '\0' ? "" : joint, words[i]);
    }
    return text;
}

static const char *list_expectation(const Setting *setting, Arena *arena) {
    return arena_format(arena, "%sa list of %s to %s items",
                        setting->single_allowed ? "one value or " : "", limit(setting->min).text,
                        limit(setting->max).text);
}

const char *setting_expectation(const Setting *setting, Arena *arena) {
    switch (setting->type) {
    case SETTING_NUMBER:
        return range(setting, "a number", arena);
    case SETTING_INTEGER:
        return or_words(range(setting, "a whole number", arena), setting->words, arena);
    case SETTING_FLAG:
    case SETTING_TOGGLE:
        return "true or false";
    case SETTING_CHOICE:
        return or_words("", setting->words, arena);
    case SETTING_TEXT:
        return "text in quotes";
    case SETTING_OBJECT:
        return "an object";
    case SETTING_SWITCH:
        return "true, false or an object";
    case SETTING_LIST:
        return or_words(list_expectation(setting, arena), setting->words, arena);
    }
    return "given";
}

const char *setting_quotation(const json_t *value, Arena *arena) {
    if (json_is_number(value)) {
        return arena_format(arena, "%.15g", json_number_value(value));
    }
    if (json_is_string(value)) {
        char text[QUOTED_TEXT_SIZE];
        text_format(text, sizeof text, "%s", json_string_value(value));
        return arena_format(arena, "the text \"%s\"", text);
    }
    if (json_is_array(value)) {
        return arena_format(arena, "a list of %zu", json_array_size(value));
    }
    if (json_is_boolean(value)) {
        return json_is_true(value) ? "true" : "false";
    }
    return json_is_object(value) ? "an object" : "null";
}
