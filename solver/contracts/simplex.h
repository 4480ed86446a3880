/* The master: the dual simplex method with long steps, on generalised upper bounds.
 *
 * The cheapest column of a block is its *key*, and so is the cheapest pattern of a county. Only the
 * few others that tie with a key are basic, so the basis has one slot for each row however many
 * counties there are, and one step can change the keys of them all. */
#ifndef HAVEN_SOLVER_CONTRACTS_SIMPLEX_H
#define HAVEN_SOLVER_CONTRACTS_SIMPLEX_H

#include "solver/contracts/relaxation.h"
#include "solver/search/heap.h"

/* The weight of a column or else of a pattern, or with neither the use of a row. */
typedef struct {
    PlaceColumn *column;
    PlaceBlock *block; /* the column's */
    SitePattern *pattern;
    size_t row;
} BasicVariable;

/* A row that is not basic has its use held at a bound, while its price moves within a range. */
typedef struct {
    bool is_held;
    double use;
    double least_price;
    double most_price;
} HeldRow;

/* A dense inverse, with the values of the basic variables. */
typedef struct {
    size_t size;
    size_t capacity;
    double *inverse; /* a row for each slot */
    double *norms;   /* the square of each row's length */
    double *values;
    double *solved;  /* scratch */
    size_t *nonzero; /* scratch */
} BasisInverse;

struct DualSimplex {
    ContractRelaxation *relaxation;
    BasisInverse basis;
    BasicVariable *slots;
    HeldRow *held;
    double *direction; /* of the prices, in the step at hand */
    double *change;    /* to the right-hand side, that the basis has yet to take in */
    Heap column_crossings;
    Heap pattern_crossings;
};

/* basis.c */

/* Makes it minus the identity. */
void contracts_basis_reset(BasisInverse *basis, size_t size, Arena *arena);

/* Adds `change` to the right-hand side, and clears it. */
void contracts_basis_shift(BasisInverse *basis, double *change);

/* Puts `column` into a slot, and clears it. */
void contracts_basis_replace(BasisInverse *basis, size_t slot, double *column);

/* Sets a row of the inverse to a sum of its rows, each times its item of `factors`. */
void contracts_basis_combine(BasisInverse *basis, size_t slot, const double *factors);

/* ratio_test.c */

/* Moves the prices along the direction for as long as the bound, which starts at `slope`, rises.
 * The changes of key are left in the zones' uses. False if nothing stops it. */
bool contracts_ratio_test(DualSimplex *simplex, double slope, BasicVariable *entering);

static inline void add_column_uses(const PlaceBlock *block, const PlaceColumn *column,
                                   double factor) {
    Zone *zone = block->pattern->subproblem->zone;
    zone->is_touched = true;
    for (size_t n = 0; n < block->cell_count; n++) {
        zone->uses[block->first_cell + n] += factor * column->values[n];
    }
}

static inline void add_site_uses(const SitePattern *pattern, size_t cells, double factor) {
    Zone *zone = pattern->subproblem->zone;
    zone->is_touched = true;
    for (size_t cell = 0; cell < cells; cell++) {
        zone->uses[cell] += factor * pattern->uses[cell];
    }
}

/* Its sites' and its keys'. */
static inline void add_pattern_uses(const SitePattern *pattern, size_t cells, double factor) {
    add_site_uses(pattern, cells, factor);
    for (size_t b = 0; b < pattern->subproblem->block_count; b++) {
        add_column_uses(&pattern->blocks[b], pattern->blocks[b].key, factor);
    }
}

#endif
