/* A set of open columns, and the greedy steps and swaps that improve it. */
#ifndef HAVEN_SOLVER_SITING_CHOICE_H
#define HAVEN_SOLVER_SITING_CHOICE_H

#include "solver/siting/cover.h"
#include "solver/siting/watch.h"

typedef struct {
    const Cover *cover;
    bool *is_open;   /* of each column */
    size_t *room;    /* left in each group */
    uint32_t *times; /* that each demand is covered */
    double weight;   /* of the demands that are */
    double *totals;  /* running, of the weight that is not; as of choice_total_up() */
    double *gains;   /* scratch, for each column */
} Choice;

/* Opens the columns marked in `is_open`, which may be NULL. */
Choice choice_new(const Cover *cover, const bool *is_open, Arena *arena);

void choice_open(Choice *choice, size_t column);

/* Returns the weight that is lost. */
double choice_close(Choice *choice, size_t column);

/* Afterwards column_sum() of `totals` is what a column would add. */
void choice_total_up(Choice *choice);

/* Opens the column that adds most, again and again, until the quotas are full, nothing adds any
 * weight, or the choice has `enough`. */
void choice_fill(Choice *choice, double enough);

/* Fills the quotas, and swaps one column for another while that adds weight. */
void choice_improve(Choice *choice, Watch *watch);

#endif
