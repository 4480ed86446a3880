/* Seeded random regions and requests, for tests and benchmarks. */
#ifndef HAVEN_TESTS_SOLVER_LIVES_REQUESTS_H
#define HAVEN_TESTS_SOLVER_LIVES_REQUESTS_H

#include "tests/solver/lives/states.h"

typedef enum {
    SHARES_FLOORS, /* at least 90% of each group's share of the people */
    SHARES_BANDS,  /* from 80% to 120% of it */
    SHARES_EXACT,  /* at most that share: all of them together are the budget */
    SHARES_KINDS,
} Shares;

/* Counties of very unequal size, with the default programmes and a budget at which sites open. */
Instance random_region(size_t counties, Random *random, Arena *arena);

/* Divides the counties into groups of neighbours in the list, and gives each a limit. */
void add_group_shares(Instance *instance, size_t groups, Shares shares, Arena *arena);

/* Caps each county at this multiple of its share of the people. */
void add_county_caps(Instance *instance, double multiple, Arena *arena);

/* Draws its counties, programmes and years, and one of the six bounds. */
LivesLimit *add_random_limit(Instance *instance, Random *random, Arena *arena);

/* Draws the horizon, budgets, evenness, programmes, cap on sites and limits. */
void vary_request(Instance *instance, Random *random, Arena *arena);

/* Makes the problem an amendment of `earlier`, which it borrows, with other budgets. */
void amend_request(LivesProblem *problem, LivesPlan earlier, Random *random, Arena *arena);

/* Makes the problem an evaluation of dollars near each county's share of the budget. */
void evaluate_request(Instance *instance, Random *random, Arena *arena);

bool chance(Random *random, double probability);

#endif
