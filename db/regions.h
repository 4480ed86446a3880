/* Regions: named sets of tables, each table one JSON document. A document is stored once under
 * its SHA-256, so a job's snapshot shares it with the region, and outlives the region. */
#ifndef HAVEN_DB_REGIONS_H
#define HAVEN_DB_REGIONS_H

#include "base/arena.h"
#include "db/db.h"

#include <stdint.h>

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

/* A region's history: its tables as each change left them.
 * Versions share documents, so one costs only the tables that changed. Writes need a transaction.
 */

enum {
    VERSIONS_KEPT = 100 /* of each region, at least */
};

typedef struct {
    int64_t version;
    const char *created_at;
    const char *source;  /* "import", "edit", "delete" and so on */
    const char *details; /* a JSON object */
} VersionRecord;

typedef struct {
    VersionRecord *items;
    size_t count;
} VersionRecords;

/* 0 for a region with no history. */
bool db_version_latest(Db *db, const char *region, int64_t *version, Error *error);

/* Oldest first. */
bool db_versions_list(Db *db, Arena *arena, const char *region, VersionRecords *versions,
                      Error *error);

/* Records the region's tables as they stand as its next version, and drops old ones. It keeps the
 * newest VERSIONS_KEPT; as many that are not edits of cells, each with the one before it, which
 * undoes it; and any that a job rests on, unless that is a draft with no name. */
bool db_version_add(Db *db, const char *region, const char *source, const char *details,
                    Error *error);

/* Gives the region, which is created if need be, the tables of a version that exists. */
bool db_version_restore(Db *db, const char *region, int64_t version, Error *error);

/* Forgets a region's versions and adoptions. */
bool db_history_forget(Db *db, const char *region, Error *error);

/* The deleted regions that have a history, in order of id. `updated_at` is when they were deleted.
 */
bool db_regions_deleted(Db *db, Arena *arena, RegionRecords *regions, Error *error);

#endif
