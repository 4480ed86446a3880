/* What the routes of regions share.
 *
 * One request at a time reads, merges and stores, so two cannot undo each
 * other. Only the storing holds the database's write lock, so jobs go on meanwhile. Each change is
 * stored whole or not at all, as a version of every region that it touched. */
#ifndef HAVEN_SERVER_REGIONS_REGIONS_H
#define HAVEN_SERVER_REGIONS_REGIONS_H

#include "base/notes.h"
#include "db/regions.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "ingest/import.h"
#include "region/fields.h"
#include "region/region.h"
#include "region/table.h"
#include "server/regions/routes.h"
#include "server/regions/store.h"
#include "server/transport/reply.h"
#include "server/transport/request.h"

#include <jansson.h>
#include <stdint.h>
#include <string.h>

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

/* ETags, by which a client makes a write depend on what it last read. A table's is the digest of
 * its JSON, and a region's is its latest version. TABLE_COUNT stands for the whole region. */

/* Sets the reply's ETag, for the region of the path's {id}. */
bool reply_tag(Request *request, Table table, Reply *reply, Error *error);

/* Fails (412) if the request has an If-Match, and the region is gone or the tag is another; or an
 * If-None-Match that names the tag, or is * for what is there. `id` is NULL where the request names
 * no region, and may then have neither. */
bool check_if_match(Request *request, const char *id, Table table, Error *error);

/* The path's {table}. Fails (404) on any other name. */
bool request_table(const Request *request, Table *table, Error *error);

/* The same for a table that CSV can hold: any but shapes. */
bool request_flat_table(const Request *request, Table *table, Error *error);

/* The query's `region`, or NULL where it has none. "me" and "Maine" stand for ME, unless a region
 * has that very id. */
bool request_region(Request *request, const char **id, Error *error);

bool check_region_id(const char *id, const char *pointer, Error *error);

/* An item of a report's `changes`, for a region that stood at the version `latest`. */
json_t *region_changes_to_json(const char *id, json_t *changes, bool created, int64_t latest,
                               bool is_stored);

/* Takes over `changes`. */
json_t *report_to_json(const char *kind, size_t rows, const Notes *warnings, bool dry_run,
                       json_t *changes);

/* For the list of regions. It reads only counties, series and budget. */
json_t *region_summary_to_json(const RegionRecord *record, const Region *region);

/* The summary, with what the region has and what it lacks. */
json_t *region_detail_to_json(const RegionRecord *record, const Region *region);

#endif
