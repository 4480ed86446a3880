/* How regions change. One request at a time reads, merges and stores, so two cannot undo each
 * other. Only the storing holds the database's write lock, so jobs go on meanwhile. Each change is
 * stored whole or not at all, as a version of every region that it touched. */
#ifndef HAVEN_SERVER_REGIONS_CHANGING_H
#define HAVEN_SERVER_REGIONS_CHANGING_H

#include "ingest/import.h"
#include "server/transport/reply.h"

/* Waits for the request's turn to change regions, which lasts until its handler returns. */
void take_turn(Request *request);

/* Fills an empty region, sorted and ready to merge into. Shapes are read only `with_shapes`. */
bool region_read_to_change(Db *db, Region *region, bool with_shapes, Error *error);

/* What a version says of itself. */
typedef struct {
    const char *source; /* "import", "replace" or "edit" */
    const char *kind;
    const char *file; /* or NULL */
    bool dry_run;
} Origin;

/* Stores the tables that merged batches changed, in the request's turn; in a dry run, nothing.
 * Returns the report's `changes`, or NULL on failure. */
json_t *store_batches(Db *db, Batch *const *batches, size_t count, Origin origin, Error *error);

/* Runs an import whose `upload` is set, stores it, and returns its report; or NULL. One that
 * replaces a table heeds If-Match, and gives the reply the table's ETag. */
json_t *import_store(Request *request, Import *import, bool dry_run, Reply *reply, Error *error);

#endif
