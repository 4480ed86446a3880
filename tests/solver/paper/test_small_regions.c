/* The solver against brute force, on seeded random regions. */
#include "tests/unit.h"

#include "base/random.h"
#include "solver/paper/solver.h"
#include "tests/solver/paper/brute_force.h"
#include "tests/solver/paper/small.h"

#include <string.h>

enum {
    CASES = 80
};

static const double GAP = 1e-8;
static const double TOLERANCE = 2e-8;

/* How often each thing came about, so that no test passes by never meeting it. */
typedef struct {
    size_t solved;
    size_t infeasible;
    size_t branched;
    size_t budget_bound;
    size_t cut_bound;
    size_t emptied;
} Seen;

static void note_what_binds(const PaperProblem *problem, const PaperSolution *solution,
                            Seen *seen) {
    size_t periods = paper_periods(problem);
    const double *budget = solution->plan.budget;
    double spent = 0;
    bool is_cut = false;
    for (size_t i = 0; i < problem->county_count; i++) {
        const double *last = &budget[i * periods + problem->horizon];
        spent += budget[i * periods];
        is_cut |= problem->max_decrease > 0 && last[-1] - last[0] > problem->max_decrease - 1e-6;
    }
    seen->solved++;
    seen->branched += solution->nodes > 0;
    seen->budget_bound += spent > problem->budgets[0] - 1e-3;
    seen->cut_bound += is_cut;
    seen->emptied += solution->evaluation.trajectory[problem->horizon].of[OUD] < 1e-6;
}

static void compare_one(uint64_t seed, unsigned features, Seen *seen) {
    Arena arena = {0};
    PaperProblem problem = small_problem(seed, features, &arena);
    double best = brute_force_optimum(&problem);
    PaperSolveSettings settings = paper_default_solve_settings();
    settings.gap = GAP;
    PaperSolution solution;
    Error error = {0};
    if (!paper_solve(&problem, &settings, NULL, &solution, &error)) {
        if (!isinf(best) || error.kind != ERROR_INVALID) {
            fail_msg("seed %lu, features %u: %.9g, but %s", seed, features, best, error.detail);
        }
        assert_string_equal(error.code, "infeasible");
        seen->infeasible++;
    } else {
        double objective = solution.evaluation.objective;
        if (solution.termination != TERMINATION_OPTIMAL ||
            !(fabs(objective - best) <= TOLERANCE * fabs(best)) || isinf(best)) {
            fail_msg("seed %lu, features %u: %s at %.12g, not %.12g", seed, features,
                     TERMINATION_NAMES[solution.termination], objective, best);
        }
        assert_true(solution.lower_bound <= objective);
        note_what_binds(&problem, &solution, seen);
        paper_solution_free(&solution);
    }
    arena_free(&arena);
}

static Seen compare(unsigned features) {
    Seen seen = {0};
    for (uint64_t seed = 0; seed < case_count(CASES); seed++) {
        compare_one(seed, features, &seen);
    }
    assert_true(seen.solved > seen.infeasible);
    return seen;
}

static void the_papers_problem(UNIT_TEST) {
    Seen seen = compare(0);
    assert_true(seen.branched > 0 && seen.budget_bound > 0 && seen.cut_bound > 0);
}

static void twin_counties(UNIT_TEST) {
    assert_true(compare(WITH_TWINS).branched > 0);
}

static void spatial_and_robust(UNIT_TEST) {
    compare(WITH_SERVED | WITH_ROBUST);
}

static void a_budget_that_could_treat_everybody(UNIT_TEST) {
    assert_true(compare(WITH_FEW_PEOPLE).emptied > 0);
}

static void a_budget_that_differs_by_period(UNIT_TEST) {
    assert_true(compare(WITH_UNEVEN_BUDGETS).budget_bound > 0);
}

static void no_largest_budget(UNIT_TEST) {
    assert_true(compare(WITH_NO_D_MAX).budget_bound > 0);
}

static void any_mix_of_rules(UNIT_TEST) {
    compare(WITH_MIXED_RULES);
}

static void limits_on_counties(UNIT_TEST) {
    assert_true(compare(WITH_COUNTY_LIMITS).infeasible > 0);
}

static void a_minimum_budget_that_no_facility_can_take_names_both_rules(UNIT_TEST) {
    Arena arena = {0};
    PaperProblem problem = small_problem(0, 0, &arena);
    PaperCounty county = problem.counties[0];
    county.facilities = 0;
    county.min_budget = 1000;
    county.max_budget = 3000;
    problem.counties = &county;
    problem.county_count = 1;
    problem.new_facilities = 2;
    problem.d_min = 5000;
    problem.rules.cover_every_county = false;
    Error error = {0};
    assert_false(paper_precheck(&problem, &error));
    assert_non_null(strstr(error.detail,
                           "each facility asks for at least $5,000 a quarter, and the "
                           "county's own maximum budget allows at most $3,000"));
    arena_free(&arena);
}

static void features_together(UNIT_TEST) {
    Seen seen = {0};
    Random random = {1};
    for (uint64_t seed = 0; seed < 4 * case_count(CASES); seed++) {
        compare_one(seed, (unsigned)random_next(&random) & WITH_EVERYTHING, &seen);
    }
    assert_true(seen.branched > 0 && seen.infeasible > 0);
}

static bool solves(const PaperProblem *problem, PaperMethod method, int segments,
                   PaperSolution *solution) {
    PaperSolveSettings settings = {method, segments, GAP,
                                   paper_default_solve_settings().time_limit};
    Error error = {0};
    bool solved = paper_solve(problem, &settings, NULL, solution, &error);
    if (!solved && error.kind != ERROR_INVALID) {
        fail_msg("%s", error.detail);
    }
    return solved;
}

/* Returns whether the bound of one segment was short of the optimum. */
static bool check_mccormick(const PaperProblem *problem, double best) {
    double earlier = -INFINITY;
    double slack = TOLERANCE * fabs(best);
    bool is_loose = false;
    for (int segments = 1; segments <= 6; segments++) {
        PaperSolution solution;
        assert_true(solves(problem, METHOD_MCCORMICK, segments, &solution));
        assert_int_equal(solution.termination, TERMINATION_RELAXATION_SOLVED);
        assert_true(solution.lower_bound <= best + slack);
        assert_true(solution.lower_bound >= earlier - slack);
        assert_true(solution.evaluation.objective >= best - slack);
        is_loose |= solution.lower_bound < best - 1000 * slack;
        earlier = solution.lower_bound;
        paper_solution_free(&solution);
    }
    return is_loose;
}

static void mccormick_brackets_the_optimum_and_segments_never_loosen_it(UNIT_TEST) {
    size_t loose = 0;
    Random random = {2};
    for (uint64_t seed = 0; seed < case_count(CASES); seed++) {
        Arena arena = {0};
        unsigned features = seed % 2 ? (unsigned)random_next(&random) & WITH_EVERYTHING : 0;
        PaperProblem problem = small_problem(seed, features, &arena);
        double best = brute_force_optimum(&problem);
        loose += !isinf(best) && check_mccormick(&problem, best);
        arena_free(&arena);
    }
    assert_true(loose > 0);
}

/* With every period's budget raised together, since prices that tie can be split in many ways. */
static bool check_budget_prices(PaperProblem problem, const PaperSolution *solution) {
    const double dollars = 1;
    double promised = 0;
    double before = brute_force_budgets(&problem, solution->plan.facilities);
    for (size_t k = 0; k <= problem.horizon; k++) {
        problem.budgets[k] += dollars;
        promised += solution->prices.budget[k];
    }
    double fall = (before - brute_force_budgets(&problem, solution->plan.facilities)) / dollars;
    assert_near(promised, fall, 0.02 * fall + 1e-9);
    return fall > 1e-7;
}

static void budget_prices_are_the_worth_of_one_more_dollar(UNIT_TEST) {
    size_t priced = 0;
    for (uint64_t seed = 0; seed < case_count(CASES); seed++) {
        Arena arena = {0};
        PaperProblem problem = small_problem(seed, WITH_UNEVEN_BUDGETS, &arena);
        PaperSolution solution;
        if (solves(&problem, METHOD_EXACT, 1, &solution)) {
            priced += check_budget_prices(problem, &solution);
            paper_solution_free(&solution);
        }
        arena_free(&arena);
    }
    assert_true(priced > 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_problem),
        cmocka_unit_test(twin_counties),
        cmocka_unit_test(spatial_and_robust),
        cmocka_unit_test(a_budget_that_could_treat_everybody),
        cmocka_unit_test(a_budget_that_differs_by_period),
        cmocka_unit_test(no_largest_budget),
        cmocka_unit_test(any_mix_of_rules),
        cmocka_unit_test(limits_on_counties),
        cmocka_unit_test(a_minimum_budget_that_no_facility_can_take_names_both_rules),
        cmocka_unit_test(features_together),
        cmocka_unit_test(mccormick_brackets_the_optimum_and_segments_never_loosen_it),
        cmocka_unit_test(budget_prices_are_the_worth_of_one_more_dollar),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
