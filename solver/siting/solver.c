#include "solver/siting/solver.h"

#include "base/clock.h"
#include "solver/siting/check.h"
#include "solver/siting/steps.h"

#include <math.h>

static const double FINEST_GAP = 1e-9;
static const double SEARCH_SHARE = 0.9; /* of the time; the rest is for ties and the check */
static const double TIES_SHARE = 0.08;

static double total_weight(const SitingProblem *problem) {
    double total = 0;
    for (size_t h = 0; h < problem->home_count; h++) {
        total += problem->homes[h].weight;
    }
    return total;
}

/* Room is left in a group that must be filled only where all its candidates are open. */
static void double_up(const SitingProblem *problem, size_t *room, size_t *sites_at) {
    for (bool has_added = true; has_added;) {
        has_added = false;
        for (size_t c = 0; c < problem->candidate_count; c++) {
            if (room[problem->candidates[c].group] > 0) {
                room[problem->candidates[c].group]--;
                sites_at[c]++;
                has_added = true;
            }
        }
    }
}

static void list_sites(const SitingProblem *problem, Choice *choice, Arena *scratch,
                       SitingSolution *solution) {
    size_t *sites_at = ARENA_NEW(scratch, size_t, problem->candidate_count);
    for (size_t j = 0; j < choice->cover->column_count; j++) {
        sites_at[choice->cover->columns[j].candidate] = choice->is_open[j];
    }
    if (problem->fills_quotas) {
        double_up(problem, choice->room, sites_at);
    }
    for (size_t c = 0; c < problem->candidate_count; c++) {
        for (size_t n = sites_at[c] + problem->candidates[c].is_kept; n > 0; n--) {
            solution->sites[solution->site_count++] = c;
        }
    }
}

static void conclude(const CoverSolution *found, const Watch *watch, SitingSolution *solution) {
    Termination unproven = watch->is_cancelled ? TERMINATION_CANCELLED : TERMINATION_TIME_LIMIT;
    solution->termination = found->is_proven ? TERMINATION_OPTIMAL : unproven;
    double bound = watch->given + found->bound;
    bool is_closed = bound <= solution->objective * (1 + 2 * FINEST_GAP);
    solution->upper_bound = is_closed ? solution->objective : bound;
    solution->gap = is_closed ? 0 : (bound - solution->objective) / bound;
    Bounds bounds = {solution->objective, solution->upper_bound};
    monitor_keep_going(watch->monitor, &bounds);
}

static bool search_and_check(const SitingProblem *problem, SitingLimits limits, Watch *watch,
                             Arena *scratch, SitingSolution *solution, Error *error) {
    Geometry geometry = geometry_new(problem, scratch);
    double today = geometry_weight_in_reach(&geometry);
    geometry_open_kept(&geometry, scratch);
    watch->given = geometry_weight_in_reach(&geometry) - today;
    double needed = problem->target_share * total_weight(problem) - today - watch->given;
    Cover cover;
    CoverSolution found;
    if (!cover_build(&geometry, true, scratch, &cover, error) ||
        !(problem->target_share > 0
              ? cover_search_fewest(&cover, needed, watch, scratch, &found, error)
              : cover_search(&cover, NULL, watch, scratch, &found, error))) {
        return false;
    }
    Choice choice = choice_new(&cover, found.is_open, scratch);
    watch->deadline += TIES_SHARE * limits.time_limit;
    settle_ties(&geometry, &choice, limits.leaves_ties ? NULL : watch);
    list_sites(problem, &choice, scratch, solution);

    SitingClaim claim = {solution->sites, solution->site_count, watch->given + choice.weight,
                         watch->given + found.bound};
    if (!siting_check(problem, &claim, &solution->objective, error)) {
        return false;
    }
    conclude(&found, watch, solution);
    return true;
}

bool siting_solve(const SitingProblem *problem, SitingLimits limits, const Monitor *monitor,
                  Arena *arena, SitingSolution *solution, Error *error) {
    double began = clock_seconds();
    if (!siting_validate(problem, error)) {
        return false;
    }
    size_t most_sites = siting_total_quota(problem);
    *solution = (SitingSolution){.sites = ARENA_NEW(arena, size_t, most_sites)};
    Watch watch = {
        .monitor = monitor,
        .deadline = began + SEARCH_SHARE * limits.time_limit,
        .gap = fmax(limits.gap, FINEST_GAP),
        .goal = NAN,
    };
    Arena scratch = {0};
    bool succeeded =
        most_sites == 0 || search_and_check(problem, limits, &watch, &scratch, solution, error);
    arena_free(&scratch);
    solution->seconds = clock_seconds() - began;
    return succeeded;
}
