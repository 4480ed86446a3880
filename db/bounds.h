/* How a solve's bounds closed in. */
#ifndef HAVEN_DB_BOUNDS_H
#define HAVEN_DB_BOUNDS_H

#include "base/arena.h"
#include "base/monitor.h"
#include "db/db.h"

#include <stdint.h>

typedef struct {
    double seconds; /* since the task started */
    Bounds bounds;  /* one that is not finite reads back as NAN */
} BoundsPoint;

typedef struct {
    BoundsPoint *items;
    size_t count;
} BoundsHistory;

/* Does nothing once the job has ended. */
bool db_bounds_add(Db *db, int64_t job, const BoundsPoint *point, Error *error);

bool db_bounds_list(Db *db, Arena *arena, int64_t job, BoundsHistory *history, Error *error);

#endif
