/* Ranges from seeded random draws. */
#ifndef HAVEN_MODEL_INTERVAL_H
#define HAVEN_MODEL_INTERVAL_H

#include <stdbool.h>
#include <stddef.h>

enum {
    MIN_DRAWS = 40,
    MAX_DRAWS = 5000,
    DEFAULT_DRAWS = 200,
    DEFAULT_SEED = 1,
};

#define DEFAULT_INTERVAL_LEVEL 0.9

typedef struct {
    bool on; /* as a request has it; nothing in model/ asks */
    int draws;
    int seed;
    double level;
} IntervalSettings;

typedef struct {
    double low;
    double high;
} Interval;

/* The central range that holds a further draw with probability `level`. Reorders `values`. */
Interval interval_of(double *values, size_t count, double level);

/* NAN of none. Reorders `values`. */
double median_of(double *values, size_t count);

#endif
