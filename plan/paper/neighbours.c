/* Which counties border each other, and which with no facility count as served by others'. */
#include "plan/paper/scenario.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum {
    ENOUGH_NEIGHBOURS = 3
};

typedef struct {
    size_t all;
    size_t with_facility;
} NeighbourCount;

static int compare_pairs(const void *left, const void *right) {
    const NeighbourPair *a = left;
    const NeighbourPair *b = right;
    if (a->county != b->county) {
        return a->county < b->county ? -1 : 1;
    }
    return (a->neighbour > b->neighbour) - (a->neighbour < b->neighbour);
}

Neighbours neighbours_read(PaperScenario *scenario) {
    const Region *region = scenario->base.region;
    NeighbourPair *pairs =
        ARENA_NEW(&scenario->base.arena, NeighbourPair, 2 * region->border_count);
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

static bool serve_by_adjacency(PaperScenario *scenario, bool *served, Error *error) {
    Neighbours neighbours = neighbours_read(scenario);
    NeighbourCount *counts =
        ARENA_NEW(&scenario->base.arena, NeighbourCount, scenario->base.county_count);
    for (size_t p = 0; p < neighbours.count; p++) {
        NeighbourPair pair = neighbours.pairs[p];
        counts[pair.county].all++;
        counts[pair.county].with_facility += scenario->base.counties[pair.neighbour].facilities > 0;
    }
    bool any_lacks = false;
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        bool lacks = scenario->base.counties[i].facilities == 0;
        bool by_all = counts[i].all > 0 && counts[i].with_facility == counts[i].all;
        bool by_enough = counts[i].with_facility >= ENOUGH_NEIGHBOURS;
        served[i] = lacks && (by_all || by_enough);
        any_lacks |= lacks;
    }

    /* Islands have no adjacency to upload, and need none where no county could be served. */
    if (neighbours.count == 0 && any_lacks) {
        neighbours_report_lack(scenario, "/spatial", error);
        return false;
    }
    return true;
}

static bool serve_by_radius(const PaperScenario *scenario, bool *served, Error *error) {
    NameList without_centre = {0};
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        if (isnan(scenario->base.counties[i].latitude)) {
            name_list_add(&without_centre, scenario->base.counties[i].name,
                          scenario->base.counties[i].fips);
        }
    }
    if (without_centre.count > 0) {
        scenario_lacks(error, "/spatial/radius_miles",
                       "\"spatial.radius_miles\" needs the latitude and longitude of %s: upload "
                       "them with the counties.",
                       name_list_text(&without_centre).text);
        return false;
    }
    double *miles =
        miles_between_centres(scenario->base.counties, scenario->base.county_count, NULL);
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        served[i] = scenario->base.counties[i].facilities == 0 &&
                    miles[i] <= scenario->settings.spatial.radius_miles;
    }
    free(miles);
    return true;
}

bool scenario_find_served(PaperScenario *scenario, bool *served, Error *error) {
    if (scenario->settings.spatial.radius_miles >= 0) {
        return serve_by_radius(scenario, served, error);
    }
    return serve_by_adjacency(scenario, served, error);
}
