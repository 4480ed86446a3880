#include "formats/settings/settings.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Error *error;
} Decoder;

/* Where a value is in the request. The request itself is NULL. */
typedef struct Path {
    const struct Path *parent;
    const char *name; /* or NULL for an item of a list */
    size_t index;
} Path;

/* For programs and for people. */
typedef struct {
    char pointer[ERROR_NAME_SIZE]; /* /rules/counties/0/fips */
    char label[ERROR_NAME_SIZE];   /* rules.counties[0].fips */
} PathText;

static void decode_value(const Decoder *decoder, const Setting *setting, const json_t *value,
                         const Path *path, void *slot);

static PathText path_text(const Path *path) {
    PathText text = path->parent != NULL ? path_text(path->parent) : (PathText){0};
    if (path->name == NULL) {
        text_append(text.pointer, sizeof text.pointer, "/%zu", path->index);
        text_append(text.label, sizeof text.label, "[%zu]", path->index);
        return text;
    }
    char escaped[2 * ERROR_NAME_SIZE] = {0};
    size_t length = 0;
    for (const char *c = path->name; *c != '\0' && length + 2 < sizeof escaped; c++) {
        if (*c == '~' || *c == '/') {
            escaped[length++] = '~';
            escaped[length++] = *c == '~' ? '0' : '1';
        } else {
            escaped[length++] = *c;
        }
    }
    text_append(text.pointer, sizeof text.pointer, "/%s", escaped);
    text_append(text.label, sizeof text.label, "%s%s", path->parent != NULL ? "." : "", path->name);
    return text;
}

/* The name of the object in `groups` that has a field called `name`, or NULL. */
static const char *object_holding(const SettingGroup *groups, size_t count, const char *name) {
    for (size_t g = 0; g < count; g++) {
        for (const Setting *outer = groups[g].table; outer->name != NULL; outer++) {
            if (outer->fields != NULL && setting_named(outer->fields, name) != NULL) {
                return outer->name;
            }
        }
    }
    return NULL;
}

static void check_known(const Decoder *decoder, const SettingGroup *groups, size_t count,
                        const Path *parent, const char *name) {
    for (size_t g = 0; g < count; g++) {
        if (setting_named(groups[g].table, name) != NULL) {
            return;
        }
    }
    NearestName nearest = {.typed = name};
    for (size_t g = 0; g < count; g++) {
        for (const Setting *setting = groups[g].table; setting->name != NULL; setting++) {
            nearest_name_offer(&nearest, setting->name);
        }
    }
    PathText path = path_text(&(Path){parent, .name = name});
    const char *holder = object_holding(groups, count, name);
    if (holder != NULL) {
        error_add_field(decoder->error, path.pointer,
                        "Unknown field \"%s\". It belongs inside \"%s\".", path.label, holder);
    } else {
        error_add_field(decoder->error, path.pointer, "Unknown field \"%s\". Did you mean \"%s\"?",
                        path.label, nearest.name != NULL ? nearest.name : "");
    }
}

static void decode_member(const Decoder *decoder, const Setting *setting, const json_t *object,
                          const Path *parent, void *values) {
    const json_t *value = json_object_get(object, setting->name);
    bool given = value != NULL && !json_is_null(value);
    Path path = {parent, .name = setting->name};
    if (given) {
        decode_value(decoder, setting, value, &path, (char *)values + setting->offset);
    } else if (setting->presence == SETTING_REQUIRED) {
        PathText text = path_text(&path);
        error_add_field(decoder->error, text.pointer, "\"%s\" is required.", text.label);
    }
}

static void decode_groups(const Decoder *decoder, const SettingGroup *groups, size_t count,
                          const json_t *object, const Path *path) {
    const char *name;
    const json_t *value;
    json_object_foreach((json_t *)object, name, value) {
        check_known(decoder, groups, count, path, name);
    }
    for (size_t g = 0; g < count; g++) {
        for (const Setting *setting = groups[g].table; setting->name != NULL; setting++) {
            decode_member(decoder, setting, object, path, groups[g].values);
        }
    }
}

static bool in_range(const Setting *setting, double number) {
    bool high_enough = setting->above_min ? number > setting->min : number >= setting->min;
    return high_enough && number <= setting->max;
}

static bool find_word(const Setting *setting, const json_t *value, int *index) {
    const char *text = json_string_value(value);
    for (int i = 0; text != NULL && setting->words != NULL && setting->words[i] != NULL; i++) {
        if (strcmp(setting->words[i], text) == 0) {
            *index = i;
            return true;
        }
    }
    return false;
}

static bool read_integer(const Setting *setting, const json_t *value, int *integer) {
    int word;
    if (find_word(setting, value, &word)) {
        *integer = SETTING_FIRST_WORD + word;
        return true;
    }
    double number = json_number_value(value);
    if (!json_is_number(value) || number != round(number) || !in_range(setting, number)) {
        return false;
    }
    *integer = (int)number;
    return true;
}

static bool read_object(const Decoder *decoder, const Setting *setting, const json_t *value,
                        const Path *path, void *slot) {
    if (!json_is_object(value)) {
        return false;
    }
    decode_groups(decoder, &(SettingGroup){setting->fields, slot}, 1, value, path);
    return true;
}

static bool read_list(const Decoder *decoder, const Setting *setting, const json_t *value,
                      const Path *path, SettingList *list) {
    int word;
    list->given = true;
    if (find_word(setting, value, &word)) {
        list->word = setting->words[word];
        return true;
    }
    bool single = setting->keyed ? !json_is_object(value) : !json_is_array(value);
    size_t count = single ? 1 : json_array_size(value) + json_object_size(value);
    if (single ? !setting->single_allowed : !in_range(setting, (double)count)) {
        return false;
    }
    list->single = single;
    list->count = count;
    list->items = arena_allocate(decoder->arena, count, setting->item_size);
    void *member = single ? NULL : json_object_iter((json_t *)value);
    for (size_t i = 0; i < count; i++) {
        void *slot = (char *)list->items + i * setting->item_size;
        const json_t *item = single ? value : json_array_get(value, i);
        Path place = single ? *path : (Path){path, .index = i};
        if (member != NULL) {
            ((KeyedNumber *)slot)->key =
                arena_format(decoder->arena, "%s", json_object_iter_key(member));
            item = json_object_iter_value(member);
            place.name = json_object_iter_key(member);
            member = json_object_iter_next((json_t *)value, member);
        }
        setting_reset(setting->item, slot);
        decode_value(decoder, setting->item, item, &place, slot);
    }
    return true;
}

/* False where the value itself is of the wrong type or out of range. */
static bool read_value(const Decoder *decoder, const Setting *setting, const json_t *value,
                       const Path *path, void *slot) {
    switch (setting->type) {
    case SETTING_NUMBER:
        *(double *)slot = json_number_value(value);
        return json_is_number(value) && in_range(setting, json_number_value(value));
    case SETTING_INTEGER:
        return read_integer(setting, value, slot);
    case SETTING_FLAG:
        *(bool *)slot = json_is_true(value);
        return json_is_boolean(value);
    case SETTING_TOGGLE:
        *(int *)slot = json_is_true(value);
        return json_is_boolean(value);
    case SETTING_CHOICE:
        return find_word(setting, value, slot);
    case SETTING_TEXT:
        if (json_is_string(value)) {
            *(const char **)slot =
                arena_text(decoder->arena, json_string_value(value), json_string_length(value));
        }
        return json_is_string(value);
    case SETTING_OBJECT:
        return read_object(decoder, setting, value, path, slot);
    case SETTING_SWITCH:
        *(bool *)slot = !json_is_false(value);
        return json_is_boolean(value) || read_object(decoder, setting, value, path, slot);
    case SETTING_LIST:
        return read_list(decoder, setting, value, path, slot);
    }
    return true;
}

static void decode_value(const Decoder *decoder, const Setting *setting, const json_t *value,
                         const Path *path, void *slot) {
    if (!read_value(decoder, setting, value, path, slot)) {
        Arena words = {0};
        PathText text = path_text(path);
        error_add_field(decoder->error, text.pointer, "\"%s\" must be %s, not %s.", text.label,
                        setting_expectation(setting, &words), setting_quotation(value, &words));
        arena_free(&words);
    }
}

bool settings_decode(const json_t *request, const SettingGroup *groups, size_t group_count,
                     Arena *arena, Error *error) {
    for (size_t g = 0; g < group_count; g++) {
        settings_reset(groups[g].table, groups[g].values);
    }
    if (!json_is_object(request)) {
        return FAIL_AT_FIELD(error, "", "The request must be a JSON object.");
    }
    decode_groups(&(Decoder){arena, error}, groups, group_count, request, NULL);

    size_t faults = error->place_count + error->places_left_out;
    if (faults > 1) {
        error_describe(error, error->kind, error->code, "%s The request has %zu faults in all.",
                       error->detail, faults);
    }
    return !error_is_set(error);
}
