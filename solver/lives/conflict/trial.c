#include "solver/lives/conflict/trial.h"

#include "solver/lives/search/tree.h"

#include <math.h>

LivesTrial lives_trial_new(const LivesProblem *original) {
    LivesTrial trial = {.original = original, .problem = *original};
    Arena *arena = &trial.arena;
    trial.limits = arena_copy(arena, original->limits, original->limit_count, sizeof(LivesLimit));
    trial.problem.limits = trial.limits;
    if (original->grants != NULL) {
        trial.grants =
            arena_copy(arena, original->grants, original->county_count, sizeof(LivesGrant));
        trial.problem.grants = trial.grants;
    }
    if (original->amendment != NULL) {
        trial.amendment = arena_copy(arena, original->amendment, 1, sizeof(LivesAmendment));
        trial.problem.amendment = trial.amendment;
    }
    return trial;
}

static void raise_budgets(LivesTrial *trial, double least) {
    const LivesProblem *original = trial->original;
    for (size_t k = 0; k < original->horizon; k++) {
        size_t year = k / LIVES_YEAR_QUARTERS;
        double quarters =
            fmin(LIVES_YEAR_QUARTERS, (double)(original->horizon - year * LIVES_YEAR_QUARTERS));
        bool is_short = lives_year_budget(original, year) < least;
        trial->problem.budgets[k] = is_short ? least / quarters : original->budgets[k];
    }
}

static void raise_grant(LivesTrial *trial, size_t county, double least) {
    const LivesGrant *original = &trial->original->grants[county];
    trial->grants[county].total = fmax(original->total, least);
    for (size_t year = 0; year < LIVES_MAX_YEARS; year++) {
        trial->grants[county].yearly[year] = fmax(original->yearly[year], least);
    }
}

void lives_trial_change(LivesTrial *trial, LivesChange change) {
    switch (change.rule.kind) {
    case LIVES_RULE_LIMIT:
        trial->limits[change.rule.index].bounds[change.rule.bound] = change.value;
        break;
    case LIVES_RULE_BUDGET:
        raise_budgets(trial, change.value);
        break;
    case LIVES_RULE_SITE_CAP:
        trial->problem.max_new_sites = change.value;
        break;
    case LIVES_RULE_MAX_CUT:
        trial->amendment->max_cut = change.value;
        break;
    case LIVES_RULE_GRANT:
        raise_grant(trial, change.rule.index, change.value);
        break;
    }
}

double lives_rule_value(const LivesProblem *problem, LivesRule rule) {
    switch (rule.kind) {
    case LIVES_RULE_LIMIT:
        return problem->limits[rule.index].bounds[rule.bound];
    case LIVES_RULE_SITE_CAP:
        return problem->max_new_sites;
    case LIVES_RULE_MAX_CUT:
        return problem->amendment->max_cut;
    default:
        return 0;
    }
}

void lives_trial_free(LivesTrial *trial) {
    arena_free(&trial->arena);
}

LivesVerdict lives_seek_plan(const LivesProblem *problem, LivesLeniency leniency, double deadline,
                             const Monitor *monitor) {
    Model model = lives_model_new(problem);
    Error error = {0};
    LivesVerdict verdict = LIVES_UNDECIDED;
    if (lives_add_rules(&model, leniency, &error)) {
        Quest quest = {.gap = INFINITY, .deadline = deadline, .monitor = monitor};
        Found found = lives_search(&model, &quest);
        if (isfinite(found.objective)) {
            verdict = LIVES_HAS_PLAN;
        } else if (found.bound == INFINITY) {
            verdict = LIVES_HAS_NO_PLAN;
        }
    }
    lives_model_free(&model);
    return verdict;
}
