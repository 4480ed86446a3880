/* A conflict in an analyst's words. */
#ifndef HAVEN_SOLVER_LIVES_CONFLICT_WORDING_H
#define HAVEN_SOLVER_LIVES_CONFLICT_WORDING_H

#include "solver/lives/conflict.h"

/* `cause_count` includes the causes that the conflict has no room for. */
void lives_word_conflict(const LivesProblem *problem, const LivesConflict *conflict,
                         size_t cause_count, Error *error);

#endif
