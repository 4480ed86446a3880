/* The paper's relaxation, as options: McCormick envelopes stand in for budget / facilities. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_ENVELOPE_H
#define HAVEN_SOLVER_PAPER_SEARCH_ENVELOPE_H

#include "solver/paper/search/budget_path.h"

/* The whole numbers from `least` to `most`. It is empty if they cross. */
typedef struct {
    int least;
    int most;
} Span;

/* The box over which one county's envelopes are drawn. */
typedef struct {
    int existing;
    double d_min;
    double least_dollars;
    double most_dollars;
    int most_facilities; /* N */
    int segments;        /* into which the facility counts 1..N are cut */
} Envelope;

/* Gives `option` the curves and the floor that hold for every count in `facilities`. Its floor
 * must not yet include d_min for each facility. */
void envelope_relax(const Envelope *envelope, Span facilities, Option *option);

#endif
