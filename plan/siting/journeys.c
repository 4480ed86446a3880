#include "plan/siting/journeys.h"

#include "solver/siting/spot_index.h"

#include <math.h>

Journey *journeys_today(const SitingStudy *study, Arena *arena) {
    const SitingProblem *problem = &study->problem;
    SpotIndex existing = spot_index_of_locations(problem->existing, problem->existing_count, arena);
    Journey *journeys = ARENA_NEW(arena, Journey, study->tract_count);
    for (size_t t = 0; t < study->tract_count; t++) {
        double miles =
            spot_index_miles(&existing, study->tracts[t].location, &journeys[t].existing);
        journeys[t].miles = (BeforeAndAfter){miles, miles};
    }
    return journeys;
}

void journeys_open(const SitingStudy *study, const Location *sites, size_t count,
                   Journey *journeys) {
    Arena arena = {0};
    SpotIndex opened = spot_index_of_locations(sites, count, &arena);
    for (size_t t = 0; t < study->tract_count; t++) {
        double miles = spot_index_miles(&opened, study->tracts[t].location, &journeys[t].opened);
        journeys[t].miles.after = fmin(journeys[t].miles.before, miles);
    }
    arena_free(&arena);
}

void journeys_open_candidates(const SitingStudy *study, const size_t *candidates, size_t count,
                              Journey *journeys) {
    Arena arena = {0};
    Location *sites = ARENA_NEW(&arena, Location, count);
    for (size_t s = 0; s < count; s++) {
        sites[s] = study->places[candidates[s]].location;
    }
    journeys_open(study, sites, count, journeys);
    arena_free(&arena);
}
