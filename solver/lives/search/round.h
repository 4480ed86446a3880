/* From a mix to whole sites. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_ROUND_H
#define HAVEN_SOLVER_LIVES_SEARCH_ROUND_H

#include "solver/lives/search/master.h"

/* Gives each county the sites of one option of its mix: the heaviest that keeps the rows on sites
 * as near their bounds as any. Leaves the patients. */
void lives_round_mix(Master *master, Choice *choices);

/* Narrows every county's box to its choice's sites, and lifts the rows on sites. False if the
 * sites break one of those. */
bool lives_fix_sites(Pool *pool, const Choice *choices);

#endif
