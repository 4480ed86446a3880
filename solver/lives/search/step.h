/* The long step: how far the prices go along a direction. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_STEP_H
#define HAVEN_SOLVER_LIVES_SEARCH_STEP_H

#include "solver/lives/search/simplex.h"

/* Moves the prices for as long as the bound rises, which it does at `slope` to begin with, and
 * changes keys on the way. Sets what stopped it. False, with nothing moved, if nothing would. */
bool lives_take_step(Simplex *simplex, double slope, Slot *entering);

#endif
