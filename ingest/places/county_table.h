/* The generated table behind us_counties(). */
#ifndef HAVEN_INGEST_PLACES_COUNTY_TABLE_H
#define HAVEN_INGEST_PLACES_COUNTY_TABLE_H

#include "ingest/places/places.h"

extern const UsCounties COUNTY_TABLE;

#endif
