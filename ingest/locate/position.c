#include "ingest/locate/position.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>

static const double WIDEST_COUNTY_MILES = 500;

bool point_fits(UsPoint point, const Whereabouts *where) {
    if (where->state != NULL || where->is_in_a_state) {
        return us_county_near(point, where->state, where->miles).county != NULL;
    }
    return where->centre == NULL || us_miles_between(point, *where->centre) <= where->miles;
}

const char *point_slip(UsPoint point, const Whereabouts *where) {
    double north = point.latitude;
    double east = point.longitude;
    const struct {
        UsPoint meant;
        const char *slip;
    } SLIPS[] = {
        {{north, -east}, "The longitude has the wrong sign: west of Greenwich it is negative."},
        {{east, north}, "Latitude and longitude are swapped."},
        {{-north, east}, "The latitude has the wrong sign."},
        {{-north, -east}, "The minus sign belongs on the longitude, not on the latitude."},
        {{east, -north}, "Latitude and longitude are swapped, and the minus sign is missing."},
    };
    for (size_t i = 0; i < COUNT_OF(SLIPS); i++) {
        if (point_fits(SLIPS[i].meant, where)) {
            return SLIPS[i].slip;
        }
    }
    return NULL;
}

bool check_point(Reader *reader, size_t row, size_t column, UsPoint point,
                 const Whereabouts *where) {
    if (point_fits(point, where)) {
        return true;
    }
    const char *area = where->is_in_a_state ? "the United States" : "its county";
    bool is_told = reader->error->place_count < ERROR_MAX_PLACES;
    const char *slip = is_told ? point_slip(point, where) : NULL;
    reader_reject(reader, row, column, "Latitude %g and longitude %g are over %s miles from %s. %s",
                  point.latitude, point.longitude, figure_count(where->miles).text,
                  where->state != NULL ? where->state->name : area,
                  slip != NULL ? slip : "Check the coordinates and the state.");
    return false;
}

Whereabouts whereabouts_of_county(const RegionCounty *county, UsPoint *centre) {
    if (county == NULL) {
        return (Whereabouts){0};
    }
    const UsCounty *listed = us_county_by_fips(county->fips);
    *centre = (UsPoint){value_number(county->of[COUNTY_LATITUDE]),
                        value_number(county->of[COUNTY_LONGITUDE])};
    if (isnan(centre->latitude + centre->longitude) && listed != NULL) {
        *centre = (UsPoint){listed->latitude, listed->longitude};
    }
    bool is_known = !isnan(centre->latitude + centre->longitude);
    return (Whereabouts){.centre = is_known ? centre : NULL, .miles = WIDEST_COUNTY_MILES};
}
