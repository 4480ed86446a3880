/* Random regions that are small enough for brute force, and tight enough for limits to bind. */
#ifndef HAVEN_TESTS_SOLVER_PAPER_SMALL_H
#define HAVEN_TESTS_SOLVER_PAPER_SMALL_H

#include "base/arena.h"
#include "tests/solver/paper/defaults.h"

#include <stdint.h>

typedef enum {
    WITH_TWINS = 1 << 0,
    WITH_SERVED = 1 << 1,
    WITH_ROBUST = 1 << 2,
    WITH_FEW_PEOPLE = 1 << 3, /* so that the budget could treat them all */
    WITH_UNEVEN_BUDGETS = 1 << 4,
    WITH_NO_D_MAX = 1 << 5,
    WITH_MIXED_RULES = 1 << 6,
    WITH_COUNTY_LIMITS = 1 << 7,
    WITH_EVERYTHING = (1 << 8) - 1,
} Feature;

PaperProblem small_problem(uint64_t seed, unsigned features, Arena *arena);

/* How many random cases a test tries: `usual`, fewer under a sanitizer, or HAVEN_CASES. */
uint64_t case_count(uint64_t usual);

#endif
