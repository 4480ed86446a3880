/* The one reader of a region, from the database or from a job's snapshot. Rows keep the order of
 * the stored tables. Without WITH_SOURCES, every value is credited to the user and has no year. */
#ifndef HAVEN_SERVER_REGIONS_STORE_H
#define HAVEN_SERVER_REGIONS_STORE_H

#include "db/db.h"
#include "region/region.h"
#include "server/jobs/snapshot.h"

/* The one function here that also works outside a transaction. */
bool region_exists(Db *db, const char *id, bool *exists, Error *error);

/* Fills an empty region with those of `tables` that are stored under its id, which may be none. */
bool region_read(Db *db, Region *region, TableSet tables, Error *error);

/* The same from any list of stored tables, such as a version's. */
bool region_read_inputs(Db *db, const Inputs *inputs, Region *region, TableSet tables,
                        Error *error);

/* The region as a job has it; empty if the job has none of that id. `id` is not copied. A failure
 * of the database is the snapshot's to report. */
Region *region_read_snapshot(Snapshot *snapshot, const char *id, TableSet tables, Arena *arena);

#endif
