/* A region to and from the database. All need a transaction. */
#ifndef HAVEN_SERVER_REGIONS_STORE_H
#define HAVEN_SERVER_REGIONS_STORE_H

#include "db/db.h"
#include "region/region.h"

#include <stdint.h>

/* The one function here that also works outside a transaction. */
bool region_exists(Db *db, const char *id, bool *exists, Error *error);

/* Fills an empty region with what is stored under its id, which may be nothing. */
bool region_load(Db *db, Region *region, Error *error);

/* The same for counties, series and budget alone, without their sources. */
bool region_load_numbers(Db *db, Region *region, Error *error);

/* Fills an empty region as a job had it, but for adjacency and shapes. */
bool region_load_from_job(Db *db, int64_t job, Region *region, Error *error);

bool region_save(Db *db, Region *region, Error *error);

#endif
