/* The solver on the study's states, against results from independent implementations. */
#include "tests/unit.h"

#include "solver/paper/solver.h"
#include "tests/solver/paper/cases.h"

static const double GAP = 1e-6;
static const double PRINTED = 1e-5; /* the expected files' last digit */

static Cases cases;

static PaperSolution solve(const PaperProblem *problem, PaperSolveSettings settings,
                           const Monitor *monitor) {
    PaperSolution solution;
    Error error = {0};
    if (!paper_solve(problem, &settings, monitor, &solution, &error)) {
        fail_msg("%s", error.detail);
    }
    return solution;
}

static PaperProblem state_problem(const char *id, Variant variant) {
    if (cases.count == 0) {
        skip();
    }
    return case_problem(cases_find(&cases, id), variant, &cases.arena);
}

static void assert_between(double value, double least, double most, const char *id) {
    double slack = GAP * most + PRINTED;
    if (!(value >= least - slack && value <= most + slack)) {
        fail_msg("%s: %.5f is not between %.5f and %.5f", id, value, least, most);
    }
}

static void mccormick_agrees_with_the_known_bounds(UNIT_TEST) {
    state_problem("OH", NOMINAL);
    Table bounds = table_read("expected/mccormick.csv", &cases.arena);
    Table optima = table_read("expected/optima.csv", &cases.arena);
    PaperSolveSettings settings = paper_default_solve_settings();
    settings.method = METHOD_MCCORMICK;
    for (size_t s = 0; s < cases.count; s++) {
        const char *id = cases.states[s].id;
        PaperSolution solution = solve(&cases.states[s].problem, settings, NULL);
        assert_int_equal(solution.termination, TERMINATION_RELAXATION_SOLVED);
        const char *const *known = table_find(&bounds, id, NULL);
        if (known != NULL) {
            assert_between(solution.lower_bound, number_in(known[1]), number_in(known[2]), id);
        }
        assert_between(number_in(table_find(&optima, "nominal", id)[2]), solution.lower_bound,
                       solution.evaluation.objective, id);
        paper_solution_free(&solution);
    }
}

static void the_same_problem_gives_the_same_plan(UNIT_TEST) {
    PaperProblem problem = state_problem("IN", SPATIAL);
    PaperSolution first = solve(&problem, paper_default_solve_settings(), NULL);
    PaperSolution second = solve(&problem, paper_default_solve_settings(), NULL);
    assert_memory_equal(first.plan.budget, second.plan.budget,
                        problem.county_count * paper_periods(&problem) * sizeof(double));
    paper_solution_free(&first);
    paper_solution_free(&second);
}

/* At allowances where the root's bound is the optimum. Elsewhere it is only an estimate. */
static void the_price_of_a_facility_is_what_one_more_gains(UNIT_TEST) {
    const int allowances[] = {0, 40, 160};
    PaperProblem problem = state_problem("OH", NOMINAL);
    problem.rules = (PaperRules){.hard_cap = true};
    problem.d_max = INFINITY;
    PaperSolveSettings settings = paper_default_solve_settings();
    settings.gap = 1e-8;
    for (size_t i = 0; i < sizeof allowances / sizeof *allowances; i++) {
        problem.new_facilities = allowances[i];
        PaperSolution before = solve(&problem, settings, NULL);
        problem.new_facilities++;
        PaperSolution after = solve(&problem, settings, NULL);
        double gain = before.evaluation.objective - after.evaluation.objective;
        assert_near(before.prices.facility, gain, 0.05 * gain);
        paper_solution_free(&before);
        paper_solution_free(&after);
    }
}

typedef struct {
    size_t calls_left;
    Bounds last;
} Watch;

static bool watch_bounds(void *context, const Bounds *bounds) {
    Watch *watch = context;
    assert_true(bounds->lower_bound >= watch->last.lower_bound);
    assert_true(bounds->upper_bound <= watch->last.upper_bound);
    watch->last = *bounds;
    watch->calls_left -= watch->calls_left > 0;
    return watch->calls_left > 0;
}

static void a_cancel_at_any_moment_keeps_a_plan_and_a_true_bound(UNIT_TEST) {
    PaperProblem problem = state_problem("CA", SPATIAL);
    Table optima = table_read("expected/optima.csv", &cases.arena);
    double optimum = number_in(table_find(&optima, "spatial", "CA")[2]);
    for (PaperMethod method = METHOD_EXACT; method <= METHOD_MCCORMICK; method++) {
        for (size_t calls = 1; calls <= 16; calls *= 2) {
            Watch watch = {calls, {-INFINITY, INFINITY}};
            PaperSolveSettings settings = paper_default_solve_settings();
            settings.method = method;
            PaperSolution solution = solve(&problem, settings, &(Monitor){watch_bounds, &watch});
            assert_int_equal(solution.termination, TERMINATION_CANCELLED);
            assert_true(isfinite(solution.lower_bound));
            assert_between(optimum, solution.lower_bound, solution.evaluation.objective, "CA");
            paper_solution_free(&solution);
        }
    }
}

static void assert_variation_is_proven(PaperProblem problem, Random random, size_t node_limit) {
    vary_problem(&problem, &random);
    PaperSolution solution = solve(&problem, paper_default_solve_settings(), NULL);
    assert_int_equal(solution.termination, TERMINATION_OPTIMAL);
    assert_true(solution.nodes < node_limit);
    paper_solution_free(&solution);
}

/* The floors leave room for 20.35 facilities, which any county could open to the same effect. */
static void a_budget_that_only_covers_floors_is_proven_in_few_nodes(UNIT_TEST) {
    assert_variation_is_proven(state_problem("ME", SPATIAL), (Random){186}, 1000);
}

/* One county's fraction is fixed by the budget, and any other can make up for it. Always splitting
 * the widest mix takes 34,000 nodes. */
static void a_county_on_the_last_of_the_budget_is_proven_in_few_nodes(UNIT_TEST) {
    assert_variation_is_proven(state_problem("CA", SPATIAL_ROBUST), (Random){717}, 2000);
}

static void the_nation_is_solved(UNIT_TEST) {
    state_problem("CA", NOMINAL);
    PaperProblem problem = nation_problem(&cases, &cases.arena);
    PaperSolution solution = solve(&problem, paper_default_solve_settings(), NULL);
    assert_int_equal(solution.termination, TERMINATION_OPTIMAL);
    paper_solution_free(&solution);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mccormick_agrees_with_the_known_bounds),
        cmocka_unit_test(the_same_problem_gives_the_same_plan),
        cmocka_unit_test(the_price_of_a_facility_is_what_one_more_gains),
        cmocka_unit_test(a_cancel_at_any_moment_keeps_a_plan_and_a_true_bound),
        cmocka_unit_test(a_budget_that_only_covers_floors_is_proven_in_few_nodes),
        cmocka_unit_test(a_county_on_the_last_of_the_budget_is_proven_in_few_nodes),
        cmocka_unit_test(the_nation_is_solved),
    };
    cases = cases_load();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&cases.arena);
    return failures;
}
