#include "ingest/grid/formats.h"

#include "base/memory.h"
#include "base/text.h"
#include "ingest/grid/building.h"
#include "ingest/grid/limits.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FIRST_ITEM_ROW = 2 /* the keys are in row 1 */
};

static Figure number_text(const json_t *number) {
    Figure figure;
    double value = json_number_value(number);
    snprintf(figure.text, sizeof figure.text, "%.15g", value);
    if (strtod(figure.text, NULL) != value) {
        snprintf(figure.text, sizeof figure.text, "%.17g", value);
    }
    return figure;
}

static bool add_value(GridFile *file, size_t row_number, size_t column, const json_t *value,
                      Error *error) {
    static const char *const OTHERS[] = {
        [JSON_OBJECT] = "{an object}", [JSON_ARRAY] = "[a list]", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",        [JSON_NULL] = "",
    };
    if (json_is_string(value)) {
        return grid_add_cell(file, row_number, column, json_string_value(value),
                             json_string_length(value), false, error);
    }
    if (json_is_number(value)) {
        Figure figure = number_text(value);
        return grid_add_cell(file, row_number, column, figure.text, strlen(figure.text), true,
                             error);
    }
    const char *text = OTHERS[json_typeof(value)];
    return grid_add_cell(file, row_number, column, text, strlen(text), false, error);
}

/* The columns of a list of objects, which grow as its items bring new keys. */
typedef struct {
    GridFile *file;
    json_t *columns;      /* the position of each key */
    const json_t **cells; /* scratch, empty between items */
    size_t item_count;
    Error *error;
} Objects;

static Objects objects_start(GridFile *file, Error *error) {
    file->sheets[file->sheet_count - 1].from_json = true;
    return (Objects){file, json_object(), allocate(GRID_MAX_COLUMNS, sizeof(json_t *)), 0, error};
}

static size_t column_of(Objects *objects, const char *key) {
    const json_t *known = json_object_get(objects->columns, key);
    size_t next = json_object_size(objects->columns);
    if (known == NULL) {
        json_object_set_new(objects->columns, key, json_integer((json_int_t)next));
    }
    return known != NULL ? (size_t)json_integer_value(known) : next;
}

static bool objects_add(Objects *objects, json_t *item) {
    size_t row_number = FIRST_ITEM_ROW + objects->item_count++;
    size_t width = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(item, key, value) {
        size_t column = column_of(objects, key);
        if (column == GRID_MAX_COLUMNS) {
            return grid_refuse_size(objects->error, GRID_MAX_COLUMNS, "different keys");
        }
        objects->cells[column] = value;
        width = column >= width ? column + 1 : width;
    }
    bool added = true;
    for (size_t column = 0; column < width; column++) {
        const json_t *cell = objects->cells[column];
        added = added && (cell == NULL ||
                          add_value(objects->file, row_number, column, cell, objects->error));
        objects->cells[column] = NULL;
    }
    return added;
}

/* The row of keys is known last, and goes first. */
static bool objects_finish(Objects *objects) {
    Sheet *sheet = &objects->file->sheets[objects->file->sheet_count - 1];
    size_t rows = sheet->row_count;
    const char *key = NULL;
    json_t *column = NULL;
    json_object_foreach(objects->columns, key, column) {
        if (!error_is_set(objects->error)) {
            grid_add_cell(objects->file, FIRST_ITEM_ROW + objects->item_count,
                          (size_t)json_integer_value(column), key, strlen(key), false,
                          objects->error);
        }
    }
    if (sheet->row_count > rows) {
        sheet_raise_last_row(sheet);
    }
    free(objects->cells);
    json_decref(objects->columns);
    return !error_is_set(objects->error);
}

static bool refuse_item(const char *pointer, size_t index, const char *expected, Error *error) {
    char place[ERROR_NAME_SIZE];
    text_format(place, sizeof place, "%s/%zu", pointer, index);
    return FAIL_AT_FIELD(error, place, "%s must be %s.", place, expected);
}

static bool add_objects(GridFile *file, const Sheet *sheet, JsonWalk *items) {
    Objects objects = objects_start(file, items->error);
    for (JsonSpan span; json_walk_next(items, &span);) {
        json_t *item = json_walk_parse(items, span);
        if (json_is_object(item)) {
            objects_add(&objects, item);
        } else if (item != NULL) {
            refuse_item(sheet->pointer, items->count - 1, "an object", items->error);
        }
        json_decref(item);
    }
    return objects_finish(&objects);
}

static bool add_rows(GridFile *file, const Sheet *sheet, JsonWalk *rows) {
    Error *error = rows->error;
    for (JsonSpan span; json_walk_next(rows, &span);) {
        json_t *row = json_walk_parse(rows, span);
        if (row != NULL && !json_is_array(row)) {
            refuse_item(sheet->pointer, rows->count - 1, "a list, like the rows before it", error);
        }
        for (size_t i = 0; i < json_array_size(row) && !error_is_set(error); i++) {
            add_value(file, rows->count, i, json_array_get(row, i), error);
        }
        json_decref(row);
    }
    return !error_is_set(error);
}

/* `key` is the member of the whole file that holds the list or object, or empty. */
static Sheet *add_sheet(GridFile *file, const char *key, Error *error) {
    Sheet *sheet = grid_add_sheet(file, key, error);
    if (sheet != NULL) {
        text_format(sheet->pointer, sizeof sheet->pointer, "%s%s", key[0] != '\0' ? "/" : "", key);
    }
    return sheet;
}

/* The character that a list's first item starts with, or 0. */
static char first_item(JsonWalk items) {
    JsonSpan first;
    return (char)(json_walk_next(&items, &first) ? first.start[0] : '\0');
}

static bool add_list(GridFile *file, const char *key, JsonWalk items) {
    Sheet *sheet = add_sheet(file, key, items.error);
    return sheet != NULL && (first_item(items) == '[' ? add_rows(file, sheet, &items)
                                                      : add_objects(file, sheet, &items));
}

static bool add_single(GridFile *file, const char *key, json_t *object, Error *error) {
    Sheet *sheet = add_sheet(file, key, error);
    if (sheet == NULL) {
        return false;
    }
    sheet->single_item = true;
    Objects objects = objects_start(file, error);
    objects_add(&objects, object);
    return objects_finish(&objects);
}

static bool is_list_of_rows(const JsonWalk *outer, JsonSpan span) {
    return span.start[0] == '[' && strchr("{[", first_item(json_walk_into(outer, span))) != NULL;
}

/* Each list or object is a sheet, and the plain members together are one more. */
static bool add_members(GridFile *file, JsonWalk members) {
    json_t *plain = json_object();
    for (JsonSpan span; json_walk_next(&members, &span);) {
        const char *key = json_string_value(members.key);
        if (is_list_of_rows(&members, span)) {
            add_list(file, key, json_walk_into(&members, span));
            continue;
        }
        json_t *value = json_walk_parse(&members, span);
        if (json_is_object(value)) {
            add_single(file, key, value, members.error);
        } else if (value != NULL) {
            json_object_set(plain, key, value);
        }
        json_decref(value);
    }
    bool added = !error_is_set(members.error) && add_single(file, "", plain, members.error);
    json_decref(plain);
    return added;
}

/* What may say which county a feature is. Every feature gets a row, even one with no properties. */
static json_t *feature_labels(const json_t *feature) {
    json_t *labels = json_object();
    json_object_update(labels, json_object_get(feature, "properties"));
    json_object_set_new(labels, "feature", json_true());
    if (json_object_get(feature, "fips") != NULL) {
        json_object_set(labels, "fips", json_object_get(feature, "fips"));
    }
    if (json_object_get(feature, "id") != NULL) {
        json_object_set(labels, "feature id", json_object_get(feature, "id"));
    }
    return labels;
}

static json_t *feature_without_geometry(const JsonWalk *features, JsonSpan span) {
    if (span.start[0] != '{') {
        return json_walk_parse(features, span);
    }
    json_t *feature = json_object();
    JsonWalk members = json_walk_into(features, span);
    for (JsonSpan member; json_walk_next(&members, &member);) {
        const char *key = json_string_value(members.key);
        if (strcmp(key, "geometry") != 0) {
            json_object_set_new(feature, key, json_walk_parse(&members, member));
        }
    }
    return feature;
}

/* A shape is parsed once its county is known to be wanted, so the file keeps its text. */
static bool add_features(GridFile *file, JsonWalk features) {
    if (add_sheet(file, "features", features.error) == NULL) {
        return false;
    }
    const char *start = features.at;
    size_t size = (size_t)(features.end - start);
    file->is_geojson = true;
    file->feature_text = memcpy(allocate(size + 1, 1), start, size);
    Objects objects = objects_start(file, features.error);
    for (JsonSpan span; json_walk_next(&features, &span);) {
        file->features =
            grow(file->features, &file->feature_capacity, features.count, sizeof(JsonSpan));
        file->features[features.count - 1] =
            (JsonSpan){file->feature_text + (span.start - start), span.size};
        json_t *feature = feature_without_geometry(&features, span);
        json_t *labels = feature_labels(feature);
        objects_add(&objects, labels);
        json_decref(labels);
        json_decref(feature);
    }
    return objects_finish(&objects);
}

/* The members that tell GeoJSON from a table. A span is empty where there is none. */
typedef struct {
    JsonSpan type;
    JsonSpan features;
} Signs;

static Signs find_signs(JsonWalk members) {
    Signs signs = {0};
    json_t *seen = json_object();
    for (JsonSpan span; json_walk_next(&members, &span);) {
        const char *key = json_string_value(members.key);
        if (json_object_get(seen, key) != NULL) {
            error_describe(members.error, ERROR_MALFORMED, "invalid_json",
                           "The file is not valid JSON: duplicate object key \"%s\".", key);
        }
        json_object_set_new(seen, key, json_true());
        signs.type = strcmp(key, "type") == 0 ? span : signs.type;
        signs.features = strcmp(key, "features") == 0 ? span : signs.features;
    }
    json_decref(seen);
    return signs;
}

static bool span_is(JsonSpan span, const char *text) {
    return span.size == strlen(text) && memcmp(span.start, text, span.size) == 0;
}

/* `whole` walks the file, whose only value is `object`. */
static bool add_object(GridFile *file, JsonWalk whole, JsonSpan object) {
    Signs signs = find_signs(json_walk_into(&whole, object));
    if (error_is_set(whole.error)) {
        return false;
    }
    if (span_is(signs.type, "\"Topology\"")) {
        return FAIL(whole.error, ERROR_INVALID, "unsupported_file",
                    "This is TopoJSON. Convert it to a GeoJSON FeatureCollection.");
    }
    if (span_is(signs.type, "\"Feature\"")) {
        return add_features(file, whole);
    }
    if (signs.features.size > 0 && signs.features.start[0] == '[') {
        return add_features(file, json_walk_into(&whole, signs.features));
    }
    return add_members(file, json_walk_into(&whole, object));
}

bool json_sheets_read(const char *text, size_t size, GridFile *file, Error *error) {
    file->is_json = true;
    JsonWalk whole;
    if (!json_walk_file(text, size, &whole, error)) {
        return false;
    }
    JsonWalk ahead = whole;
    JsonSpan first = {text, size};
    JsonSpan second;
    bool has_several = json_walk_next(&ahead, &first) && json_walk_next(&ahead, &second);
    if (error_is_set(error)) {
        return false;
    }
    if (has_several) {
        return add_list(file, "", whole);
    }
    return first.start[0] == '[' ? add_list(file, "", json_walk_into(&whole, first))
                                 : add_object(file, whole, first);
}
