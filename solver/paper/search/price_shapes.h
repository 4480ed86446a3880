/* Price shapes. The periods' prices of the budget move together, yet with a
 * row for each the master needs many rounds to find out how. Holding them to a mix of a few shapes
 * gives nearly the same bound in a few rounds, and any prices give a valid one. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_PRICE_SHAPES_H
#define HAVEN_SOLVER_PAPER_SEARCH_PRICE_SHAPES_H

#include "solver/paper/search/response.h"

enum {
    GUESSED_SHAPES = 2,
    LEARNT_SHAPES = 2,
    MAX_SHAPES = GUESSED_SHAPES + LEARNT_SHAPES,
};

typedef struct {
    double weights[MAX_SHAPES][MAX_PERIODS]; /* each set adds up to 1 */
    size_t count;                            /* at most the number of periods */
    size_t newest;
    size_t periods;
    size_t lessons;
} Shapes;

/* From the worth of a treating dollar. There are none where it has no worth. */
Shapes shapes_guess(const Response *health, size_t periods);

/* Takes the shape of these prices in place of the oldest that was learnt. */
void shapes_learn(Shapes *shapes, const double *prices);

/* Turns a price for each shape, at the start of `prices`, into a price for each period. */
void shapes_spread(const Shapes *shapes, double *prices);

#endif
