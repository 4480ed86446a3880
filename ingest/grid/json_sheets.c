#include "ingest/grid/formats.h"

#include "base/memory.h"
#include "base/text.h"
#include "ingest/grid/building.h"
#include "ingest/grid/json_parse.h"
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

/* Writes the row of keys, and fills `columns` with the column of each. */
static bool add_keys(GridFile *file, const json_t *items, json_t *columns, Error *error) {
    for (size_t i = 0; i < json_array_size(items); i++) {
        const char *key = NULL;
        json_t *value = NULL;
        json_object_foreach(json_array_get(items, i), key, value) {
            if (json_object_get(columns, key) != NULL) {
                continue;
            }
            size_t column = json_object_size(columns);
            if (column == GRID_MAX_COLUMNS) {
                return grid_refuse_size(error, GRID_MAX_COLUMNS, "different keys");
            }
            json_object_set_new(columns, key, json_integer((json_int_t)column));
            if (!grid_add_cell(file, 1, column, key, strlen(key), false, error)) {
                return false;
            }
        }
    }
    return true;
}

/* `cells` is scratch, empty before and after. */
static bool add_item(GridFile *file, size_t row_number, json_t *item, const json_t *columns,
                     const json_t **cells, Error *error) {
    size_t width = 0;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(item, key, value) {
        size_t column = (size_t)json_integer_value(json_object_get(columns, key));
        cells[column] = value;
        width = column >= width ? column + 1 : width;
    }
    bool added = true;
    for (size_t column = 0; column < width; column++) {
        if (cells[column] != NULL) {
            added = added && add_value(file, row_number, column, cells[column], error);
            cells[column] = NULL;
        }
    }
    return added;
}

static bool refuse_item(const char *pointer, size_t index, const char *expected, Error *error) {
    char place[ERROR_NAME_SIZE];
    text_format(place, sizeof place, "%s/%zu", pointer, index);
    return FAIL_AT_FIELD(error, place, "%s must be %s.", place, expected);
}

static bool add_objects(GridFile *file, Sheet *sheet, const json_t *items, Error *error) {
    sheet->from_json = true;
    json_t *columns = json_object();
    const json_t **cells = allocate(GRID_MAX_COLUMNS, sizeof(const json_t *));
    bool added = add_keys(file, items, columns, error);
    for (size_t i = 0; added && i < json_array_size(items); i++) {
        json_t *item = json_array_get(items, i);
        added = json_is_object(item)
                    ? add_item(file, FIRST_ITEM_ROW + i, item, columns, cells, error)
                    : refuse_item(sheet->pointer, i, "an object", error);
    }
    free(cells);
    json_decref(columns);
    return added;
}

static bool add_rows(GridFile *file, const Sheet *sheet, const json_t *rows, Error *error) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (!json_is_array(row)) {
            return refuse_item(sheet->pointer, i, "a list, like the rows before it", error);
        }
        for (size_t column = 0; column < json_array_size(row); column++) {
            if (!add_value(file, i + 1, column, json_array_get(row, column), error)) {
                return false;
            }
        }
    }
    return true;
}

/* `key` is the member of the whole file that holds the list or object, or empty. */
static bool add_table(GridFile *file, const char *key, json_t *table, Error *error) {
    Sheet *sheet = grid_add_sheet(file, key, error);
    if (sheet == NULL) {
        return false;
    }
    text_format(sheet->pointer, sizeof sheet->pointer, "%s%s", key[0] != '\0' ? "/" : "", key);
    if (json_is_array(table)) {
        return json_is_array(json_array_get(table, 0)) ? add_rows(file, sheet, table, error)
                                                       : add_objects(file, sheet, table, error);
    }
    sheet->single_item = true;
    json_t *items = json_pack("[O]", table);
    bool added = add_objects(file, sheet, items, error);
    json_decref(items);
    return added;
}

static bool is_table(const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    return json_is_object(value) || json_is_object(first) || json_is_array(first) ||
           (json_is_array(value) && first == NULL);
}

/* Each list or object is a sheet, and the plain members together are one more. */
static bool add_members(GridFile *file, json_t *object, Error *error) {
    json_t *plain = json_object();
    bool added = true;
    const char *key = NULL;
    json_t *value = NULL;
    json_object_foreach(object, key, value) {
        if (is_table(value)) {
            added = added && add_table(file, key, value, error);
        } else {
            json_object_set(plain, key, value);
        }
    }
    added = added && add_table(file, "", plain, error);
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

static bool add_features(GridFile *file, const json_t *features, Error *error) {
    file->is_geojson = true;
    json_t *rows = json_array();
    for (size_t i = 0; i < json_array_size(features); i++) {
        json_array_append_new(rows, feature_labels(json_array_get(features, i)));
    }
    bool added = add_table(file, "features", rows, error);
    json_decref(rows);
    return added;
}

bool json_sheets_read(const char *text, size_t size, GridFile *file, Error *error) {
    file->json = json_parse_file(text, size, error);
    if (file->json == NULL) {
        return false;
    }
    const char *type = json_string_value(json_object_get(file->json, "type"));
    if (type != NULL && strcmp(type, "Topology") == 0) {
        return FAIL(error, ERROR_INVALID, "unsupported_file",
                    "This is TopoJSON. Convert it to a GeoJSON FeatureCollection.");
    }
    if (type != NULL && strcmp(type, "Feature") == 0) {
        file->json = json_pack("{s:[o]}", "features", file->json);
    }
    const json_t *features = json_object_get(file->json, "features");
    if (json_is_array(features)) {
        return add_features(file, features, error);
    }
    return json_is_array(file->json) ? add_table(file, "", file->json, error)
                                     : add_members(file, file->json, error);
}
