/* Which counties with no facility count as served by their neighbours'. */
#include "server/planning/steps.h"

#include "base/memory.h"
#include "server/planning/neighbours.h"

#include <stdlib.h>

enum {
    ENOUGH_NEIGHBOURS = 3
};

typedef struct {
    size_t all;
    size_t with_facility;
} NeighbourCount;

static bool every_county_has_a_facility(const Problem *problem) {
    for (size_t i = 0; i < problem->county_count; i++) {
        if (problem->counties[i].facilities == 0) {
            return false;
        }
    }
    return true;
}

static bool serve_by_adjacency(const Scenario *scenario, Snapshot *snapshot, bool *served,
                               Error *error) {
    const Problem *problem = &scenario->problem;
    Neighbours neighbours = neighbours_read(scenario, snapshot);
    NeighbourCount *counts = allocate(problem->county_count, sizeof *counts);
    for (size_t p = 0; p < neighbours.count; p++) {
        NeighbourPair pair = neighbours.pairs[p];
        counts[pair.county].all++;
        counts[pair.county].with_facility += problem->counties[pair.neighbour].facilities > 0;
    }
    for (size_t i = 0; i < problem->county_count; i++) {
        bool by_all = counts[i].all > 0 && counts[i].with_facility == counts[i].all;
        bool by_enough = counts[i].with_facility >= ENOUGH_NEIGHBOURS;
        served[i] = problem->counties[i].facilities == 0 && (by_all || by_enough);
    }
    free(counts);
    free(neighbours.pairs);

    /* Islands have no adjacency to upload, and need none where no county could be served. */
    if (neighbours.count == 0 && !every_county_has_a_facility(problem)) {
        neighbours_report_lack(scenario, "/spatial", error);
        return false;
    }
    return true;
}

static bool serve_by_radius(const Scenario *scenario, bool *served, Error *error) {
    if (scenario->centres == NULL) {
        scenario_lacks(error, "/spatial/radius_miles",
                       "\"radius_miles\" needs the \"latitude\" and \"longitude\" of %s: upload "
                       "them with the counties.",
                       name_list_text(&scenario->without_centre).text);
        return false;
    }
    const Problem *problem = &scenario->problem;
    double *miles = miles_to_facility(problem, scenario->centres, NULL);
    for (size_t i = 0; i < problem->county_count; i++) {
        served[i] = problem->counties[i].facilities == 0 &&
                    miles[i] <= scenario->request.spatial.radius_miles;
    }
    free(miles);
    return true;
}

bool scenario_find_served(const Scenario *scenario, Snapshot *snapshot, bool *served,
                          Error *error) {
    if (scenario->request.spatial.radius_miles >= 0) {
        return serve_by_radius(scenario, served, error);
    }
    return serve_by_adjacency(scenario, snapshot, served, error);
}
