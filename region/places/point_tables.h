/* The generated tables behind points.h. */
#ifndef HAVEN_REGION_PLACES_POINT_TABLES_H
#define HAVEN_REGION_PLACES_POINT_TABLES_H

#include "region/places/points.h"

#include <stdint.h>

/* The gazetteer's rows hold no pointers, so that they stay on disk until they are read. */
typedef struct {
    int32_t zip;
    float latitude;
    float longitude;
} ZipRow;

typedef struct {
    float latitude;
    float longitude;
    uint32_t name;   /* an offset into TOWN_NAMES */
    uint32_t county; /* its code, or the state's and 000 for a place that may span counties */
} TownRow;

extern const ZipRow ZIP_ROWS[]; /* in order of code */
extern const size_t ZIP_ROW_COUNT;
extern const TownRow TOWN_ROWS[]; /* in order of latitude */
extern const size_t TOWN_ROW_COUNT;
extern const char TOWN_NAMES[];

enum {
    OUTLINE_STEPS_PER_DEGREE = 500
};

/* A county's rings, set apart by spaces. Each is a list of steps north and east, from the corner of
 * the box and then from the last point. A step is written as in an encoded polyline: its sign in
 * the lowest bit, then five bits a character, from '?' up, with 32 added while more follow. */
typedef struct {
    char fips[sizeof "01001"];
    int32_t south; /* in steps */
    int32_t west;
    int32_t north;
    int32_t east;
    const char *rings;
} Outline;

extern const Outline OUTLINES[];
extern const size_t OUTLINE_COUNT;

/* Miles to a degree of latitude, on a radius of 3,958.8. */
#define MILES_PER_DEGREE 69.094

/* Miles to a degree of longitude at the point. Over tens of miles, the earth may be taken as flat.
 */
double miles_per_degree_east(UsPoint point);

/* The Aleutians cross the antimeridian. Here, and in the tables, their longitudes run on past -180.
 */
double western_longitude(double longitude);

#endif
