/* The changes that a user can make to a job. */
#ifndef HAVEN_SERVER_JOBS_CHANGES_H
#define HAVEN_SERVER_JOBS_CHANGES_H

#include "server/jobs/jobs.h"

/* Drops the job's queued tasks and asks its running ones to stop. An ended job stays as it is. */
bool jobs_cancel(const Jobs *jobs, Db *db, Arena *arena, const char *id, Error *error);

bool jobs_delete(const Jobs *jobs, Db *db, Arena *arena, const char *id, Error *error);

/* Applies `changes`, which may hold `name` and `draft`. */
bool jobs_relabel(Db *db, Arena *arena, const char *id, const json_t *changes, Error *error);

#endif
