/* The country's tracts and methadone programmes, and the known optima, for tests and benchmarks.
 * They are read from the folder that HAVEN_SHARED_DATA names. */
#ifndef HAVEN_TESTS_SOLVER_SITING_NATION_H
#define HAVEN_TESTS_SOLVER_SITING_NATION_H

#include "base/arena.h"
#include "solver/siting/problem.h"

typedef struct {
    const char *state;
    double miles;
    size_t sites;
    double added;  /* the optimum with one radius */
    double graded; /* and with three */
} KnownSiting;

typedef struct {
    Arena arena;
    Home *homes;        /* by population, in order of tract */
    const char **codes; /* of those tracts */
    size_t home_count;
    Location *programmes;
    size_t programme_count;
    KnownSiting *known;
    size_t known_count; /* 0 where the data is absent */
} Nation;

Nation nation_load(void);

/* The problem of a row, with the programmes in and around its state. */
SitingProblem problem_of_row(Nation *nation, const KnownSiting *row, bool is_graded);

#endif
