/* The inputs of a job, as they stood when it was submitted.
 *
 * Documents are read and parsed on first use. What these functions return belongs to the
 * snapshot, which belongs to one thread: do not change it. If the database fails meanwhile they
 * return NULL, and that failure replaces whatever the caller goes on to answer. */
#ifndef HAVEN_SERVER_JOBS_SNAPSHOT_H
#define HAVEN_SERVER_JOBS_SNAPSHOT_H

#include <jansson.h>

typedef struct Snapshot Snapshot;

/* A table as its GET returns it, such as {"counties": [...]}. NULL if the region lacked it. */
const json_t *snapshot_table(Snapshot *snapshot, const char *region, const char *table);

/* {id, kind, region, request, result} of a job that submission_use_job() took in, even if that
 * job has been deleted since. NULL for any other. */
const json_t *snapshot_job(Snapshot *snapshot, const char *id);

#endif
