/* Towns and ZIP areas, by their centres. */
#include "region/places/point_tables.h"

#include "base/text.h"
#include "region/index.h"
#include "region/places/places.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {

    HALF_TURN = 180,
    CONNECTICUT = 9,
};

/* A village and the town around it often share a name. Further apart, they are two places. */
static const double SAME_TOWN_MILES = 10;

double miles_per_degree_east(UsPoint point) {
    return MILES_PER_DEGREE * cos(point.latitude * M_PI / HALF_TURN);
}

double western_longitude(double longitude) {
    return longitude > 0 ? longitude - 2 * HALF_TURN : longitude;
}

static UsPoint point_of(float latitude, float longitude) {
    static const double PRECISION = 1e4; /* ten metres: all that a float holds of a longitude */
    double east = longitude < -HALF_TURN ? longitude + 2 * HALF_TURN : longitude;
    return (UsPoint){round(latitude * PRECISION) / PRECISION, round(east * PRECISION) / PRECISION};
}

static int compare_zip_with_row(const void *zip, const void *row) {
    long difference = *(const long *)zip - ((const ZipRow *)row)->zip;
    return (difference > 0) - (difference < 0);
}

bool us_zip_point(long zip, UsPoint *point) {
    const ZipRow *row =
        bsearch(&zip, ZIP_ROWS, ZIP_ROW_COUNT, sizeof(ZipRow), compare_zip_with_row);
    if (row != NULL) {
        *point = point_of(row->latitude, row->longitude);
    }
    return row != NULL;
}

/* The codes that a search keeps to. */
typedef struct {
    long least;
    long most;
} Codes;

static Codes codes_of(const UsState *state) {
    long first = state != NULL ? us_state_code(state) : 0;
    return (Codes){first, state != NULL ? first + CODES_PER_STATE - 1 : INT32_MAX};
}

static bool is_among(const TownRow *row, Codes codes) {
    return row->county >= codes.least && row->county <= codes.most;
}

double us_miles_between(UsPoint from, UsPoint to) {
    UsPoint between = {(from.latitude + to.latitude) / 2, 0};
    return hypot((to.latitude - from.latitude) * MILES_PER_DEGREE,
                 remainder(to.longitude - from.longitude, 2 * HALF_TURN) *
                     miles_per_degree_east(between));
}

static double miles_to(UsPoint point, const TownRow *row) {
    return us_miles_between(point, (UsPoint){row->latitude, row->longitude});
}

static int compare_point_with_row(const void *point, const void *row) {
    return ((const UsPoint *)point)->latitude > ((const TownRow *)row)->latitude ? 1 : -1;
}

/* Walks north and then south from the point, until latitude alone rules the rest out. `miles` is
 * the limit, and becomes the distance. */
static const TownRow *nearest_row(UsPoint point, Codes codes, double *miles) {
    const TownRow *best = NULL;
    long start = (long)first_not_before(&point, TOWN_ROWS, TOWN_ROW_COUNT, sizeof(TownRow),
                                        compare_point_with_row);
    for (long step = 1; step >= -1; step -= 2) {
        for (long i = step > 0 ? start : start - 1; i >= 0 && i < (long)TOWN_ROW_COUNT; i += step) {
            const TownRow *row = &TOWN_ROWS[i];
            if (!(fabs(row->latitude - point.latitude) * MILES_PER_DEGREE <= *miles)) {
                break;
            }
            double distance = is_among(row, codes) ? miles_to(point, row) : INFINITY;
            if (distance < *miles) {
                *miles = distance;
                best = row;
            }
        }
    }
    return best;
}

static Figure county_code(const TownRow *row) {
    Figure code;
    text_format(code.text, sizeof code.text, "%05u", row->county);
    return code;
}

UsTown us_town_near(UsPoint point, const UsState *state, double most_miles) {
    const TownRow *row = nearest_row(point, codes_of(state), &most_miles);
    if (row == NULL) {
        return (UsTown){0};
    }
    return (UsTown){
        .name = TOWN_NAMES + row->name,
        .state = us_state_by_fips(county_code(row).text),
        .centre = point_of(row->latitude, row->longitude),
        .miles = most_miles,
    };
}

const UsCounty *us_planning_region_near(UsPoint point) {
    const long first = (long)CONNECTICUT * CODES_PER_STATE;
    double miles = INFINITY;
    const TownRow *row =
        nearest_row(point, (Codes){first + 1, first + CODES_PER_STATE - 1}, &miles);
    return row != NULL ? us_county_by_fips(county_code(row).text) : NULL;
}

static bool has_name(const TownRow *row, const NameKey *key) {
    const char *name = TOWN_NAMES + row->name;
    return tolower((unsigned char)name[0]) == key->text[0] &&
           strcmp(name_key(name, strlen(name)).text, key->text) == 0;
}

bool us_town_point(const char *name, const UsState *state, UsPoint *point) {
    NameKey key = name_key(name, strlen(name));
    Codes codes = codes_of(state);
    bool found = false;
    for (const TownRow *row = TOWN_ROWS; row < TOWN_ROWS + TOWN_ROW_COUNT; row++) {
        if (!is_among(row, codes) || !has_name(row, &key)) {
            continue;
        }
        if (found && miles_to(*point, row) > SAME_TOWN_MILES) {
            return false;
        }
        if (!found || row->county % CODES_PER_STATE == 0) {
            *point = point_of(row->latitude, row->longitude);
        }
        found = true;
    }
    return found;
}
