/* What the walk down the ranking shares with its search.
 *
 * The witness is a whole award for every ask. It agrees with the decisions so far and meets every
 * limit, so the walk can always go on, however a search ends. */
#ifndef HAVEN_SOLVER_SELECTION_SEARCH_H
#define HAVEN_SOLVER_SELECTION_SEARCH_H

#include "solver/selection/selection.h"

enum {
    CUTS_KEPT = 8
};

static const double CENT = 0.01;

typedef struct {
    double weight; /* of a dollar */
    double least;  /* that the term can be */
} CutTerm;

/* A sum of limits, weighted by an LP's prices, that every way on must keep: the open asks' terms
 * together exceed their least by at most `room`. */
typedef struct {
    CutTerm *terms; /* for each ask */
    double room;
} Cut;

typedef struct {
    const Round *round;
    const Monitor *monitor;
    Arena *arena;
    MoneyLimit *left; /* of each limit, after the decisions so far */
    bool *is_decided;
    double *witness;
    double slack; /* dollars by which rounding may have moved a sum */
    Cut cuts[CUTS_KEPT];
    size_t cut_count;  /* ever made */
    double steps_left; /* for all the searches to come */
    Selection *selection;
    Error *error;
} Walk;

/* The most for one ask, or else the most dollars in one limit. */
typedef struct {
    bool is_limit;
    size_t index;
    double now;    /* what the witness gives */
    double enough; /* at which the search may stop */
} Goal;

/* The largest whole award that the maximums in `left` allow, and the `limit` that allows least. */
double whole_ceiling(const Ask *ask, const MoneyLimit *left, double slack, size_t *limit);

/* Changes the witness for the best that it finds. False if it ran out of steps, or failed. */
bool search_goal(Walk *walk, Goal *goal);

#endif
