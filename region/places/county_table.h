/* The generated table behind us_counties(). */
#ifndef HAVEN_REGION_PLACES_COUNTY_TABLE_H
#define HAVEN_REGION_PLACES_COUNTY_TABLE_H

#include "region/places/places.h"

extern const UsCounties COUNTY_TABLE;

#endif
