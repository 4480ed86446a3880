/* Many choices cover the same weight. This picks the one that people would travel least to. */
#ifndef HAVEN_SOLVER_SITING_TIES_H
#define HAVEN_SOLVER_SITING_TIES_H

#include "solver/siting/choice.h"

/* Closes the sites that add nothing, or fills the quotas if the problem asks for that. Then moves
 * each site in turn, within its group and at no loss, to where the weighted distance from homes to
 * their nearest site is least, and of those to the first candidate, until none moves.
 * A NULL `watch` leaves out the moves. */
void settle_ties(const Ground *ground, Choice *choice, Watch *watch);

#endif
