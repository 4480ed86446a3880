/* Telling a task that crashes the daemon from one that was only there when it died.
 *
 * A fault is delivered to the thread that caused it. If that thread is running a task, the signal
 * handler leaves a note beside the database before the process ends. A kill from outside, or a
 * power cut, leaves none. */
#ifndef HAVEN_SERVER_JOBS_CRASH_H
#define HAVEN_SERVER_JOBS_CRASH_H

#include "db/queue.h"

/* Installs the handlers, and returns the task in the note that the last daemon left, if any. */
TaskKey crash_watch(const char *database);

/* Removes that note, once it has been counted. */
void crash_forget(void);

/* Runs `work` with a spare stack for the handler, so that it sees an overflow too. */
void crash_guard_thread(void (*work)(void *context), void *context);

/* Says what this thread is running from now on; a zeroed key for nothing. */
void crash_set_suspect(TaskKey task);

#endif
