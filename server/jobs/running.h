/* What the database does not know of the running tasks: their cancel flags and live bounds.
 * Each worker has one slot. Any thread may call these functions. */
#ifndef HAVEN_SERVER_JOBS_RUNNING_H
#define HAVEN_SERVER_JOBS_RUNNING_H

#include "db/bounds.h"

typedef struct Running Running;
typedef struct Slot Slot;

Running *running_new(size_t slot_count);
void running_free(Running *running);
Slot *running_slot(Running *running, size_t index);

/* Marks the slot as running a task of `job`, and returns that task's monitor. */
Monitor slot_take(Slot *slot, int64_t job, bool keeps_bounds);
void slot_release(Slot *slot);

/* Whether the monitor stopped the task for a shutdown, so that its outcome is worthless. */
bool slot_was_interrupted(Slot *slot);

/* The slot's latest bounds. False if it has had none. */
bool slot_bounds(Slot *slot, BoundsPoint *point);

/* The same, and their job; false too if they have not changed since the last call. */
bool slot_fresh_bounds(Slot *slot, int64_t *job, BoundsPoint *point);

/* Leaves `*bounds` alone unless the job is running and has some. */
void running_bounds(Running *running, int64_t job, Bounds *bounds);

void running_cancel(Running *running, int64_t job);

/* Stops every task, now and from now on. */
void running_interrupt(Running *running);

#endif
