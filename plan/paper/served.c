/* Which counties with no facility count as served by their neighbours'. */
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

static bool every_county_has_a_facility(const PaperScenario *scenario) {
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        if (scenario->base.counties[i].facilities == 0) {
            return false;
        }
    }
    return true;
}

static bool serve_by_adjacency(const PaperScenario *scenario, bool *served, Error *error) {
    Neighbours neighbours = neighbours_read(scenario);
    NeighbourCount *counts = allocate(scenario->base.county_count, sizeof *counts);
    for (size_t p = 0; p < neighbours.count; p++) {
        NeighbourPair pair = neighbours.pairs[p];
        counts[pair.county].all++;
        counts[pair.county].with_facility += scenario->base.counties[pair.neighbour].facilities > 0;
    }
    for (size_t i = 0; i < scenario->base.county_count; i++) {
        bool by_all = counts[i].all > 0 && counts[i].with_facility == counts[i].all;
        bool by_enough = counts[i].with_facility >= ENOUGH_NEIGHBOURS;
        served[i] = scenario->base.counties[i].facilities == 0 && (by_all || by_enough);
    }
    free(counts);
    free(neighbours.pairs);

    /* Islands have no adjacency to upload, and need none where no county could be served. */
    if (neighbours.count == 0 && !every_county_has_a_facility(scenario)) {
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

bool scenario_find_served(const PaperScenario *scenario, bool *served, Error *error) {
    if (scenario->settings.spatial.radius_miles >= 0) {
        return serve_by_radius(scenario, served, error);
    }
    return serve_by_adjacency(scenario, served, error);
}
