#include "formats/exports/rings.h"

#include <stdbool.h>
#include <string.h>

enum {
    LONGITUDE,
    LATITUDE
};

static double coordinate(const json_t *ring, size_t position, size_t axis) {
    return json_number_value(json_array_get(json_array_get(ring, position), axis));
}

/* Twice the area of a closed ring: above 0 if it runs anticlockwise. */
static double signed_area(const json_t *ring) {
    double area = 0;
    for (size_t i = 1; i < json_array_size(ring); i++) {
        area += (coordinate(ring, i - 1, LONGITUDE) - coordinate(ring, i, LONGITUDE)) *
                (coordinate(ring, i - 1, LATITUDE) + coordinate(ring, i, LATITUDE));
    }
    return area;
}

static json_t *reversed(const json_t *ring) {
    json_t *turned = json_array();
    for (size_t i = json_array_size(ring); i > 0; i--) {
        json_array_append(turned, json_array_get(ring, i - 1));
    }
    return turned;
}

static void mend_polygon(json_t *rings) {
    for (size_t r = 0; r < json_array_size(rings); r++) {
        json_t *ring = json_array_get(rings, r);
        json_t *first = json_array_get(ring, 0);
        if (first != NULL && !json_equal(first, json_array_get(ring, json_array_size(ring) - 1))) {
            json_array_append(ring, first);
        }
        bool is_outer = r == 0;
        if (is_outer ? signed_area(ring) < 0 : signed_area(ring) > 0) {
            json_array_set_new(rings, r, reversed(ring));
        }
    }
}

static bool has_type(const json_t *geometry, const char *type) {
    const char *own = json_string_value(json_object_get(geometry, "type"));
    return own != NULL && strcmp(own, type) == 0;
}

json_t *geometry_to_rfc7946(const json_t *geometry) {
    json_t *copy = json_deep_copy(geometry);
    json_t *coordinates = json_object_get(copy, "coordinates");
    if (has_type(copy, "Polygon")) {
        mend_polygon(coordinates);
    } else if (has_type(copy, "MultiPolygon")) {
        for (size_t p = 0; p < json_array_size(coordinates); p++) {
            mend_polygon(json_array_get(coordinates, p));
        }
    }
    return copy;
}
