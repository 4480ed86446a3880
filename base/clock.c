#include "base/clock.h"

#include <time.h>

static const double SECONDS_PER_NANOSECOND = 1e-9;

double clock_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * SECONDS_PER_NANOSECOND;
}

int current_year(void) {
    static const int CLOCKS_FIRST_YEAR = 1900;
    time_t now = time(NULL);
    struct tm today;
    gmtime_r(&now, &today);
    return CLOCKS_FIRST_YEAR + today.tm_year;
}
