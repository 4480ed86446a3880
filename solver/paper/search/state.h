/* What the steps of one search share. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_STATE_H
#define HAVEN_SOLVER_PAPER_SEARCH_STATE_H

#include "solver/paper/search/master.h"
#include "solver/paper/search/search.h"

typedef struct {
    const Problem *problem;
    const SearchSettings *settings;
    Error *error;
    Arena arena;
    RegionOptions *options;
    SharedRows *rows;
    Master *master;
    SearchResult result; /* so far */
    double root_slack;   /* by how much the root's bound stopped short of its mix */

    /* The node in hand. The limits of its count rows are in `rows`. */
    Span *domain;          /* the facility counts open to each county */
    double bound;          /* on every plan within it */
    RowPrices best_prices; /* that gave the bound */

    Shapes shapes;
    double shape_loss; /* what the full stage has lately added to the rough one's bound */

    /* Scratch. */
    RowPrices trial_prices;
    Proposal proposal;
} Search;

/* Reports the bounds, and sets the status if time is up or a stop is asked for. */
bool search_may_go_on(Search *search);

static inline bool search_is_running(const Search *search) {
    return search->result.status == SEARCH_RUNNING;
}

/* A node whose bound reaches this has no plan that is better by more than the gap. */
double search_cutoff(const Search *search);

/* The facility counts open to a county before any branching. */
Span search_first_domain(const Search *search, size_t county);

/* Gives the master the limits of `domain`, and a column for each county that has none within them.
 * False if some county has no option left. */
bool search_apply_domain(Search *search);

/* Lifts the limits of every count row. */
void search_free_counts(Search *search);

#endif
