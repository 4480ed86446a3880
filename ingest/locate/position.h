/* Whether a row's coordinates can be where the row says that it is. */
#ifndef HAVEN_INGEST_LOCATE_POSITION_H
#define HAVEN_INGEST_LOCATE_POSITION_H

#include "ingest/reader.h"
#include "region/places/points.h"

enum {
    SITE_MILES_OUTSIDE = 25, /* of its own state */
    /* Of the region's: twice a reach of 30 miles, the widest band that such a siting reports. */
    SITE_BORDER_MILES = 60,
};

/* Where a point is expected. With neither a state nor a centre, anywhere will do. */
typedef struct {
    const UsState *state;
    bool is_in_a_state;    /* of which nothing says which */
    const UsPoint *centre; /* of its county, in a region that is no state; or NULL */
    double miles;          /* that it may lie outside */
} Whereabouts;

bool point_fits(UsPoint point, const Whereabouts *where);

/* Says where a point that does not fit should be, and the slip that would explain it. */
const char *misplacement(UsPoint point, const Whereabouts *where, Arena *arena);

/* Rejects the row, with its likely slip, unless the point fits. */
bool check_point(Reader *reader, size_t row, size_t column, UsPoint point,
                 const Whereabouts *where);

/* For a point of a region that is no state. `centre` is room for the result to point to. */
Whereabouts whereabouts_of_county(const RegionCounty *county, UsPoint *centre);

/* `county` is the tract's, or NULL. */
Whereabouts whereabouts_of_tract(const Region *region, const RegionCounty *county, UsPoint *centre);

/* Like point_fits(), but a tract may have no position, or lie at sea. */
bool tract_fits(UsPoint point, const Whereabouts *where, double people);

/* The county that is named, or else the one at the point; or NULL. `fips` and `state` may be NULL.
 * Connecticut's sites take the geography that the region has. */
const char *county_of_site(const Region *region, const char *fips, const UsState *state,
                           UsPoint point);

#endif
