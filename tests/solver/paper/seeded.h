/* Seeded regions of a state's size, and seeded settings for any region. */
#ifndef HAVEN_TESTS_SOLVER_PAPER_SEEDED_H
#define HAVEN_TESTS_SOLVER_PAPER_SEEDED_H

#include "tests/solver/paper/cases.h"

/* A made-up state under the paper's settings: a few cities, and many small counties that are near
 * twins. */
StateCase seeded_state(size_t county_count, Random *random, Arena *arena);

/* Draws a variant, and changes each setting with a chance of its own. Some draws have no plan. */
PaperProblem seeded_request(const StateCase *state, Random *random, Arena *arena);

#endif
