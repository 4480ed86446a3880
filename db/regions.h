/* Regions: named sets of tables, each table one JSON document. A document is stored once under
 * its SHA-256, so a job's snapshot shares it with the region, and outlives the region. */
#ifndef HAVEN_DB_REGIONS_H
#define HAVEN_DB_REGIONS_H

#include "base/arena.h"
#include "db/db.h"

/* The table that says where the others came from. It changes no result, so no digest covers it. */
#define REGION_PROVENANCE "provenance"

typedef struct {
    const char *id;
    const char *created_at; /* RFC 3339 */
    const char *updated_at;
} RegionRecord;

typedef struct {
    RegionRecord *items;
    size_t count;
} RegionRecords;

/* Every region, in order of id. */
bool db_regions_list(Db *db, Arena *arena, RegionRecords *regions, Error *error);

/* Fails with ERROR_NOT_FOUND, "region_not_found", if there is no such region. */
bool db_region_find(Db *db, Arena *arena, const char *id, RegionRecord *region, Error *error);

/* `*document` is NULL if the region or its table is absent. */
bool db_region_read(Db *db, Arena *arena, const char *id, const char *table, const char **document,
                    Error *error);

/* Replaces one table, creating the region if need be; a NULL document removes the table.
 * Call it between db_begin_write() and db_end(), for as many regions and tables as you like. */
bool db_region_write(Db *db, const char *id, const char *table, const char *document, Error *error);

/* Keeps the region's jobs. Fails as db_region_find() does. Needs a write transaction. */
bool db_region_delete(Db *db, const char *id, Error *error);

/* The rest is for the files of this folder. */

/* Creates the region, or sets the time of its last change. */
bool db_region_touch(Db *db, const char *id, Error *error);

/* `sql` is a literal that gives the members of a RegionRecord. */
bool db_regions_select(Db *db, Arena *arena, const char *sql, RegionRecords *regions, Error *error);

#endif
