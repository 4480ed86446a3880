/* GeoJSON. Its sheet has a row of properties for each feature. */
#include "ingest/own/table.h"

#include <jansson.h>

enum {
    SMALLEST_RING = 4,    /* a triangle, with its first point again */
    MOST_LONGITUDE = 360, /* some maps carry the Aleutians past 180 */
    MOST_LATITUDE = 90,
    COORDINATE_DIGITS = 15,
};

/* These return what is wrong, or NULL. */
static const char *ring_fault(const json_t *ring) {
    if (json_array_size(ring) < SMALLEST_RING) {
        return "Each ring of a polygon needs at least four points.";
    }
    for (size_t i = 0; i < json_array_size(ring); i++) {
        const json_t *longitude = json_array_get(json_array_get(ring, i), 0);
        const json_t *latitude = json_array_get(json_array_get(ring, i), 1);
        if (!json_is_number(longitude) || !json_is_number(latitude)) {
            return "Each point must be [longitude, latitude], in numbers.";
        }
        if (fabs(json_number_value(longitude)) > MOST_LONGITUDE ||
            fabs(json_number_value(latitude)) > MOST_LATITUDE) {
            return "A point is not [longitude, latitude] in degrees. Export the map in WGS 84 "
                   "(EPSG:4326).";
        }
    }
    return NULL;
}

static const char *list_fault(const json_t *list, const char *(*item_fault)(const json_t *)) {
    const char *fault = json_array_size(list) == 0 ? "The polygon has no coordinates." : NULL;
    for (size_t i = 0; i < json_array_size(list) && fault == NULL; i++) {
        fault = item_fault(json_array_get(list, i));
    }
    return fault;
}

static const char *polygon_fault(const json_t *rings) {
    return list_fault(rings, ring_fault);
}

static const char *geometry_fault(const json_t *geometry) {
    const char *type = json_string_value(json_object_get(geometry, "type"));
    const json_t *coordinates = json_object_get(geometry, "coordinates");
    if (type != NULL && strcmp(type, "Polygon") == 0) {
        return polygon_fault(coordinates);
    }
    if (type != NULL && strcmp(type, "MultiPolygon") == 0) {
        return list_fault(coordinates, polygon_fault);
    }
    return "A county's geometry must be a Polygon or a MultiPolygon.";
}

/* Fixed-width exports pad names with them, and stored JSON may have none. */
static void blank_zero_bytes(char *json) {
    static const char ZERO[] = "\\u0000";
    static const char SPACE[] = "\\u0020";
    for (char *at = strchr(json, '\\'); at != NULL; at = strchr(at + 2, '\\')) {
        if (strncmp(at, ZERO, sizeof ZERO - 1) == 0) {
            memcpy(at, SPACE, sizeof SPACE - 1);
        }
    }
}

/* The feature with its own properties, and `fips` as the county table has it. */
static const char *feature_text(Arena *arena, const json_t *feature, const char *fips) {
    json_t *properties = json_object();
    json_object_update(properties, json_object_get(feature, "properties"));
    json_object_set_new(properties, "fips", json_string(fips));
    json_t *stored = json_pack("{s:s, s:o, s:O}", "type", "Feature", "properties", properties,
                               "geometry", json_object_get(feature, "geometry"));
    char *text = json_dumps(stored, JSON_COMPACT | JSON_REAL_PRECISION(COORDINATE_DIGITS));
    char *copy = arena_format(arena, "%s", text != NULL ? text : "null");
    free(text);
    json_decref(stored);
    blank_zero_bytes(copy);
    return copy;
}

static PlaceColumns places_of_features(const Reader *reader) {
    PlaceColumns places = {
        .state = reader_column(reader, STATE_HEADINGS),
        .fips = reader_column(reader, FIPS_HEADINGS "|geoid20|geoid10"),
        .county = reader_column(reader, NAME_HEADINGS),
    };
    /* An id may be no more than the feature's number, so a name is trusted before a short one. */
    size_t ids = reader_column(reader, "feature id|id");
    bool ids_are_codes = strlen(sheet_text(reader->sheet, 1, ids)) >= strlen("01001");
    if (places.fips == NOT_FOUND && (ids_are_codes || places.county == NOT_FOUND)) {
        places.fips = ids;
    }
    return places;
}

static void read_shape(Reader *reader, size_t index, const RowCounty *county) {
    JsonSpan span = reader->import->upload.grid->features[index];
    json_t *feature = json_loadb(span.start, span.size,
                                 JSON_DECODE_ANY | JSON_ALLOW_NUL | JSON_REJECT_DUPLICATES, NULL);
    const char *fault = feature != NULL ? geometry_fault(json_object_get(feature, "geometry"))
                                        : "The geometry is not valid JSON.";
    if (fault != NULL) {
        reader_reject_at(reader, arena_format(reader->arena, "/features/%zu/geometry", index),
                         fault);
    } else {
        batch_add(county->batch,
                  (Record){.kind = RECORD_SHAPE,
                           .fips = county->fips,
                           .text = feature_text(reader->arena, feature, county->fips)});
        reader->rows_read++;
    }
    json_decref(feature);
}

static void read_shapes(Reader *reader) {
    OwnTable table;
    own_table_start(&table, reader);
    PlaceColumns places = places_of_features(reader);
    if (places.fips == NOT_FOUND && places.county == NOT_FOUND) {
        reader_reject(reader, 0, NOT_FOUND, "Each feature needs a property \"fips\".");
        return;
    }
    for (size_t row = 1; row < reader->sheet->row_count; row++) {
        RowCounty county;
        if (current_county(reader, row, places, &county) &&
            own_row_is_first(&table, row, places.fips, county.batch,
                             arena_format(reader->arena, "county %s", county.fips), 0)) {
            read_shape(reader, row - 1, &county);
        }
    }
}

const Layout SHAPES_LAYOUT = {"shapes", .read = read_shapes};
