/* From the search's choices to a plan. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_FINISH_H
#define HAVEN_SOLVER_LIVES_SEARCH_FINISH_H

#include "solver/lives/search/model.h"

/* Takes out, dearest first, each site that no patient and no minimum needs. Where money is left
 * over it has no price, and the search is indifferent to them. */
void lives_drop_idle_sites(const Model *model, Choice *choices);

/* Quarter by quarter, with what an amendment keeps. */
LivesPlan lives_plan_of(const Model *model, const Choice *choices);

#endif
