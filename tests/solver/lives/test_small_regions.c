/* Small regions against brute force, under every kind of rule. */
#include "tests/unit.h"

#include "solver/lives/conflict/trial.h"
#include "solver/lives/solver.h"
#include "solver/lives/usage.h"
#include "tests/solver/lives/brute_force.h"
#include "tests/solver/lives/small.h"
#include "tests/solver/paper/small.h"

#include <string.h>

static const LivesSearchSettings TIGHT = {1e-7, 60};
static const double BRUTE_ERROR = 1e-5; /* of its tangents, as a share of the optimum */

static bool is_cause(const LivesConflict *conflict, LivesRule rule) {
    for (size_t n = 0; n < conflict->cause_count; n++) {
        LivesRule cause = conflict->causes[n];
        if (cause.kind == rule.kind && cause.index == rule.index && cause.bound == rule.bound) {
            return true;
        }
    }
    return false;
}

static bool causes_alone_have_a_plan(const LivesProblem *problem, const LivesConflict *conflict) {
    LivesTrial trial = lives_trial_new(problem);
    for (size_t index = 0; index < problem->limit_count; index++) {
        for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
            LivesRule rule = {LIVES_RULE_LIMIT, index, bound};
            if (!is_cause(conflict, rule)) {
                lives_trial_change(&trial, (LivesChange){rule, lives_no_bound(bound)});
            }
        }
    }
    if (!is_cause(conflict, (LivesRule){.kind = LIVES_RULE_SITE_CAP})) {
        trial.problem.max_new_sites = INFINITY;
    }
    if (trial.amendment != NULL && !is_cause(conflict, (LivesRule){.kind = LIVES_RULE_MAX_CUT})) {
        trial.amendment->max_cut = 1;
    }
    bool has_plan = isfinite(lives_brute_force(&trial.problem));
    lives_trial_free(&trial);
    return has_plan;
}

static bool solves_with(const LivesProblem *problem, const LivesChange *changes, size_t count) {
    LivesTrial trial = lives_trial_new(problem);
    for (size_t n = 0; n < count; n++) {
        lives_trial_change(&trial, changes[n]);
    }
    LivesSolution solution;
    Error error = {0};
    bool is_solved = lives_solve(&trial.problem, &TIGHT, NULL, &solution, NULL, &error);
    lives_solution_free(&solution);
    lives_trial_free(&trial);
    return is_solved;
}

static const char *fault_in_refusal(const LivesProblem *problem, const LivesConflict *conflict) {
    if (conflict->cause_count == 0 || causes_alone_have_a_plan(problem, conflict)) {
        return "the rules that it names do not conflict";
    }
    if (!solves_with(problem, conflict->changes, conflict->change_count)) {
        return "its changes do not mend it";
    }
    LivesChange budget = {{.kind = LIVES_RULE_BUDGET}, conflict->budget_instead};
    return isnan(budget.value) || solves_with(problem, &budget, 1) ? NULL
                                                                   : "its budget does not mend it";
}

static const char *fault_in_plan(const LivesSolution *solution, double best) {
    double tolerance = BRUTE_ERROR * fabs(best) + 1e-8;
    if (solution->termination != TERMINATION_OPTIMAL) {
        return TERMINATION_NAMES[solution->termination];
    }
    if (solution->lower_bound > best + tolerance || solution->root_bound > solution->lower_bound) {
        return "its bound is too high";
    }
    return isfinite(best) && fabs(solution->score.objective - best) <= tolerance ? NULL
                                                                                 : "it differs";
}

/* Returns how many were refused. */
static uint64_t compare(SmallKind kind, uint64_t cases) {
    uint64_t refused = 0;
    for (uint64_t seed = 0; seed < case_count(cases); seed++) {
        Arena arena = {0};
        LivesProblem problem = lives_small_problem(seed, kind, &arena);
        double best = lives_brute_force(&problem);
        LivesSolution solution;
        LivesConflict conflict;
        Error error = {0};
        const char *fault = "it has a plan, or the refusal is no proof";
        if (lives_solve(&problem, &TIGHT, NULL, &solution, &conflict, &error)) {
            fault = fault_in_plan(&solution, best);
        } else if (isinf(best) && strcmp(error.code, "infeasible") == 0) {
            fault = fault_in_refusal(&problem, &conflict);
            refused++;
        }
        if (fault != NULL) {
            fail_msg("seed %lu: %s: %.9g against %.9g. %s", seed, fault, solution.score.objective,
                     best, error.detail);
        }
        lives_solution_free(&solution);
        arena_free(&arena);
    }
    assert_true(refused < case_count(cases) * 2 / 3);
    return refused;
}

static void plans_are_the_best(UNIT_TEST) {
    assert_int_equal(compare(SMALL_PLAIN, 60), 0);
}

static void plans_under_limits_are_the_best_or_are_refused_with_a_mend(UNIT_TEST) {
    assert_true(compare(SMALL_LIMITS, 150) > 0);
}

static void plans_under_shares_of_groups_are_the_best(UNIT_TEST) {
    compare(SMALL_GROUPS, 30);
}

static void amendments_are_the_best_or_are_refused_with_a_mend(UNIT_TEST) {
    assert_true(compare(SMALL_AMENDED, 100) > 0);
}

static void evaluations_spend_each_grant_as_well_as_it_can_be(UNIT_TEST) {
    assert_true(compare(SMALL_EVALUATED, 80) > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_are_the_best),
        cmocka_unit_test(plans_under_limits_are_the_best_or_are_refused_with_a_mend),
        cmocka_unit_test(plans_under_shares_of_groups_are_the_best),
        cmocka_unit_test(amendments_are_the_best_or_are_refused_with_a_mend),
        cmocka_unit_test(evaluations_spend_each_grant_as_well_as_it_can_be),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
