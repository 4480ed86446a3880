#include "solver/contracts/simplex.h"

#include <math.h>
#include <string.h>

/* What is left of a sum whose terms cancel to this share of their size is rounding. */
static const double CANCELLED = 1e-13;

void contracts_basis_reset(BasisInverse *basis, size_t size, Arena *arena) {
    if (size > basis->capacity || basis->inverse == NULL) {
        basis->capacity = size + size / 4;
        basis->inverse = ARENA_NEW(arena, double, basis->capacity * basis->capacity);
        basis->norms = ARENA_NEW(arena, double, basis->capacity);
        basis->values = ARENA_NEW(arena, double, basis->capacity);
        basis->solved = ARENA_NEW(arena, double, basis->capacity);
        basis->nonzero = ARENA_NEW(arena, size_t, basis->capacity);
    }
    basis->size = size;
    memset(basis->inverse, 0, size * size * sizeof(double));
    for (size_t slot = 0; slot < size; slot++) {
        basis->inverse[slot * size + slot] = -1;
        basis->norms[slot] = 1;
        basis->values[slot] = 0;
    }
}

static size_t list_nonzero(const BasisInverse *basis, const double *vector) {
    size_t count = 0;
    for (size_t r = 0; r < basis->size; r++) {
        basis->nonzero[count] = r;
        count += vector[r] != 0;
    }
    return count;
}

static void solve_and_clear(BasisInverse *basis, double *vector) {
    size_t count = list_nonzero(basis, vector);
    for (size_t slot = 0; slot < basis->size; slot++) {
        const double *row = basis->inverse + slot * basis->size;
        double sum = 0;
        for (size_t n = 0; n < count; n++) {
            sum += row[basis->nonzero[n]] * vector[basis->nonzero[n]];
        }
        basis->solved[slot] = sum;
    }
    memset(vector, 0, basis->size * sizeof(double));
}

void contracts_basis_shift(BasisInverse *basis, double *change) {
    solve_and_clear(basis, change);
    for (size_t slot = 0; slot < basis->size; slot++) {
        basis->values[slot] += basis->solved[slot];
    }
}

static void measure(BasisInverse *basis, size_t slot) {
    const double *row = basis->inverse + slot * basis->size;
    basis->norms[slot] = dot(row, row, basis->size);
}

static void eliminate(BasisInverse *basis, size_t slot, const double *pivot_row, size_t count) {
    const double remeasure_below = 1e-6;
    double *row = basis->inverse + slot * basis->size;
    double norm = basis->norms[slot];
    for (size_t n = 0; n < count; n++) {
        size_t r = basis->nonzero[n];
        double entry = row[r] - basis->solved[slot] * pivot_row[r];
        entry = fabs(entry) > CANCELLED * fabs(row[r]) ? entry : 0;
        norm += entry * entry - row[r] * row[r];
        row[r] = entry;
    }
    if (norm < remeasure_below * basis->norms[slot]) {
        measure(basis, slot);
    } else {
        basis->norms[slot] = norm;
    }
}

void contracts_basis_replace(BasisInverse *basis, size_t slot, double *column) {
    solve_and_clear(basis, column);
    double *pivot_row = basis->inverse + slot * basis->size;
    size_t count = list_nonzero(basis, pivot_row);
    for (size_t n = 0; n < count; n++) {
        pivot_row[basis->nonzero[n]] /= basis->solved[slot];
    }
    basis->values[slot] /= basis->solved[slot];
    measure(basis, slot);
    for (size_t other = 0; other < basis->size; other++) {
        if (other != slot && basis->solved[other] != 0) {
            basis->values[other] -= basis->solved[other] * basis->values[slot];
            eliminate(basis, other, pivot_row, count);
        }
    }
}

void contracts_basis_combine(BasisInverse *basis, size_t slot, const double *factors) {
    double *row = basis->inverse + slot * basis->size;
    for (size_t r = 0; r < basis->size; r++) {
        row[r] *= factors[slot];
    }
    for (size_t other = 0; other < basis->size; other++) {
        for (size_t r = 0; other != slot && factors[other] != 0 && r < basis->size; r++) {
            row[r] += factors[other] * basis->inverse[other * basis->size + r];
        }
    }
    measure(basis, slot);
}
