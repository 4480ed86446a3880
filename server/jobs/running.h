/* What the database does not know of the running tasks: their cancel flags and live bounds.
 * Each worker has one slot. Any thread may call these functions. */
#ifndef HAVEN_SERVER_JOBS_RUNNING_H
#define HAVEN_SERVER_JOBS_RUNNING_H

#include "db/jobs.h"

typedef struct Running Running;
typedef struct Slot Slot;

typedef struct {
    int64_t job; /* 0 while idle */
    double started;
    bool cancelled;
    bool interrupted; /* the monitor stopped it for a shutdown, so its outcome is worthless */
    bool keeps_bounds;
    size_t bounds_seen; /* rises with each change in them */
    BoundsPoint latest;
} TaskState;

Running *running_new(size_t slot_count);
void running_free(Running *running);
Slot *running_slot(Running *running, size_t index);

/* Marks the slot as running a task of `job`, or with 0 as idle, and returns that task's monitor. */
Monitor slot_take(Slot *slot, int64_t job, bool keeps_bounds);

TaskState slot_state(Slot *slot);

/* Leaves `*bounds` alone unless the job is running and has some. */
void running_bounds(Running *running, int64_t job, Bounds *bounds);

void running_cancel(Running *running, int64_t job);

/* Stops every task, now and from now on. */
void running_interrupt(Running *running);

#endif
