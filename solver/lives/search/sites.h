/* A county's best sites at given prices, by branch and bound over boxes of site counts.
 *
 * Each count that is tried gives a cut, which is convex and separate in the programmes. So it
 * shows, one programme at a time, where in the box something better could still be. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_SITES_H
#define HAVEN_SOLVER_LIVES_SEARCH_SITES_H

#include "solver/lives/search/patients.h"

typedef struct {
    double cost;  /* of the best choice, with its charges; INFINITY if the box has none */
    double bound; /* on that of every choice in the box */
} Priced;

/* `best` comes with sites to try first, and leaves as the best choice. */
Priced lives_best_sites(Pricing *pricing, const SiteBox *box, Choice *best);

#endif
