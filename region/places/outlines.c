/* Which county a point is in, by the counties' outlines. */
#include "region/places/point_tables.h"

#include "region/index.h"

#include <math.h>
#include <string.h>

enum {
    CHUNK_BITS = 5,
    MORE_FOLLOW = 1 << CHUNK_BITS,
    FIRST_CHARACTER = '?',
};

/* Miles east and north of the point that is sought. */
typedef struct {
    double x;
    double y;
} Offset;

typedef struct {
    double north; /* the point, in steps */
    double east;
    double miles_north; /* to a step */
    double miles_east;
} Plane;

static Offset offset_of(const Plane *plane, double north, double east) {
    return (Offset){(east - plane->east) * plane->miles_east,
                    (north - plane->north) * plane->miles_north};
}

static int read_step(const char **text) {
    unsigned bits = 0;
    unsigned chunk = MORE_FOLLOW;
    for (unsigned shift = 0; chunk >= MORE_FOLLOW; shift += CHUNK_BITS) {
        chunk = (unsigned)(*(*text)++ - FIRST_CHARACTER);
        bits |= (chunk % MORE_FOLLOW) << shift;
    }
    int size = (int)(bits / 2);
    return bits % 2 == 1 ? -size - 1 : size;
}

static double miles_to_edge(Offset from, Offset to) {
    Offset along = {to.x - from.x, to.y - from.y};
    double square = along.x * along.x + along.y * along.y;
    double share = square > 0 ? -(from.x * along.x + from.y * along.y) / square : 0;
    share = fmin(fmax(share, 0), 1);
    return hypot(from.x + share * along.x, from.y + share * along.y);
}

static bool crosses_ray_east(Offset from, Offset to) {
    return (from.y > 0) != (to.y > 0) && from.x - from.y * (to.x - from.x) / (to.y - from.y) > 0;
}

/* Unless it `measures`, a point outside is infinitely far. */
static double miles_to_outline(const Plane *plane, const Outline *outline, bool measures) {
    bool is_inside = false;
    double miles = INFINITY;
    for (const char *text = outline->rings; *text != '\0'; text += *text == ' ') {
        int north = outline->south + read_step(&text);
        int east = outline->west + read_step(&text);
        while (*text != '\0' && *text != ' ') {
            Offset from = offset_of(plane, north, east);
            north += read_step(&text);
            east += read_step(&text);
            Offset to = offset_of(plane, north, east);
            is_inside = is_inside != crosses_ray_east(from, to);
            miles = measures ? fmin(miles, miles_to_edge(from, to)) : miles;
        }
    }
    return is_inside ? 0 : miles;
}

static bool box_is_within(const Plane *plane, const Outline *outline, double miles) {
    Offset low = offset_of(plane, outline->south, outline->west);
    Offset high = offset_of(plane, outline->north, outline->east);
    return low.y <= miles && high.y >= -miles && low.x <= miles && high.x >= -miles;
}

/* The first outline of a state whose code is `fips` or later; with `after`, only later. */
static int compare_code_with_outline(const void *fips, const void *outline) {
    return strcmp(fips, ((const Outline *)outline)->fips);
}

static UsCountyNear nearest_within(const Plane *plane, const UsState *state, double most_miles) {
    const Outline *best = NULL;
    const char *code = state != NULL ? state->fips : "";

    const Outline *outline =
        OUTLINES +
        first_not_before(code, OUTLINES, OUTLINE_COUNT, sizeof(Outline), compare_code_with_outline);
    for (; outline < OUTLINES + OUTLINE_COUNT &&
           (state == NULL || memcmp(outline->fips, code, 2) == 0);
         outline++) {
        if (!box_is_within(plane, outline, most_miles)) {
            continue;
        }
        double miles = miles_to_outline(plane, outline, most_miles > 0);
        if (miles <= most_miles) {
            most_miles = miles;
            best = outline;
        }
    }
    return (UsCountyNear){best != NULL ? us_county_by_fips(best->fips) : NULL, most_miles};
}

/* An area that has been divided since the outlines were drawn gives way to the county with the
 * nearest centre. */
static const UsCounty *newer_area(const UsCounty *divided, UsPoint point) {
    UsCounties counties = us_counties(us_state_by_fips(divided->fips));
    const UsCounty *best = NULL;
    double least = INFINITY;
    for (const UsCounty *county = counties.items; county < counties.items + counties.count;
         county++) {
        double miles = us_miles_between(point, (UsPoint){county->latitude, county->longitude});
        if (county->status == COUNTY_CURRENT && miles < least) {
            least = miles;
            best = county;
        }
    }
    return best;
}

UsCountyNear us_county_near(UsPoint point, const UsState *state, double most_miles) {
    Plane plane = {
        .north = point.latitude * OUTLINE_STEPS_PER_DEGREE,
        .east = western_longitude(point.longitude) * OUTLINE_STEPS_PER_DEGREE,
        .miles_north = MILES_PER_DEGREE / OUTLINE_STEPS_PER_DEGREE,
        .miles_east = miles_per_degree_east(point) / OUTLINE_STEPS_PER_DEGREE,
    };
    UsCountyNear near = nearest_within(&plane, state, 0);
    if (near.county == NULL) {
        near = nearest_within(&plane, state, most_miles);
    }
    if (near.county != NULL && near.county->status != COUNTY_CURRENT) {
        near.county = newer_area(near.county, point);
    }
    return near;
}
