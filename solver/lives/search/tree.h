/* Branch and price over the counties' sites. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_TREE_H
#define HAVEN_SOLVER_LIVES_SEARCH_TREE_H

#include "base/monitor.h"
#include "solver/lives/search/model.h"

typedef struct {
    double gap;      /* INFINITY stops at the first plan, and leaves it unpolished */
    double deadline; /* by clock_seconds() */
    const Monitor *monitor;
} Quest;

typedef enum {
    FOUND_ALL, /* the search ran to its end */
    FOUND_OUT_OF_TIME,
    FOUND_CANCELLED,
} Ending;

typedef struct {
    Ending ending;
    Choice *choices;  /* one for each county */
    double objective; /* INFINITY if there is no plan */
    double bound;     /* INFINITY if it is proven that there is none */
    double root_bound;
    size_t nodes;

    /* For each row's unit: a dollar row's with the plan's sites, a site row's at the root. */
    double *prices;
} Found;

/* What it finds lasts as long as the model. */
Found lives_search(Model *model, const Quest *quest);

#endif
