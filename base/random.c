#include "base/random.h"

static const uint64_t GOLDEN_STEP = 0x9e3779b97f4a7c15U;
static const uint64_t FIRST_MIXER = 0xbf58476d1ce4e5b9U;
static const uint64_t SECOND_MIXER = 0x94d049bb133111ebU;

uint64_t random_next(Random *random) {
    random->state += GOLDEN_STEP;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * FIRST_MIXER;
    bits = (bits ^ (bits >> 27)) * SECOND_MIXER;
    return bits ^ (bits >> 31);
}

double random_between(Random *random, double low, double high) {
    /* The top 53 bits fill a double's mantissa. */
    double unit = (double)(random_next(random) >> 11) * 0x1p-53;
    return low + (high - low) * unit;
}

size_t random_index(Random *random, size_t count) {
    return (size_t)(random_next(random) % count);
}
