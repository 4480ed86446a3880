/* The one callback through which long computations report progress and learn of a cancel. */
#ifndef HAVEN_BASE_MONITOR_H
#define HAVEN_BASE_MONITOR_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double lower_bound; /* -INFINITY until one is proven */
    double upper_bound; /* the best plan's objective; INFINITY until there is one */
} Bounds;

typedef struct {
    /* Called often, on the computing thread, so it must be cheap. False asks for a stop.
     * `bounds` is NULL where the work has none. */
    bool (*keep_going)(void *context, const Bounds *bounds);
    void *context;
} Monitor;

/* A NULL monitor never stops anything. */
static inline bool monitor_keep_going(const Monitor *monitor, const Bounds *bounds) {
    return monitor == NULL || monitor->keep_going(monitor->context, bounds);
}

/* For a further problem, whose bounds are not the job's. Its context is the job's monitor. */
static inline bool keep_going_quietly(void *monitor, const Bounds *bounds) {
    (void)bounds;
    return monitor_keep_going(monitor, NULL);
}

/* The context of count_step(), which ends a search at the same point on any machine. */
typedef struct {
    const Monitor *monitor; /* which may end it sooner */
    size_t most;
    size_t taken;
} StepCount;

static inline bool count_step(void *context, const Bounds *bounds) {
    StepCount *steps = context;
    return ++steps->taken <= steps->most && monitor_keep_going(steps->monitor, bounds);
}

#endif
