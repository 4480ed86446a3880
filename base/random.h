/* Seeded random numbers (SplitMix64), the same on every machine. Not for secrets. */
#ifndef HAVEN_BASE_RANDOM_H
#define HAVEN_BASE_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state; /* start it at the seed */
} Random;

uint64_t random_next(Random *random);

/* Uniform in [low, high). */
double random_between(Random *random, double low, double high);

/* Uniform over 0 .. count - 1. */
size_t random_index(Random *random, size_t count);

#endif
