#include "solver/siting/check.h"

#include "base/arena.h"

#include <math.h>
#include <stdlib.h>

static const double RADIANS_PER_DEGREE = M_PI / 180;
static const double AGREEMENT = 1e-9; /* of all the weight */

typedef struct {
    Location location;
    size_t number; /* in the list that it came from */
} Site;

/* From south to north, so that only a belt of latitude is searched. */
typedef struct {
    Site *items;
    size_t count;
} Sites;

static int compare_from_south(const void *left, const void *right) {
    double a = ((const Site *)left)->location.latitude;
    double b = ((const Site *)right)->location.latitude;
    return (a > b) - (a < b);
}

static size_t count_south_of(const Sites *sites, double latitude) {
    size_t low = 0;
    size_t high = sites->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (sites->items[middle].location.latitude < latitude) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static double haversine_miles(Location a, Location b) {
    double north = sin((b.latitude - a.latitude) * RADIANS_PER_DEGREE / 2);
    double east = sin((b.longitude - a.longitude) * RADIANS_PER_DEGREE / 2);
    double shrink = cos(a.latitude * RADIANS_PER_DEGREE) * cos(b.latitude * RADIANS_PER_DEGREE);
    return 2 * EARTH_MILES * asin(fmin(1, sqrt(north * north + shrink * east * east)));
}

/* Counts the sites within `miles`, up to `most`, and gives the number of the last.
 *
 * Within an angle a of a home at latitude l, longitudes differ by at most a / cos(|l| + a). The
 * cosine is taken from below by its series. */
static size_t count_within(const Sites *sites, Location home, double miles, size_t most,
                           size_t *number) {
    double degrees = miles / EARTH_MILES / RADIANS_PER_DEGREE;
    double poleward = (fabs(home.latitude) + degrees) * RADIANS_PER_DEGREE;
    double shrink = 1 - poleward * poleward / 2;
    size_t count = 0;
    for (const Site *site = sites->items + count_south_of(sites, home.latitude - degrees);
         count < most && site < sites->items + sites->count &&
         site->location.latitude <= home.latitude + degrees;
         site++) {
        double apart = fabs(site->location.longitude - home.longitude);
        if (shrink * (apart > 180 ? 360 - apart : apart) <= degrees &&
            haversine_miles(home, site->location) <= miles) {
            *number = site->number;
            count++;
        }
    }
    return count;
}

/* Also marks each site that is the only one to reach some weight. */
static double score(const SitingProblem *problem, const SitingClaim *claim, bool *adds_weight,
                    Arena *arena) {
    Sites old = {ARENA_NEW(arena, Site, problem->existing_count), problem->existing_count};
    Sites new = {ARENA_NEW(arena, Site, claim->site_count), claim->site_count};
    for (size_t s = 0; s < old.count; s++) {
        old.items[s] = (Site){problem->existing[s], s};
    }
    for (size_t s = 0; s < new.count; s++) {
        new.items[s] = (Site){problem->candidates[claim->sites[s]].location, s};
    }
    qsort(old.items, old.count, sizeof(Site), compare_from_south);
    qsort(new.items, new.count, sizeof(Site), compare_from_south);

    double sum = 0;
    for (const Home *home = problem->homes; home < problem->homes + problem->home_count; home++) {
        for (size_t r = 0; r < problem->radius_count && home->weight > 0; r++) {
            double reach = siting_reach(problem->radii[r]);
            size_t site = 0;
            if (count_within(&old, home->location, reach, 1, &site) > 0) {
                break;
            }
            size_t count = count_within(&new, home->location, reach, 2, &site);
            sum += count > 0 ? home->weight : 0;
            if (count == 1) {
                adds_weight[site] = true;
            }
        }
    }
    return sum / (double)problem->radius_count;
}

static const char *fault_in_sites(const SitingProblem *problem, const SitingClaim *claim,
                                  const bool *adds_weight, Arena *arena) {
    size_t *in_group = ARENA_NEW(arena, size_t, problem->group_count);
    bool *is_open = ARENA_NEW(arena, bool, problem->candidate_count);
    for (size_t s = 0; s < claim->site_count; s++) {
        const Candidate *candidate = &problem->candidates[claim->sites[s]];
        if (!adds_weight[s] && !candidate->is_kept && !problem->fills_quotas) {
            return "a site adds nobody";
        }
        in_group[candidate->group]++;
        is_open[claim->sites[s]] = true;
    }
    for (size_t c = 0; c < problem->candidate_count; c++) {
        if (problem->candidates[c].is_kept && !is_open[c]) {
            return "a kept site is missing";
        }
    }
    for (size_t g = 0; g < problem->group_count; g++) {
        if (in_group[g] > problem->quotas[g] ||
            (problem->fills_quotas && in_group[g] < problem->quotas[g])) {
            return "the number of sites is wrong";
        }
    }
    return NULL;
}

static const char *fault_in_figures(const SitingProblem *problem, const SitingClaim *claim,
                                    double objective) {
    double tolerance = 0;
    for (size_t h = 0; h < problem->home_count; h++) {
        tolerance += AGREEMENT * problem->homes[h].weight;
    }
    if (!(fabs(objective - claim->objective) <= tolerance)) {
        return "the sites do not add what the search counted";
    }
    return objective <= claim->upper_bound + tolerance ? NULL : "the sites beat their own bound";
}

bool siting_check(const SitingProblem *problem, const SitingClaim *claim, double *objective,
                  Error *error) {
    Arena arena = {0};
    bool *adds_weight = ARENA_NEW(&arena, bool, claim->site_count);
    *objective = score(problem, claim, adds_weight, &arena);
    const char *fault = fault_in_sites(problem, claim, adds_weight, &arena);
    fault = fault != NULL ? fault : fault_in_figures(problem, claim, *objective);
    arena_free(&arena);
    return fault == NULL || FAIL(error, ERROR_INTERNAL, "check_failed",
                                 "The siting failed its own check: %s.", fault);
}
