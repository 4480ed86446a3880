/* A region's history: its tables as each change left them.
 * Versions share documents, so one costs only the tables that changed. Writes need a transaction.
 */
#ifndef HAVEN_DB_VERSIONS_H
#define HAVEN_DB_VERSIONS_H

#include "db/regions.h"

#include <stdint.h>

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
