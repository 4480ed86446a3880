#include "formats/exports/rings.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum {
    LONGITUDE,
    LATITUDE
};

static const double TURN = 360;
static const double ANTIMERIDIAN = 180;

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

static void close_ring(json_t *ring) {
    json_t *first = json_array_get(ring, 0);
    if (first != NULL && !json_equal(first, json_array_get(ring, json_array_size(ring) - 1))) {
        json_array_append_new(ring, json_copy(first));
    }
}

typedef struct {
    double west;
    double east;
} Longitudes;

/* Moves each position by whole turns to lie near the one before, and the first near `start`. */
static Longitudes unwrap(json_t *ring, double start) {
    Longitudes span = {INFINITY, -INFINITY};
    double last = start;
    for (size_t i = 0; i < json_array_size(ring); i++) {
        double given = coordinate(ring, i, LONGITUDE);
        last = given + TURN * round((last - given) / TURN);
        if (last != given) {
            json_array_set_new(json_array_get(ring, i), LONGITUDE, json_real(last));
        }
        span = (Longitudes){fmin(span.west, last), fmax(span.east, last)};
    }
    return span;
}

/* The part of an unwrapped ring within half a turn of `centre`, moved to lie around longitude 0.
 * It is Sutherland and Hodgman's clipping, so several parts stay joined along the cut. */
static json_t *clipped(const json_t *ring, double centre) {
    json_t *part = json_array();
    for (size_t i = 1; i < json_array_size(ring); i++) {
        double from = coordinate(ring, i - 1, LONGITUDE) - centre;
        double to = coordinate(ring, i, LONGITUDE) - centre;
        double latitude = coordinate(ring, i - 1, LATITUDE);
        if (fabs(from) <= ANTIMERIDIAN) {
            json_array_append_new(part, json_pack("[f, f]", from, latitude));
        }
        double cut = copysign(ANTIMERIDIAN, from + to);
        if ((from - cut) * (to - cut) < 0) {
            latitude += (coordinate(ring, i, LATITUDE) - latitude) * (cut - from) / (to - from);
            json_array_append_new(part, json_pack("[f, f]", cut, latitude));
        }
    }
    close_ring(part);
    return part;
}

static void add_part(const json_t *rings, double centre, json_t *polygons) {
    json_t *part = json_array();
    for (size_t r = 0; r < json_array_size(rings); r++) {
        json_t *ring = clipped(json_array_get(rings, r), centre);
        if (r == 0 || signed_area(ring) != 0) {
            json_array_append(part, ring);
        }
        json_decref(ring);
    }
    json_array_append_new(polygons, part);
}

/* Adds the polygon, or its part on each side of the antimeridian. */
static void add_polygon(json_t *rings, json_t *polygons) {
    double start = coordinate(json_array_get(rings, 0), 0, LONGITUDE);
    Longitudes outer = {0};
    for (size_t r = 0; r < json_array_size(rings); r++) {
        json_t *ring = json_array_get(rings, r);
        close_ring(ring);
        Longitudes span = unwrap(ring, start);
        outer = r == 0 ? span : outer;
        if (r == 0 ? signed_area(ring) < 0 : signed_area(ring) > 0) {
            json_array_set_new(rings, r, reversed(ring));
        }
    }
    if (outer.west >= -ANTIMERIDIAN && outer.east <= ANTIMERIDIAN) {
        json_array_append(polygons, rings);
        return;
    }
    for (int turns = -1; turns <= 1; turns++) {
        double centre = turns * TURN;
        if (outer.west < centre + ANTIMERIDIAN && outer.east > centre - ANTIMERIDIAN) {
            add_part(rings, centre, polygons);
        }
    }
}

static bool has_type(const json_t *geometry, const char *type) {
    const char *own = json_string_value(json_object_get(geometry, "type"));
    return own != NULL && strcmp(own, type) == 0;
}

json_t *geometry_to_rfc7946(const json_t *geometry) {
    json_t *copy = json_deep_copy(geometry);
    bool is_single = has_type(copy, "Polygon");
    if (!is_single && !has_type(copy, "MultiPolygon")) {
        return copy;
    }
    json_t *coordinates = json_object_get(copy, "coordinates");
    json_t *polygons = json_array();
    for (size_t p = 0; p < (is_single ? 1 : json_array_size(coordinates)); p++) {
        add_polygon(is_single ? coordinates : json_array_get(coordinates, p), polygons);
    }
    is_single = is_single && json_array_size(polygons) == 1;
    json_object_set_new(copy, "type", json_string(is_single ? "Polygon" : "MultiPolygon"));
    json_object_set(copy, "coordinates", is_single ? json_array_get(polygons, 0) : polygons);
    json_decref(polygons);
    return copy;
}
