/* Which counties border each other. */
#include "plan/paper/scenario.h"

#include "base/memory.h"

#include <stdlib.h>

static int compare_pairs(const void *left, const void *right) {
    const NeighbourPair *a = left;
    const NeighbourPair *b = right;
    if (a->county != b->county) {
        return a->county < b->county ? -1 : 1;
    }
    return (a->neighbour > b->neighbour) - (a->neighbour < b->neighbour);
}

Neighbours neighbours_read(const PaperScenario *scenario) {
    const Region *region = scenario->base.region;
    NeighbourPair *pairs = allocate(2 * region->border_count, sizeof *pairs);
    size_t listed = 0;
    for (size_t r = 0; r < region->border_count; r++) {
        const RegionCounty *one = region_find_county(region, region->borders[r].fips);
        const RegionCounty *other = region_find_county(region, region->borders[r].neighbour_fips);
        if (one != NULL && other != NULL && one != other) {
            size_t a = (size_t)(one - region->counties);
            size_t b = (size_t)(other - region->counties);
            pairs[listed++] = (NeighbourPair){a, b};
            pairs[listed++] = (NeighbourPair){b, a};
        }
    }
    qsort(pairs, listed, sizeof *pairs, compare_pairs);

    Neighbours neighbours = {.pairs = pairs};
    for (size_t p = 0; p < listed; p++) {
        if (p == 0 || compare_pairs(&pairs[p], &pairs[neighbours.count - 1]) != 0) {
            pairs[neighbours.count++] = pairs[p];
        }
    }
    return neighbours;
}

void neighbours_report_lack(const PaperScenario *scenario, const char *pointer, Error *error) {
    scenario_lacks(error, pointer,
                   "%s has no adjacency, which says which counties are neighbours: upload the "
                   "Census Bureau's county adjacency file, or a table of your own.",
                   scenario->base.region->id);
}
