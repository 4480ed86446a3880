/* Keeps the search from multiplying the branches of parts that hardly touch each other.
 *
 * A part whose own rows bind is searched alone, at the other rows' prices, and *pinned* to the
 * sites that it finds. The tree then branches only on what is left. A pin is a guess, so a bound
 * under pins proves nothing until each pinned part has been searched again, unpinned, at that
 * bound's prices. What it could gain is its *regret*. The bound less the regrets holds for every
 * plan of the node; if that is too low, the pins with most regret are moved or widened. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_PINS_H
#define HAVEN_SOLVER_LIVES_SEARCH_PINS_H

#include "solver/lives/search/generation.h"
#include "solver/lives/search/parts.h"
#include "solver/lives/search/quest.h"

typedef struct {
    const SiteBox *boxes; /* one for each of the part's counties, or NULL if it is not pinned */
    int changes;
} Pin;

/* A node's pins are an array with one for each part, which is never changed, or NULL for none. */
typedef struct {
    Parts parts;
    Generation *generation;
    Found (*search)(Model *model, const Quest *quest);
    Quest quest;
    SiteBox *boxes; /* each county's at the node, before the pins */
    Arena arena;
} Pinning;

/* Parts are searched by `search`, with the deadline and monitor of `quest`. */
Pinning lives_pinning_new(Generation *generation, Found (*search)(Model *, const Quest *),
                          Quest quest);

/* Narrows the pool's boxes, which must be the node's. */
void lives_apply_pins(Pinning *pinning, const Pin *pins);

/* Pins the parts that the mix splits at a row of their own, each to its best within a share of
 * `tolerance`. Returns `pins` if there is none. Sets `is_hopeless` if one has no plan. */
const Pin *lives_add_pins(Pinning *pinning, const Pin *pins, double tolerance, bool *is_hopeless);

/* Returns a bound on the regrets' sum. Where it is above `tolerance`, changes `pins`. */
double lives_review_pins(Pinning *pinning, const Pin **pins, double tolerance, bool is_root);

void lives_pinning_free(Pinning *pinning);

#endif
