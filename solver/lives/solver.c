/* Runs the search, and hands out its plan only once the independent check agrees with it. */
#include "solver/lives/solver.h"

#include "base/clock.h"
#include "solver/lives/conflict/explain.h"
#include "solver/lives/conflict/trial.h"
#include "solver/lives/prices.h"
#include "solver/lives/search/finish.h"
#include "solver/lives/search/rules.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Shares of the objective. */
static const double ROUNDING = 1e-9;
static const double DISAGREEMENT = 1e-7;

static const double FIRST_PLAN_SECONDS = 5;
static const double PRECHECK_SECONDS = 0.2;
static const double PRECHECK_EXPLAINING_SECONDS = 2;
static const double EXPLAINING_SECONDS = 10;

LivesSearchSettings lives_default_search(void) {
    return (LivesSearchSettings){.gap = 1e-4, .time_limit = 60};
}

static bool explain_missing_plan(const LivesProblem *problem, const Found *found,
                                 const Monitor *monitor, LivesConflict *conflict, Error *error) {
    if (found->bound == INFINITY) {
        lives_explain_conflict(problem, EXPLAINING_SECONDS, monitor, conflict, error);
        return false;
    }
    if (found->ending == FOUND_CANCELLED) {
        return FAIL(error, ERROR_CANCELLED, "cancelled",
                    "The solve was cancelled before it had found a plan.");
    }
    return FAIL(error, ERROR_INVALID, "no_plan_in_time",
                "The search ended before any plan met the limits, and without a proof that none "
                "can. Allow it more time, or ease the limits.");
}

/* An evaluation answers for each county's own spending, and only reports the rest. */
static bool is_enforced(const LivesProblem *problem, const Note *violation) {
    const char *const always[] = {"over_grant",     "patients_above_places", "dollars_miscounted",
                                  "sites_mistimed", "past_changed",          NULL};
    for (const char *const *code = always; *code != NULL; code++) {
        if (strcmp(violation->code, *code) == 0) {
            return true;
        }
    }
    return problem->grants == NULL;
}

static bool check_agrees(const LivesProblem *problem, const LivesScore *score, const Found *found,
                         Error *error) {
    for (size_t n = 0; n < score->violations.count; n++) {
        if (is_enforced(problem, &score->violations.items[n])) {
            return FAIL(error, ERROR_INTERNAL, "plan_failed_check",
                        "The plan that was found failed its check, and is withheld. %s",
                        score->violations.items[n].message);
        }
    }
    double tolerance = DISAGREEMENT * (fabs(score->objective) + score->all.fair_share);
    if (!(fabs(score->objective - found->objective) <= tolerance &&
          found->root_bound <= score->objective + tolerance)) {
        return FAIL(error, ERROR_INTERNAL, "plan_failed_check",
                    "The plan that was found is withheld: the search gave it an objective of %.12g "
                    "and a bound of %.12g, and its check an objective of %.12g.",
                    found->objective, found->root_bound, score->objective);
    }
    return true;
}

static void set_proof(const Found *found, double gap, LivesSolution *solution) {
    double objective = solution->score.objective;
    double distance = objective - found->bound;
    bool is_closed =
        distance <= ROUNDING * greater(fabs(objective), solution->score.all.fair_share);
    solution->lower_bound = is_closed ? objective : found->bound;
    solution->root_bound = lesser(found->root_bound, solution->lower_bound);
    solution->gap = is_closed ? 0 : distance / fabs(objective != 0 ? objective : found->bound);
    solution->nodes = found->nodes;
    if (found->ending == FOUND_CANCELLED) {
        solution->termination = TERMINATION_CANCELLED;
    } else if (solution->gap <= gap) {
        solution->termination = TERMINATION_OPTIMAL;
    } else {
        solution->termination =
            found->ending == FOUND_ALL ? TERMINATION_PRECISION_LIMIT : TERMINATION_TIME_LIMIT;
    }
}

LivesSolution lives_solution_of(const LivesProblem *problem, LivesPlan plan) {
    return (LivesSolution){.plan = plan,
                           .score = lives_check(problem, &plan),
                           .prices = lives_find_binds(problem, &plan)};
}

static bool search_and_check(Model *model, const Quest *quest, LivesSolution *solution,
                             LivesConflict *conflict, Error *error) {
    Found found = lives_search(model, quest);
    if (isinf(found.objective)) {
        return explain_missing_plan(model->problem, &found, quest->monitor, conflict, error);
    }
    lives_drop_idle_sites(model, found.choices);
    *solution = lives_solution_of(model->problem, lives_plan_of(model, found.choices));
    if (!check_agrees(model->problem, &solution->score, &found, error)) {
        lives_solution_free(solution);
        return false;
    }
    set_proof(&found, quest->gap, solution);
    lives_add_prices(model, &found, &solution->prices);
    return true;
}

bool lives_solve(const LivesProblem *problem, const LivesSearchSettings *settings,
                 const Monitor *monitor, LivesSolution *solution, LivesConflict *conflict,
                 Error *error) {
    double started = clock_seconds();
    *solution = (LivesSolution){0};
    if (!lives_validate(problem, error)) {
        return false;
    }
    Quest quest = {.gap = clamped(settings->gap, (Interval){ROUNDING / 2, 1}),
                   .deadline = started + settings->time_limit,
                   .last_deadline = started + FIRST_PLAN_SECONDS,
                   .monitor = monitor};
    Model model = lives_model_new(problem);
    bool is_solved = lives_add_rules(&model, (LivesLeniency){0}, error) &&
                     search_and_check(&model, &quest, solution, conflict, error);
    lives_model_free(&model);
    solution->seconds = clock_seconds() - started;
    return is_solved;
}

static bool fits_the_search(const LivesProblem *problem, Error *error) {
    Model model = lives_model_new(problem);
    bool fits = lives_add_rules(&model, (LivesLeniency){0}, error);
    lives_model_free(&model);
    return fits;
}

bool lives_precheck(const LivesProblem *problem, LivesConflict *conflict, Error *error) {
    if (!lives_validate(problem, error)) {
        return false;
    }
    if (problem->limit_count == 0 && problem->amendment == NULL && problem->grants == NULL) {
        return true; /* spending nothing is a plan */
    }
    if (!fits_the_search(problem, error)) {
        return false;
    }
    double deadline = clock_seconds() + PRECHECK_SECONDS;
    if (lives_seek_plan(problem, (LivesLeniency){0}, deadline, NULL) != LIVES_HAS_NO_PLAN) {
        return true;
    }
    /* A refusal without a mend is left to the solve, which has longer to find one. */
    Error refusal = {0};
    if (!lives_explain_conflict(problem, PRECHECK_EXPLAINING_SECONDS, NULL, conflict, &refusal)) {
        return true;
    }
    return FAIL(error, refusal.kind, refusal.code, "%s", refusal.detail);
}

void lives_solution_free(LivesSolution *solution) {
    lives_plan_free(&solution->plan);
    lives_score_free(&solution->score);
    free(solution->prices.limits);
    free(solution->prices.cut_binds);
    *solution = (LivesSolution){0};
}
