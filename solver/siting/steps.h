/* The steps of a siting's search, each under the name of its file. */
#ifndef HAVEN_SOLVER_SITING_STEPS_H
#define HAVEN_SOLVER_SITING_STEPS_H

#include "solver/siting/choice.h"
#include "solver/siting/core.h"

/* search.c and fewest.c */

typedef struct {
    bool *is_open; /* of each column */
    double weight;
    double bound;   /* under a goal, only whether it is below the goal means anything */
    bool is_proven; /* the watch's question is settled */
} CoverSolution;

/* Always finds a choice, however little time there is. `start` is one to improve on, or NULL. */
bool cover_search(const Cover *cover, const bool *start, Watch *watch, Arena *arena,
                  CoverSolution *found, Error *error);

/* The best choice of the fewest columns that have the weight `needed`, or all that can be had.
 * Lowers the quota of the cover's one group to that many, unless the quota itself falls short. */
bool cover_search_fewest(Cover *cover, double needed, Watch *watch, Arena *arena,
                         CoverSolution *found, Error *error);

/* lagrangian.c */

/* What a spell of pricing found out about each column. */
typedef struct {
    bool *is_useless;  /* no choice that has it is above the cutoff */
    bool *is_favoured; /* a choice within the quotas, of those most often among the dearest */
} Verdicts;

/* First prices, from how often the best choice covers each demand. */
void lagrangian_start(Core *core);

/* Moves the prices to lower the core's bound, in at most `steps` steps. `step_size` is the length
 * of a step, kept from one call to the next, and starts at 0. */
Verdicts lagrangian_improve(Core *core, size_t steps, double *step_size, Watch *watch,
                            Arena *arena);

/* branch.c: GLPK's branch and bound */

/* Improves the core's best choice and bound, until they settle the watch's question or it says to
 * stop. An error inside GLPK is an ERROR_INTERNAL. */
bool core_branch(Core *core, Watch *watch, Error *error);

/* ties.c */

/* Closes the sites that add nothing, or fills the quotas if the problem asks for that. Then moves
 * each site in turn, within its group and at no loss, to where the weighted distance from homes to
 * their nearest site is least, and of those to the first candidate, until none moves.
 * A NULL `watch` leaves out the moves. */
void settle_ties(const Geometry *geometry, Choice *choice, Watch *watch);

#endif
