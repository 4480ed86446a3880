/* The inputs of a job, as they stood when it was submitted.
 *
 * Documents are read and parsed on first use. What these functions return belongs to the
 * snapshot, which belongs to one thread: do not change it. If the database fails meanwhile they
 * return NULL, and that failure replaces whatever the caller goes on to answer. */
#ifndef HAVEN_SERVER_JOBS_SNAPSHOT_H
#define HAVEN_SERVER_JOBS_SNAPSHOT_H

#include "db/documents.h"

#include <jansson.h>

typedef struct Snapshot Snapshot;

/* A table as its GET returns it, such as {"counties": [...]}. NULL if the region lacked it. */
const json_t *snapshot_table(Snapshot *snapshot, const char *region, const char *table);

/* {id, kind, region, request, result} of a job that submission_use_job() took in, even if that
 * job has been deleted since. NULL for any other. */
const json_t *snapshot_job(Snapshot *snapshot, const char *id);

/* A new reference to a job's result as it is now, which is no input. NULL if `id` is, or if that
 * job is gone or has none. */
json_t *snapshot_result_of(Snapshot *snapshot, const char *id);

/* The rest is for the files of this folder. */

Snapshot *snapshot_new(Db *db);
Snapshot *snapshot_of_job(Db *db, int64_t job);

/* False, with the error replaced, if the database failed it at any time. `snapshot` may be NULL. */
bool snapshot_close(Snapshot *snapshot, Error *error);

const Inputs *snapshot_inputs(const Snapshot *snapshot);
bool snapshot_has(const Snapshot *snapshot, const char *owner);

/* Copies the inputs of `owner`, or all if that is NULL, but none that it has already. */
void snapshot_add(Snapshot *snapshot, const Inputs *inputs, const char *owner);

/* The input that holds a copy of the job `id`, without its digest. */
Input snapshot_job_input(Snapshot *snapshot, const char *id);

/* The same for the same inputs, in whatever order they were added. */
Digest snapshot_digest(Snapshot *snapshot);

#endif
