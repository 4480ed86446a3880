/* Explains a problem for which the search proved that there is no plan. */
#ifndef HAVEN_SOLVER_PAPER_CONFLICT_H
#define HAVEN_SOLVER_PAPER_CONFLICT_H

#include "solver/paper/search/search.h"

/* Names the rules that conflict and, where a group floor is among them, the share that can be had.
 * It searches for that share within the time that `settings` leaves. */
void describe_conflict(const Problem *problem, const SearchSettings *settings, Conflict conflict,
                       Error *error);

#endif
