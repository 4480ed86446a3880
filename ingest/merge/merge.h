/* A file's records, merged into their region. */
#ifndef HAVEN_INGEST_MERGE_MERGE_H
#define HAVEN_INGEST_MERGE_MERGE_H

#include "base/error.h"
#include "base/notes.h"
#include "ingest/records.h"

/* Sets `batch->before`, and leaves `batch->region` sorted, with all that follows from it worked
 * out. `replaced` is the table to empty first, or TABLE_COUNT. */
bool merge_batch(Batch *batch, Table replaced, Notes *warnings, Error *error);

/* Makes the cumulative and the yearly deaths agree, and adds up the yearly ones. */
void settle_deaths(const Batch *batch, Notes *warnings);

/* Warns of what the merge changed, and is possible but unlikely. */
void flag_implausible(const Batch *batch, Notes *warnings);

#endif
