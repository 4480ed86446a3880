/* GLPK's branch and bound on a core. */
#ifndef HAVEN_SOLVER_SITING_BRANCH_H
#define HAVEN_SOLVER_SITING_BRANCH_H

#include "solver/siting/core.h"
#include "solver/siting/watch.h"

/* Improves the core's best choice and bound, until they settle the watch's question or it says to
 * stop. An error inside GLPK is an ERROR_INTERNAL. */
bool core_branch(Core *core, Watch *watch, Error *error);

#endif
