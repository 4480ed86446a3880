#include "base/clock.h"

#include <time.h>

static const double SECONDS_PER_NANOSECOND = 1e-9;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * SECONDS_PER_NANOSECOND;
}
