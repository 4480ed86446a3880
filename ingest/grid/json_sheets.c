#include "ingest/grid/building.h"

#include "ingest/grid/json_items.h"

#include <stdio.h>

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
static void objects_finish(Objects *objects) {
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
}

static bool refuse_item(const char *pointer, size_t index, const char *expected, Error *error) {
    char place[ERROR_NAME_SIZE];
    text_format(place, sizeof place, "%s/%zu", pointer, index);
    return FAIL_AT_FIELD(error, place, "%s must be %s.", place, expected);
}

static bool has_item(const JsonItems *items, size_t index) {
    return index < items->count && !error_is_set(items->error);
}

static void add_objects(GridFile *file, const Sheet *sheet, const JsonItems *items) {
    Objects objects = objects_start(file, items->error);
    for (size_t i = 0; has_item(items, i); i++) {
        json_t *item = json_items_parse(items, items->spans[i]);
        if (json_is_object(item)) {
            objects_add(&objects, item);
        } else if (item != NULL) {
            refuse_item(sheet->pointer, i, "an object", items->error);
        }
        json_decref(item);
    }
    objects_finish(&objects);
}

static void add_rows(GridFile *file, const Sheet *sheet, const JsonItems *rows) {
    Error *error = rows->error;
    for (size_t r = 0; has_item(rows, r); r++) {
        json_t *row = json_items_parse(rows, rows->spans[r]);
        if (row != NULL && !json_is_array(row)) {
            refuse_item(sheet->pointer, r, "a list, like the rows before it", error);
        }
        for (size_t i = 0; i < json_array_size(row) && !error_is_set(error); i++) {
            add_value(file, r + 1, i, json_array_get(row, i), error);
        }
        json_decref(row);
    }
}

/* `key` is the member of the whole file that holds the list or object, or empty. */
static Sheet *add_sheet(GridFile *file, const char *key, Error *error) {
    Sheet *sheet = grid_add_sheet(file, key, error);
    if (sheet != NULL) {
        text_format(sheet->pointer, sizeof sheet->pointer, "%s%s", key[0] != '\0' ? "/" : "", key);
    }
    return sheet;
}

static void add_list(GridFile *file, const char *key, const JsonItems *items) {
    Sheet *sheet = error_is_set(items->error) ? NULL : add_sheet(file, key, items->error);
    if (sheet != NULL) {
        bool has_rows = items->count > 0 && items->spans[0].start[0] == '[';
        (has_rows ? add_rows : add_objects)(file, sheet, items);
    }
}

static void add_single(GridFile *file, const char *key, json_t *object, Error *error) {
    Sheet *sheet = error_is_set(error) ? NULL : add_sheet(file, key, error);
    if (sheet != NULL) {
        sheet->single_item = true;
        Objects objects = objects_start(file, error);
        objects_add(&objects, object);
        objects_finish(&objects);
    }
}

/* A list that is empty, or starts with an object or a list. */
static bool is_list_of_rows(JsonSpan span) {
    const char *inside = span.start + 1;
    return span.start[0] == '[' && strchr("{[]", inside[strspn(inside, " \t\r\n")]) != NULL;
}

/* Each list or object is a sheet, and the plain members together are one more. */
static void add_members(GridFile *file, const JsonItems *members) {
    json_t *plain = json_object();
    const char *key = NULL;
    json_t *index = NULL;
    json_object_foreach(members->keys, key, index) {
        if (error_is_set(members->error)) {
            break;
        }
        JsonSpan span = json_items_member(members, key);
        if (is_list_of_rows(span)) {
            JsonItems rows = json_items_within(members, span);
            add_list(file, key, &rows);
            json_items_free(&rows);
            continue;
        }
        json_t *value = json_items_parse(members, span);
        if (json_is_object(value)) {
            add_single(file, key, value, members->error);
        } else if (value != NULL) {
            json_object_set(plain, key, value);
        }
        json_decref(value);
    }
    add_single(file, "", plain, members->error);
    json_decref(plain);
}

static json_t *parse_member(const JsonItems *members, const char *key) {
    JsonSpan span = json_items_member(members, key);
    return span.size > 0 ? json_items_parse(members, span) : NULL;
}

/* What may say which county a feature is. Every feature gets a row, even one with no properties. */
static json_t *feature_labels(const JsonItems *features, JsonSpan feature) {
    JsonItems members = json_items_within(features, feature);
    json_t *labels = json_object();
    json_object_update_new(labels, parse_member(&members, "properties"));
    json_object_set_new(labels, "feature", json_true());
    json_object_set_new(labels, "fips", parse_member(&members, "fips"));
    json_object_set_new(labels, "feature id", parse_member(&members, "id"));
    json_items_free(&members);
    return labels;
}

/* A shape is parsed once its county is known to be wanted, so the file keeps the `text` of all. */
static void add_features(GridFile *file, JsonSpan text, const JsonItems *features) {
    if (error_is_set(features->error) || add_sheet(file, "features", features->error) == NULL) {
        return;
    }
    file->is_geojson = true;
    file->feature_text = memcpy(allocate(text.size + 1, 1), text.start, text.size);
    file->features = allocate(features->count, sizeof(JsonSpan));
    Objects objects = objects_start(file, features->error);
    for (size_t i = 0; has_item(features, i); i++) {
        JsonSpan span = features->spans[i];
        file->features[i] = (JsonSpan){file->feature_text + (span.start - text.start), span.size};
        json_t *labels = feature_labels(features, span);
        objects_add(&objects, labels);
        json_decref(labels);
    }
    objects_finish(&objects);
}

static bool span_is(JsonSpan span, const char *text) {
    return span.size == strlen(text) && memcmp(span.start, text, span.size) == 0;
}

/* `whole` holds the file's one value. */
static void add_only_value(GridFile *file, const JsonItems *whole) {
    JsonSpan value = whole->spans[0];
    JsonItems items = json_items_within(whole, value);
    JsonSpan type = json_items_member(&items, "type");
    JsonSpan listed = json_items_member(&items, "features");
    if (value.start[0] == '[') {
        add_list(file, "", &items);
    } else if (span_is(type, "\"Topology\"")) {
        error_describe(whole->error, ERROR_INVALID, "unsupported_file",
                       "This is TopoJSON. Convert it to a GeoJSON FeatureCollection.");
    } else if (span_is(type, "\"Feature\"")) {
        add_features(file, value, whole);
    } else if (listed.start[0] == '[') {
        JsonItems features = json_items_within(whole, listed);
        add_features(file, listed, &features);
        json_items_free(&features);
    } else {
        add_members(file, &items);
    }
    json_items_free(&items);
}

bool json_sheets_read(const char *text, size_t size, GridFile *file, Error *error) {
    file->is_json = true;
    JsonItems whole = json_items_of_file(text, size, error);
    if (whole.count == 1 && !error_is_set(error)) {
        add_only_value(file, &whole);
    } else {
        add_list(file, "", &whole);
    }
    json_items_free(&whole);
    return !error_is_set(error);
}
