#include "server/planning/neighbours.h"

#include "base/memory.h"
#include "server/planning/steps.h"

#include <stdlib.h>

static bool find(const Scenario *scenario, const json_t *row, const char *column, size_t *county) {
    const char *fips = json_string_value(json_object_get(row, column));
    return fips != NULL && index_find(&scenario->county_index, fips, county);
}

static int compare_pairs(const void *left, const void *right) {
    const NeighbourPair *a = left;
    const NeighbourPair *b = right;
    if (a->county != b->county) {
        return a->county < b->county ? -1 : 1;
    }
    return (a->neighbour > b->neighbour) - (a->neighbour < b->neighbour);
}

Neighbours neighbours_read(const Scenario *scenario, Snapshot *snapshot) {
    const json_t *table = snapshot_table(snapshot, scenario->request.region, "adjacency");
    const json_t *rows = json_object_get(table, "adjacency");
    NeighbourPair *pairs = allocate(2 * json_array_size(rows), sizeof *pairs);
    size_t listed = 0;
    for (size_t r = 0; r < json_array_size(rows); r++) {
        const json_t *row = json_array_get(rows, r);
        size_t a;
        size_t b;
        if (find(scenario, row, "fips", &a) && find(scenario, row, "neighbour_fips", &b) &&
            a != b) {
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

void neighbours_report_lack(const Scenario *scenario, const char *pointer, Error *error) {
    scenario_lacks(error, pointer,
                   "%s has no adjacency, which says which counties are neighbours: upload the "
                   "Census Bureau's county adjacency file, or a table of fips and neighbour_fips, "
                   "to /v1/imports.",
                   scenario->request.region);
}
