#include "solver/paper/search/master.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* A typical cost of spending a dollar, as a share of its worth in the first period. */
static const double SPENDING_COST = 0.2;

static void set_shape(Shapes *shapes, size_t place, const double *prices) {
    place = place < shapes->count ? place : shapes->count;
    double sum = 0;
    for (size_t k = 0; k < shapes->periods; k++) {
        sum += fmax(prices[k], 0);
    }
    if (!(sum > 0) || place >= shapes->periods) {
        return;
    }
    for (size_t k = 0; k < shapes->periods; k++) {
        shapes->weights[place][k] = fmax(prices[k], 0) / sum;
    }
    shapes->newest = place;
    shapes->count += place == shapes->count;
}

Shapes shapes_guess(const Response *health, size_t periods) {
    Shapes shapes = {.periods = periods};
    set_shape(&shapes, 0, health->fall);

    /* Late dollars cost more than they are worth. Since a budget cannot drop at once, the periods
     * just before them carry that loss. */
    double net_worth[MAX_PERIODS] = {0};
    double carried = 0;
    for (size_t k = periods; k-- > 0;) {
        net_worth[k] = carried + health->fall[k] - SPENDING_COST * health->fall[0];
        carried = fmin(net_worth[k], 0);
    }
    set_shape(&shapes, 1, net_worth);
    return shapes;
}

void shapes_learn(Shapes *shapes, const double *prices) {
    set_shape(shapes, GUESSED_SHAPES + shapes->lessons++ % LEARNT_SHAPES, prices);
}

void shapes_spread(const Shapes *shapes, double *prices) {
    assert(shapes->count <= shapes->periods);
    double of_shape[MAX_SHAPES];
    memcpy(of_shape, prices, shapes->count * sizeof(double));
    for (size_t k = 0; k < shapes->periods; k++) {
        prices[k] = 0;
        for (size_t s = 0; s < shapes->count; s++) {
            prices[k] += of_shape[s] * shapes->weights[s][k];
        }
    }
}
