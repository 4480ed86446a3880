/* Ranges from seeded random draws. */
#ifndef HAVEN_MODEL_INTERVAL_H
#define HAVEN_MODEL_INTERVAL_H

#include <stddef.h>
#include <stdint.h>

enum {
    MIN_DRAWS = 40,
    MAX_DRAWS = 5000,
    DEFAULT_DRAWS = 200,
    DEFAULT_SEED = 1,
};

#define DEFAULT_INTERVAL_LEVEL 0.9

typedef struct {
    size_t count;
    uint64_t seed;
} DrawSettings;

typedef struct {
    double low;
    double high;
} Interval;

/* The central range that holds a further draw with probability `level`. Reorders `values`. */
Interval interval_of(double *values, size_t count, double level);

#endif
