/* Seeded problems that are small enough for brute force. */
#ifndef HAVEN_TESTS_SOLVER_LIVES_SMALL_H
#define HAVEN_TESTS_SOLVER_LIVES_SMALL_H

#include "tests/solver/lives/requests.h"

typedef enum {
    SMALL_PLAIN,
    SMALL_LIMITS,
    SMALL_GROUPS, /* three groups with shares, so that parts are searched alone */
    SMALL_AMENDED,
    SMALL_EVALUATED,
    SMALL_KINDS,
} SmallKind;

LivesProblem lives_small_problem(uint64_t seed, SmallKind kind, Arena *arena);

#endif
