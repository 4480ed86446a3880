/* Threads, and waits on the clock of clock.h. */
#ifndef HAVEN_BASE_THREADS_H
#define HAVEN_BASE_THREADS_H

#include <pthread.h>
#include <stdbool.h>

/* A lock, and a condition that signals a change in what the lock guards. */
typedef struct {
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    bool stopping; /* set by guard_stop(), and guarded like the rest */
} Guard;

void guard_init(Guard *guard);
void guard_destroy(Guard *guard);
void guard_lock(Guard *guard);
void guard_unlock(Guard *guard);
void guard_signal(Guard *guard);

/* Without the lock held, tells the threads that wait on it to stop. */
void guard_stop(Guard *guard);

/* With the lock held, waits for a signal or for `deadline`, which may be INFINITY. It may also
 * return early, so call it in a loop. */
void guard_wait(Guard *guard, double deadline);

/* Without the lock held, sleeps until the time is up or a stop. False after a stop. */
bool guard_rest(Guard *guard, double seconds);

/* `name` has at most 15 letters. Like running out of memory, a failure ends the process. */
pthread_t thread_start(const char *name, void *(*run)(void *), void *context);

#endif
