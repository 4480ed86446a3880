/* The dense inverse of the master's working basis, with the values of its basic variables. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_BASIS_H
#define HAVEN_SOLVER_LIVES_SEARCH_BASIS_H

#include "base/arena.h"

typedef struct {
    size_t size;
    size_t capacity;
    double *inverse; /* a row for each slot */
    double *norms;   /* the square of each row's length */
    double *values;
    double *solved; /* scratch */
    size_t *nonzero;
} Basis;

/* Makes it minus the identity, with every value 0. */
void lives_basis_reset(Basis *basis, size_t size, Arena *arena);

static inline double *basis_row(const Basis *basis, size_t slot) {
    return &basis->inverse[slot * basis->size];
}

/* Adds `change` to the right-hand side, and clears it. */
void lives_basis_shift(Basis *basis, double *change);

/* Puts `column` into a slot, whose value goes to 0, and clears it. */
void lives_basis_replace(Basis *basis, size_t slot, double *column);

/* Call this after changing a row by hand. */
void lives_basis_measure(Basis *basis, size_t slot);

#endif
