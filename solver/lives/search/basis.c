#include "solver/lives/search/basis.h"

#include <math.h>
#include <string.h>

/* What is left of a sum whose terms cancel to this share of their size is rounding. */
static const double CANCELLED = 1e-13;

void lives_basis_reset(Basis *basis, size_t size, Arena *arena) {
    if (size > basis->capacity || basis->inverse == NULL) {
        basis->capacity = size + size / 2;
        basis->inverse = ARENA_NEW(arena, double, basis->capacity * basis->capacity);
        basis->norms = ARENA_NEW(arena, double, basis->capacity);
        basis->values = ARENA_NEW(arena, double, basis->capacity);
        basis->solved = ARENA_NEW(arena, double, basis->capacity);
        basis->nonzero = ARENA_NEW(arena, size_t, basis->capacity);
    }
    basis->size = size;
    memset(basis->inverse, 0, size * size * sizeof(double));
    for (size_t slot = 0; slot < size; slot++) {
        basis_row(basis, slot)[slot] = -1;
        basis->norms[slot] = 1;
        basis->values[slot] = 0;
    }
}

static size_t list_nonzero(const Basis *basis, const double *vector) {
    size_t count = 0;
    for (size_t r = 0; r < basis->size; r++) {
        if (vector[r] != 0) {
            basis->nonzero[count++] = r;
        }
    }
    return count;
}

static void solve_and_clear(Basis *basis, double *vector) {
    size_t count = list_nonzero(basis, vector);
    for (size_t slot = 0; slot < basis->size; slot++) {
        const double *row = basis_row(basis, slot);
        double sum = 0;
        for (size_t n = 0; n < count; n++) {
            sum += row[basis->nonzero[n]] * vector[basis->nonzero[n]];
        }
        basis->solved[slot] = sum;
    }
    memset(vector, 0, basis->size * sizeof(double));
}

void lives_basis_shift(Basis *basis, double *change) {
    solve_and_clear(basis, change);
    for (size_t slot = 0; slot < basis->size; slot++) {
        basis->values[slot] += basis->solved[slot];
    }
}

void lives_basis_measure(Basis *basis, size_t slot) {
    const double *row = basis_row(basis, slot);
    double norm = 0;
    for (size_t r = 0; r < basis->size; r++) {
        norm += row[r] * row[r];
    }
    basis->norms[slot] = norm;
}

static void subtract_row(Basis *basis, size_t slot, const double *pivot_row, size_t count) {
    const double remeasure_below = 1e-6;
    double *row = basis_row(basis, slot);
    double factor = basis->solved[slot];
    double change = 0;
    for (size_t n = 0; n < count; n++) {
        size_t r = basis->nonzero[n];
        double entry = row[r] - factor * pivot_row[r];
        entry = fabs(entry) > CANCELLED * fabs(row[r]) ? entry : 0;
        change += entry * entry - row[r] * row[r];
        row[r] = entry;
    }
    if (basis->norms[slot] + change < remeasure_below * basis->norms[slot]) {
        lives_basis_measure(basis, slot);
    } else {
        basis->norms[slot] += change;
    }
}

void lives_basis_replace(Basis *basis, size_t slot, double *column) {
    solve_and_clear(basis, column);
    double pivot = basis->solved[slot];
    double *pivot_row = basis_row(basis, slot);
    size_t count = list_nonzero(basis, pivot_row);
    for (size_t n = 0; n < count; n++) {
        pivot_row[basis->nonzero[n]] /= pivot;
    }
    basis->values[slot] /= pivot;
    lives_basis_measure(basis, slot);
    for (size_t other = 0; other < basis->size; other++) {
        if (other != slot && basis->solved[other] != 0) {
            basis->values[other] -= basis->solved[other] * basis->values[slot];
            subtract_row(basis, other, pivot_row, count);
        }
    }
}
