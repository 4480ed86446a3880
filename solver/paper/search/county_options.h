/* Every county's options. They are worked out when asked for and never stored, since a nation can
 * have ten million. All the rules that concern one county alone act here. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_COUNTY_OPTIONS_H
#define HAVEN_SOLVER_PAPER_SEARCH_COUNTY_OPTIONS_H

#include "base/arena.h"
#include "solver/paper/search/budget_path.h"

/* response.c: the epidemic is linear, so anything that it yields is a constant plus a fixed amount
 * for each treating dollar of each period. One backward pass finds those amounts. */

typedef struct {
    double baseline;          /* with no plan */
    double fall[MAX_PERIODS]; /* for each treating dollar */
} Response;

/* Of the health term. Its `fall` is w / d. */
Response health_response(const PaperProblem *problem);

/* Of the people in one compartment in one period. */
Response people_response(const PaperProblem *problem, Compartment compartment, size_t period);

typedef struct {
    double siting;      /* the cost of a facility */
    double spending;    /* the cost of a dollar */
    double least_floor; /* no option's floor is lower */
    double growth_step; /* facilities; counties that grow by as many steps gain about alike */
    Span allowed;       /* by the rules */
    Span useful;        /* more facilities than this only cost more */
} CountyOptions;

typedef struct {
    const PaperProblem *problem;
    CountyOptions *counties;
    Response health;
    long allowance;
    double least_budget;
    double most_budget;
    double spare_dollars; /* no county can get more than this above its least floor */
    int segments;         /* of the McCormick relaxation, or 0 for the exact problem */
} RegionOptions;

/* `segments` is 0 for the exact problem. */
RegionOptions *options_new(const PaperProblem *problem, int segments, Arena *arena);

/* The option of one count. For several counts, an option that can match each of theirs at no
 * higher cost, so that its cost is a bound for them all. */
void options_get(const RegionOptions *options, size_t county, Span facilities, Option *option);

/* Lifts the ceilings that the region's budget implies. They tighten bounds, but would take over a
 * part of that budget's price. */
void options_lift_implied_ceilings(RegionOptions *options);

static inline bool option_is_possible(const Option *option) {
    return option->floor <= option->ceiling;
}

#endif
