#include "plan/siting/vicinity.h"

#include "region/places/places.h"

#include <math.h>

/* From a county's centre to its edge, and on to a site that is still the nearest to a far tract. */
static const double MARGIN_MILES = 250;

Vicinity vicinity_of(const Region *region, double miles) {
    Location *centres = ARENA_NEW(region->arena, Location, region->tract_count);
    size_t count = 0;
    for (size_t t = 0; t < region->tract_count; t++) {
        const Value *of = region->tracts[t].of;
        centres[count] =
            (Location){value_number(of[TRACT_LATITUDE]), value_number(of[TRACT_LONGITUDE])};
        count += isfinite(centres[count].latitude + centres[count].longitude) ? 1 : 0;
    }
    return (Vicinity){spot_index_of_locations(centres, count, region->arena), miles + MARGIN_MILES};
}

bool vicinity_may_hold(const Vicinity *vicinity, const char *region) {
    const UsState *state = us_state_by_postal(region);
    if (state == NULL) {
        return true;
    }
    UsCounties counties = us_counties(state);
    for (const UsCounty *county = counties.items; county < counties.items + counties.count;
         county++) {
        Location centre = {county->latitude, county->longitude};
        if (!isnan(centre.latitude) &&
            spot_index_miles(&vicinity->tracts, centre, NULL) <= vicinity->miles) {
            return true;
        }
    }
    return false;
}
