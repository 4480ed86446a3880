#include "tests/solver/siting/nation.h"

#include "region/places/places.h"
#include "tests/solver/paper/cases.h"

#include <math.h>
#include <string.h>

static const double MILES_PER_DEGREE_AT_LEAST = 20; /* of longitude, in the north of Alaska */

static void load_programmes(Nation *nation) {
    Table sites = table_read("nation/sites.csv", &nation->arena);
    nation->programmes = ARENA_NEW(&nation->arena, Location, sites.count);
    for (size_t s = 0; s < sites.count; s++) {
        /* A name may hold commas, so fields are counted from the end. */
        const char *const *row = sites.rows[s];
        size_t last = MAX_FIELDS - 1;
        while (row[last][0] == '\0') {
            last--;
        }
        for (size_t f = 1; f < last; f++) {
            if (strcmp(row[f], "otp") == 0) {
                nation->programmes[nation->programme_count++] =
                    (Location){number_in(row[last - 1]), number_in(row[last])};
            }
        }
    }
}

Nation nation_load(void) {
    Nation nation = {0};
    Table tracts = table_read("nation/tracts.csv", &nation.arena);
    nation.homes = ARENA_NEW(&nation.arena, Home, tracts.count);
    nation.codes = ARENA_NEW(&nation.arena, const char *, tracts.count);
    for (; nation.home_count < tracts.count; nation.home_count++) {
        const char *const *row = tracts.rows[nation.home_count];
        nation.codes[nation.home_count] = row[0];
        nation.homes[nation.home_count] =
            (Home){{number_in(row[2]), number_in(row[3])}, number_in(row[1])};
    }
    load_programmes(&nation);
    Table known = table_read("expected/sitings.csv", &nation.arena);
    nation.known = ARENA_NEW(&nation.arena, KnownSiting, known.count);
    for (; nation.known_count < known.count; nation.known_count++) {
        const char *const *row = known.rows[nation.known_count];
        nation.known[nation.known_count] =
            (KnownSiting){row[0], number_in(row[1]), (size_t)number_in(row[2]), number_in(row[5]),
                          number_in(row[7]) / 3};
    }
    return nation;
}

static void add_programmes(Nation *nation, double degrees, SitingProblem *problem) {
    Location low = {INFINITY, INFINITY};
    Location high = {-INFINITY, -INFINITY};
    for (size_t h = 0; h < problem->home_count; h++) {
        Location home = problem->homes[h].location;
        low = (Location){fmin(low.latitude, home.latitude), fmin(low.longitude, home.longitude)};
        high = (Location){fmax(high.latitude, home.latitude), fmax(high.longitude, home.longitude)};
    }
    Location *near = ARENA_NEW(&nation->arena, Location, nation->programme_count);
    for (size_t s = 0; s < nation->programme_count; s++) {
        Location site = nation->programmes[s];
        if (site.latitude > low.latitude - degrees && site.latitude < high.latitude + degrees &&
            site.longitude > low.longitude - degrees && site.longitude < high.longitude + degrees) {
            near[problem->existing_count++] = site;
        }
    }
    problem->existing = near;
}

SitingProblem problem_of_row(Nation *nation, const KnownSiting *row, bool is_graded) {
    const char *state = us_state_by_postal(row->state)->fips;
    SitingProblem problem = {
        .radii = {is_graded ? row->miles / 2 : row->miles, row->miles, 2 * row->miles},
        .radius_count = is_graded ? 3 : 1,
        .quotas = &row->sites,
        .group_count = 1,
    };
    for (size_t h = 0; h < nation->home_count; h++) {
        if (strncmp(nation->codes[h], state, 2) == 0 && problem.home_count++ == 0) {
            problem.homes = &nation->homes[h];
        }
    }
    Candidate *candidates = ARENA_NEW(&nation->arena, Candidate, problem.home_count);
    for (size_t h = 0; h < problem.home_count; h++) {
        if (problem.homes[h].weight > 0) {
            candidates[problem.candidate_count++].location = problem.homes[h].location;
        }
    }
    problem.candidates = candidates;
    add_programmes(nation, 2 * row->miles / MILES_PER_DEGREE_AT_LEAST, &problem);
    return problem;
}
