/* The study's planning problems, for tests and benchmarks. They are read from the folder that
 * HAVEN_SHARED_DATA names, or else from ../shared/data. */
#ifndef HAVEN_TESTS_SOLVER_PAPER_CASES_H
#define HAVEN_TESTS_SOLVER_PAPER_CASES_H

#include "base/arena.h"
#include "base/random.h"
#include "tests/solver/paper/defaults.h"

enum {
    MAX_FIELDS = 12
};

typedef struct {
    const char *(*rows)[MAX_FIELDS];
    size_t count; /* 0 where the file is absent */
} Table;

typedef enum {
    NOMINAL,
    SPATIAL,
    ROBUST,
    SPATIAL_ROBUST,
    VARIANT_COUNT
} Variant;

/* As expected/optima.csv spells them. */
extern const char *const VARIANT_NAMES[VARIANT_COUNT];

typedef struct {
    const char *id;
    PaperProblem problem; /* nominal: the paper's rates, from 2017 */
    const bool *served;
} StateCase;

typedef struct {
    Arena arena;
    StateCase *states;
    size_t count; /* 0 where the data is absent */
} Cases;

/* A file such as "expected/optima.csv", without its heading. No field may be quoted. */
Table table_read(const char *file, Arena *arena);

/* The first row that starts with these fields, or NULL. `second` may be NULL. */
const char *const *table_find(const Table *table, const char *first, const char *second);

double number_in(const char *field);

Cases cases_load(void);
const StateCase *cases_find(const Cases *cases, const char *id);

PaperProblem case_problem(const StateCase *state, Variant variant, Arena *arena);

/* Every state's counties in one region, with California's rates. */
PaperProblem nation_problem(const Cases *cases, Arena *arena);

/* Draws a budget of half to four times the state's, and an allowance and weights of half to twice.
 */
void vary_problem(PaperProblem *problem, Random *random);

void set_budget(PaperProblem *problem, double dollars);

#endif
