#include "solver/siting/problem.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

static const double ROUNDING = 1e-9;

double siting_reach(double radius) {
    return radius * (1 + ROUNDING);
}

size_t siting_total_quota(const SitingProblem *problem) {
    size_t total = 0;
    for (size_t g = 0; g < problem->group_count; g++) {
        total += problem->quotas[g];
    }
    return total;
}

static bool is_on_earth(Location location) {
    return isfinite(location.latitude) && isfinite(location.longitude);
}

static bool has_sound_numbers(const SitingProblem *problem) {
    bool is_sound = problem->radius_count >= 1 && problem->radius_count <= SITING_MAX_RADII;
    for (size_t r = 0; is_sound && r < problem->radius_count; r++) {
        is_sound = problem->radii[r] > (r > 0 ? problem->radii[r - 1] : 0);
    }
    for (size_t h = 0; is_sound && h < problem->home_count; h++) {
        const Home *home = &problem->homes[h];
        is_sound = is_on_earth(home->location) && isfinite(home->weight) && home->weight >= 0;
    }
    for (size_t s = 0; is_sound && s < problem->existing_count; s++) {
        is_sound = is_on_earth(problem->existing[s]);
    }
    for (size_t c = 0; is_sound && c < problem->candidate_count; c++) {
        const Candidate *candidate = &problem->candidates[c];
        is_sound = is_on_earth(candidate->location) && candidate->group < problem->group_count;
    }
    return is_sound;
}

static bool can_meet_quotas(const SitingProblem *problem) {
    size_t *kept = allocate(problem->group_count, sizeof *kept);
    bool *has_any = allocate(problem->group_count, sizeof *has_any);
    for (size_t c = 0; c < problem->candidate_count; c++) {
        kept[problem->candidates[c].group] += problem->candidates[c].is_kept;
        has_any[problem->candidates[c].group] = true;
    }
    bool can = true;
    for (size_t g = 0; can && g < problem->group_count; g++) {
        bool needs_any = problem->fills_quotas && problem->quotas[g] > 0;
        can = kept[g] <= problem->quotas[g] && (has_any[g] || !needs_any);
    }
    free(kept);
    free(has_any);
    return can;
}

bool siting_validate(const SitingProblem *problem, Error *error) {
    bool can_aim =
        problem->group_count == 1 && problem->radius_count == 1 && !problem->fills_quotas;
    if (!has_sound_numbers(problem) || !can_meet_quotas(problem) ||
        (problem->target_share > 0 && !can_aim)) {
        return FAIL(error, ERROR_INTERNAL, "solver_failed",
                    "The siting was not set up as its solver needs.");
    }
    return true;
}
