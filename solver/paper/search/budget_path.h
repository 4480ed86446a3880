/* The cheapest budget path for one county at one facility count. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_BUDGET_PATH_H
#define HAVEN_SOLVER_PAPER_SEARCH_BUDGET_PATH_H

#include "solver/paper/problem.h"

enum {
    MAX_BENDS = 2
};

/* The dollars that start patients, as a piecewise linear function of the dollars spent. */
typedef struct {
    double intercept;
    double slope;
    size_t bend_count;
    double bend_at[MAX_BENDS]; /* rising, between the floor and the ceiling */
    double bend_by[MAX_BENDS]; /* the change in slope */
} TreatingCurve;

/* What a county can do with a given number of facilities. In the exact problem the two curves are
 * one straight line. A relaxation lets the treating dollars lie anywhere between them. */
typedef struct {
    double floor;        /* dollars per period */
    double ceiling;      /* finite; below the floor if the option is ruled out */
    TreatingCurve most;  /* concave */
    TreatingCurve least; /* convex */
} Option;

typedef struct {
    size_t periods;
    double max_cut;                     /* the largest fall from one period to the next */
    double dollar_cost[MAX_PERIODS];    /* of a dollar spent */
    double treating_worth[MAX_PERIODS]; /* of a dollar that starts patients */
    bool treating_pays;                 /* no worth is negative */
} PathPrices;

/* Fills `budget` and returns its cost. Linear in the periods for a
 * straight line, and allocates nothing. */
double cheapest_path(const Option *option, const PathPrices *prices, double *budget);

/* The same cost if budgets could fall freely: quicker, and never higher. */
double path_cost_bound(const Option *option, const PathPrices *prices);

/* The part of `dollars` that starts patients, when that is as much or as little as pays. */
double treating_dollars(const Option *option, double dollars, double treating_worth);

/* envelope.c: the paper's relaxation, as options: McCormick envelopes stand in for budget /
 * facilities. */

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
