#include "base/threads.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const double NANOSECONDS_PER_SECOND = 1e9;
static const size_t STACK_BYTES = (size_t)8 << 20;

void guard_init(Guard *guard) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(&guard->changed, &attributes);
    pthread_condattr_destroy(&attributes);
    pthread_mutex_init(&guard->mutex, NULL);
    guard->stopping = false;
}

void guard_destroy(Guard *guard) {
    pthread_cond_destroy(&guard->changed);
    pthread_mutex_destroy(&guard->mutex);
}

void guard_lock(Guard *guard) {
    pthread_mutex_lock(&guard->mutex);
}

void guard_unlock(Guard *guard) {
    pthread_mutex_unlock(&guard->mutex);
}

void guard_signal(Guard *guard) {
    pthread_cond_broadcast(&guard->changed);
}

void guard_wait(Guard *guard, double deadline) {
    if (isinf(deadline)) {
        pthread_cond_wait(&guard->changed, &guard->mutex);
        return;
    }
    struct timespec time = {
        .tv_sec = (time_t)deadline,
        .tv_nsec = (long)((deadline - floor(deadline)) * NANOSECONDS_PER_SECOND),
    };
    pthread_cond_timedwait(&guard->changed, &guard->mutex, &time);
}

void guard_stop(Guard *guard) {
    guard_lock(guard);
    guard->stopping = true;
    guard_signal(guard);
    guard_unlock(guard);
}

bool guard_rest(Guard *guard, double seconds) {
    double deadline = clock_seconds() + seconds;
    guard_lock(guard);
    while (!guard->stopping && clock_seconds() < deadline) {
        guard_wait(guard, deadline);
    }
    bool stopping = guard->stopping;
    guard_unlock(guard);
    return !stopping;
}

pthread_t thread_start(const char *name, void *(*run)(void *), void *context) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_t thread;
    if (pthread_create(&thread, &attributes, run, context) != 0) {
        fputs("havend: cannot start a thread\n", stderr);
        abort();
    }
    pthread_attr_destroy(&attributes);
    pthread_setname_np(thread, name);
    return thread;
}
