#include "ingest/locate/position.h"

#include "base/memory.h"
#include "base/text.h"

#include <math.h>

static const double WIDEST_COUNTY_MILES = 500;
static const double TRACT_MILES_OUTSIDE = 50;
static const double TRACT_MILES_AT_SEA = 300;

bool point_fits(UsPoint point, const Whereabouts *where) {
    if (where->state != NULL || where->is_in_a_state) {
        return us_county_near(point, where->state, where->miles).county != NULL;
    }
    return where->centre == NULL || us_miles_between(point, *where->centre) <= where->miles;
}

/* The slip of the pen that would explain a point that does not fit, as a sentence; or NULL. */
static const char *point_slip(UsPoint point, const Whereabouts *where) {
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

const char *misplacement(UsPoint point, const Whereabouts *where, Arena *arena) {
    const char *area = where->is_in_a_state ? "the United States" : "its county";
    const char *slip = point_slip(point, where);
    return arena_format(arena, "Latitude %g and longitude %g are over %s miles from %s. %s",
                        point.latitude, point.longitude, figure_count(where->miles).text,
                        where->state != NULL ? where->state->name : area,
                        slip != NULL ? slip : "Check the coordinates and the state.");
}

bool check_point(Reader *reader, size_t row, size_t column, UsPoint point,
                 const Whereabouts *where) {
    if (point_fits(point, where)) {
        return true;
    }
    bool is_told = reader->error->place_count < ERROR_MAX_PLACES;
    reader_reject(reader, row, column, "%s",
                  is_told ? misplacement(point, where, reader->arena) : "");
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

Whereabouts whereabouts_of_tract(const Region *region, const RegionCounty *county,
                                 UsPoint *centre) {
    const UsState *state = us_state_by_postal(region->id);
    return state != NULL ? (Whereabouts){state, .miles = TRACT_MILES_OUTSIDE}
                         : whereabouts_of_county(county, centre);
}

/* The centre of a tract of islands lies between them, and a tract of water may be anywhere. */
static bool may_be_at_sea(UsPoint point, const Whereabouts *where, double people) {
    bool is_offshore = where->state != NULL &&
                       us_county_near(point, NULL, TRACT_MILES_OUTSIDE).county == NULL &&
                       us_county_near(point, where->state, TRACT_MILES_AT_SEA).county != NULL;
    return (people == 0 || is_offshore) && point_slip(point, where) == NULL;
}

bool tract_fits(UsPoint point, const Whereabouts *where, double people) {
    return isnan(point.latitude + point.longitude) || point_fits(point, where) ||
           may_be_at_sea(point, where, people);
}

const char *county_of_site(const Region *region, const char *fips, const UsState *state,
                           UsPoint point) {
    const UsCounty *named = fips != NULL ? us_county_by_fips(fips) : NULL;
    if (fips != NULL && (named == NULL || region_find_county(region, fips) != NULL)) {
        return fips;
    }
    const UsCounty *county = named;
    if (county == NULL || county->status != COUNTY_CURRENT || us_is_planning_region(county->fips)) {
        county = us_county_near(point, state, SITE_MILES_OUTSIDE).county;
    }
    if (county != NULL && us_state_by_fips(county->fips) == us_state_by_postal("CT")) {
        const UsCounty *planning = us_planning_region_near(point);
        county = planning != NULL && region_find_county(region, planning->fips) != NULL ? planning
                                                                                        : county;
    }
    return county != NULL ? county->fips : NULL;
}
