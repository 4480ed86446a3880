/* What a search is asked for, and what it finds. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_QUEST_H
#define HAVEN_SOLVER_LIVES_SEARCH_QUEST_H

#include "base/monitor.h"
#include "solver/lives/search/model.h"

/* The terms of a search of one part of the region, within the search of it all. */
typedef struct {
    double to_beat;       /* a plan is of interest only below this */
    double tolerance;     /* takes the place of the gap, in the objective's units */
    const double *prices; /* to start from */
    size_t most_nodes;
} Errand;

typedef struct {
    double gap;           /* INFINITY stops at the first plan, and leaves it unpolished */
    double deadline;      /* by clock_seconds() */
    double last_deadline; /* takes its place, if it is later, while there is no plan */
    const Monitor *monitor;
    const Errand *errand; /* or NULL */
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

#endif
