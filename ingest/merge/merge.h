/* A file's records, or a user's edits, merged into their region. */
#ifndef HAVEN_INGEST_MERGE_MERGE_H
#define HAVEN_INGEST_MERGE_MERGE_H

#include "base/error.h"
#include "base/notes.h"
#include "ingest/records.h"

/* Sets `batch->before`, and leaves `batch->region` sorted, with all that follows from it worked
 * out. The region starts sorted. `replaced` is the table to empty first, or TABLE_COUNT. */
bool merge_batch(Batch *batch, Table replaced, Notes *warnings, Error *error);

/* A row to remove, or some of its cells to set or empty. */
typedef struct {
    const void *row; /* of the table's type, with its key and the new cells */
    unsigned fields; /* a bit for each that is given */
    unsigned texts;
    bool removes;
    const char *pointer; /* to its place in the request */
} Edit;

/* As merge_batch(), for a batch with no records. A year or a site that is not there is added. */
bool merge_edits(Batch *batch, Table table, const Edit *edits, size_t count, Notes *warnings,
                 Error *error);

/* Fails where the warnings tell of a contradiction, unless the user has confirmed the change. */
bool check_confirmed(const Notes *warnings, bool is_confirmed, Error *error);

#endif
