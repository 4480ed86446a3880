/* What is at a point of the United States, and where a ZIP code or a town is.
 *
 * The tables are constant and built in, so any thread may call these, and what they return lasts
 * for ever. A search takes microseconds. */
#ifndef HAVEN_REGION_PLACES_POINTS_H
#define HAVEN_REGION_PLACES_POINTS_H

#include "region/places/places.h"

typedef struct {
    double latitude; /* degrees */
    double longitude;
} UsPoint;

/* On a flat map, so for points up to some hundreds of miles apart. */
double us_miles_between(UsPoint from, UsPoint to);

typedef struct {
    const char *name; /* "Bangor", or NULL where there is none */
    const UsState *state;
    UsPoint centre;
    double miles; /* from the point asked for */
} UsTown;

/* The city, town or village whose centre is nearest, within `most_miles`. A NULL `state` searches
 * them all. */
UsTown us_town_near(UsPoint point, const UsState *state, double most_miles);

/* The centre of the state's one town of this name. False if it has none, or several far apart. */
bool us_town_point(const char *name, const UsState *state, UsPoint *point);

/* The centre of a ZIP code's area. Codes of post office boxes and single firms have none. */
bool us_zip_point(long zip, UsPoint *point);

typedef struct {
    const UsCounty *county; /* or NULL */
    double miles;           /* from its outline; 0 inside it */
} UsCountyNear;

/* The current county that holds the point, or else the nearest within `most_miles`. A NULL `state`
 * searches them all. Outlines are good to about half a mile. Connecticut has its eight counties. */
UsCountyNear us_county_near(UsPoint point, const UsState *state, double most_miles);

/* Connecticut's planning region of the town whose centre is nearest. */
const UsCounty *us_planning_region_near(UsPoint point);

#endif
