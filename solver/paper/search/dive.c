#include "solver/paper/search/dive.h"

#include "solver/paper/search/generation.h"
#include "solver/paper/search/mix.h"

#include <math.h>

static const double DIVE_PRECISION = 1.0 / 8; /* of the gap */

static bool solves_with(Search *search, size_t county, int facilities) {
    search->domain[county] = (Span){facilities, facilities};
    search->bound = -INFINITY;
    Goal goal = {FOR_DIVE, search_cutoff(search), DIVE_PRECISION * search->settings->gap};
    return search_apply_domain(search) && generate_columns(search, goal) == RELAXED_SOLVED;
}

/* Tries the nearest count, then the one on the other side. */
static bool round_county(Search *search, const Mix *mix) {
    int nearest = (int)lround(mix->mean);
    int other = nearest > mix->mean || nearest == mix->facilities.most ? nearest - 1 : nearest + 1;
    return solves_with(search, mix->county, nearest) ||
           (other >= mix->facilities.least && solves_with(search, mix->county, other));
}

void dive(Search *search) {
    for (size_t i = 0; i < search->problem->county_count; i++) {
        search->domain[i] = mix_of(search, i).facilities;
    }
    search_free_counts(search);
    Mix mix;
    while (mix_find_widest(search, &mix)) {
        if (!round_county(search, &mix)) {
            return;
        }
    }
    mix_keep_as_plan(search);
}
