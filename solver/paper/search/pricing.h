/* Once the rows have prices, each county can choose alone.
 *
 * Whatever the prices, the sum of the counties' cheapest choices, plus rows_settle_prices(), is a
 * lower bound on every plan. The search takes all its bounds from here and none from the LP, so
 * they hold however the LP's tolerances fell. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_PRICING_H
#define HAVEN_SOLVER_PAPER_SEARCH_PRICING_H

#include "solver/paper/search/shared_rows.h"

/* What having more facilities than `threshold` adds to a county's cost. */
typedef struct {
    int threshold;
    double price;
} CountPrice;

typedef struct {
    const SharedRows *rows;
    const RowPrices *prices;
    size_t priced_counts[MAX_COUNTS];
    size_t priced_count_total;

    /* The county in hand. */
    size_t county;
    double facility_cost;
    PathPrices path;
    CountPrice steps[MAX_COUNTS];
    size_t step_count;
} Pricer;

typedef struct {
    int facilities;
    double value; /* at the prices; INFINITY if the county has no option */
    double budget[MAX_PERIODS];
} OptionChoice;

/* One way to run a county. */
typedef struct {
    int facilities;
    double cost;   /* its part of the objective */
    double *usage; /* of each fixed row */
} Proposal;

/* `prices` must be settled, and outlast the pricer. */
void pricer_start(Pricer *pricer, const SharedRows *rows, const RowPrices *prices);

/* Takes a county in hand, for the functions below. */
void pricer_select(Pricer *pricer, size_t county);

/* Its cheapest choice among `facilities`. A good `guess` of the count saves time. */
void pricer_choose(const Pricer *pricer, Span facilities, int guess, OptionChoice *choice);

/* A quick bound: no count among `facilities` has a lower value. */
double pricer_bound(const Pricer *pricer, Span facilities);

/* The narrowest span that has every count whose value is at most `limit`. */
Span pricer_narrow(const Pricer *pricer, Span facilities, double limit);

/* Fills `proposal`, whose `usage` the caller provides. */
void pricer_propose(const Pricer *pricer, const OptionChoice *choice, Proposal *proposal);

/* What a proposal of this county costs at any prices. */
double proposal_value(const SharedRows *rows, const RowPrices *prices, size_t county,
                      const Proposal *proposal);

#endif
