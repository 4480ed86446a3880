/* Problems that can be worked by hand, the check's verdicts, and every way to fail. */
#include "tests/solver/contracts/solving.h"

static Arena arena;

static int free_arena(UNIT_TEST) {
    arena_free(&arena);
    return 0;
}

/* One year. County 0 has 100 places today at 0.004 each, and county 1 up to three sites of 20 to 50
 * places at 0.01 each. A place costs 1,000 and a site 10,000. */
static SmallProblem *two_counties(double budget) {
    SmallProblem *small = small_problem(1, 0, &arena);
    small_curve(small, 1, 1, 0);
    small_offer(small, (Offer){1000, 0.004, 100, 0, OFFER_NO_SITE});
    small_curve(small, 1, 1, 0);
    small_offer(small, (Offer){1000, 0.01, 150, 1,
                               small_site(small, (SiteOption){1, 1, 20, 50, {10000}, 3})});
    small_row(small, ROW_DOLLARS, 0, CONTRACT_EVERY, 1, -INFINITY, budget);
    return small;
}

static ContractSolution solved(const SmallProblem *small) {
    ContractSolution solution;
    assert_true(solve_to(&small->problem, 1e-8, &arena, &solution));
    return solution;
}

static const char *failure_of(const ContractProblem *problem, const Monitor *monitor) {
    static Error error;
    error_clear(&error);
    ContractSolution solution;
    assert_false(contracts_solve(problem, &(ContractSettings){1e-4, 60}, monitor, &arena, &solution,
                                 &error));
    return error.code;
}

static void two_curves_end_at_the_same_slope(UNIT_TEST) {
    SmallProblem *small = small_problem(1, 2, &arena);
    for (int county = 0; county < 2; county++) {
        small_curve(small, 1 + county, 1, 0);
        small_offer(small, (Offer){1000, 0.01, 500, 0, OFFER_NO_SITE});
    }
    small_row(small, ROW_DOLLARS, 0, CONTRACT_EVERY, 1, -INFINITY, 100000);
    ContractSolution solution = solved(small);
    double first = 50 - log(2) / 0.04; /* where exp(−0.02 y) = 2 exp(−0.02 (100 − y)) */
    assert_near(solution.plan.places[0], first, 1e-7);
    assert_near(solution.plan.places[1], 100 - first, 1e-7);
    assert_near(solution.prices[0], 1e-5 * exp(-0.02 * first), 1e-14);
    assert_near(solution.score.objective, exp(-0.02 * first) - 1.5, 1e-9);
}

static void a_site_opens_only_with_its_least_caseload(UNIT_TEST) {
    ContractSolution solution = solved(two_counties(75000));
    assert_int_equal(solution.plan.sites[0], 1);
    assert_near(solution.plan.places[0], 15, 1e-6);
    assert_int_equal(solved(two_counties(29999)).plan.sites[0], 0);
    assert_int_equal(solved(two_counties(30000)).plan.sites[0], 1);
}

static void a_sites_price_is_its_places_worth_less_what_their_money_buys_elsewhere(UNIT_TEST) {
    SmallProblem *small = two_counties(130000);
    small_row(small, ROW_SITES, 0, CONTRACT_EVERY, 0, -INFINITY, 1);
    ContractSolution solution = solved(small);
    assert_near(solution.prices[0], 4e-6, 1e-11);
    assert_near(solution.prices[1], 50 * 0.01 - 60 * 0.004, 1e-6);
}

static void a_problem_may_have_no_offers_and_a_row_no_counties(UNIT_TEST) {
    SmallProblem *small = small_problem(2, 1, &arena);
    small_row(small, ROW_DOLLARS, 0, CONTRACT_EVERY, 1, -INFINITY, 1000);
    assert_near(solved(small).score.objective, 0, 0);
    small_curve(small, 1, 2, 1);
    small_curve(small, 1, 0, 1);
    small_row(small, ROW_DOLLARS, 2, CONTRACT_EVERY, 1, 0, 0);
    assert_near(solved(small).score.objective, -2 * (1 - exp(-0.5)), 1e-12);
    small_row(small, ROW_DOLLARS, 2, CONTRACT_EVERY, 1, 1, INFINITY);
    assert_string_equal(failure_of(&small->problem, NULL), "infeasible");
}

static void rows_may_conflict_together_or_alone(UNIT_TEST) {
    SmallProblem *small = two_counties(100000);
    small_row(small, ROW_DOLLARS, 1, CONTRACT_EVERY, 1, 75000, INFINITY);
    small_row(small, ROW_SITES, 2, CONTRACT_EVERY, 0, 1, INFINITY);
    small_row(small, ROW_DOLLARS, 0, 1, 1, -INFINITY, 1e6);
    assert_int_equal(contracts_feasibility(&small->problem, 60, NULL), FEASIBILITY_NONE);
    small->rows[0].upper = 105000;
    assert_int_equal(contracts_feasibility(&small->problem, 60, NULL), FEASIBILITY_FOUND);
    small->rows[3].upper = -1;
    assert_int_equal(contracts_feasibility(&small->problem, 60, NULL), FEASIBILITY_NONE);
}

/* Three kinds of full sites must cost an exact sum: more boxes than a county's own search tries. */
static void the_tree_finds_a_plan_that_a_countys_own_search_misses(UNIT_TEST) {
    const long costs[] = {110003, 140021, 180047};
    const long sum = 80 * costs[0] + 83 * costs[1] + 86 * costs[2];
    SmallProblem *small = small_problem(1, 0, &arena);
    small_curve(small, 1, 1, 0);
    for (unsigned kind = 0; kind < 3; kind++) {
        SiteOption site = {0, kind, 10, 10, {(double)costs[kind] - 10000}, 160};
        small_offer(small, (Offer){1000, 0.01, 1600, kind, small_site(small, site)});
    }
    small_row(small, ROW_DOLLARS, 1, CONTRACT_EVERY, 1, (double)sum, (double)sum);
    double most_sites = 0;
    for (long a = 0; a <= 160; a++) {
        for (long b = 0; b <= 160; b++) {
            long left = sum - a * costs[0] - b * costs[1];
            long c = left / costs[2];
            if (left % costs[2] == 0 && c >= 0 && c <= 160) {
                most_sites = fmax(most_sites, (double)(a + b + c));
            }
        }
    }
    assert_near(solved(small).score.objective, -0.1 * most_sites, 1e-9);
}

static void the_check_finds_each_kind_of_fault(UNIT_TEST) {
    SmallProblem *small = two_counties(100000);
    small_row(small, ROW_SITES, 0, 2, 0, 1, INFINITY);
    const struct {
        double places[2];
        int sites;
        bool keeps_offers;
        double excess[2];
    } cases[] = {
        {{40, 50}, 1, true, {0, 0}},     {{40.001, 50}, 1, true, {1, 0}},
        {{40, 0}, 0, true, {0, 1}},      {{0, 51}, 1, false, {0, 0}},
        {{0, 39}, 2, false, {0, 0}},     {{-1, 20}, 1, false, {0, 0}},
        {{101, 0}, 0, false, {1000, 1}}, {{0, 80}, 4, false, {20000, 0}},
    };
    for (size_t n = 0; n < sizeof cases / sizeof cases[0]; n++) {
        ContractPlan plan = {(double[]){cases[n].places[0], cases[n].places[1]},
                             (int[]){cases[n].sites}};
        ContractScore score = contracts_check(&small->problem, &plan, &arena);
        assert_int_equal(score.keeps_offers, cases[n].keeps_offers);
        assert_int_equal(score.keeps_rows, cases[n].excess[0] + cases[n].excess[1] == 0);
        assert_near(score.excess[0], cases[n].excess[0], 1e-6);
        assert_near(score.excess[1], cases[n].excess[1], 0);
        assert_near(score.objective, -0.004 * plan.places[0] - 0.01 * plan.places[1], 1e-12);
    }
}

static void a_faulty_problem_is_refused(UNIT_TEST) {
    for (int fault = 0; fault < 6; fault++) {
        SmallProblem *small = two_counties(fault == 0 ? NAN : 1000);
        small->offers[0].cost = fault == 1 ? 0 : 1000;
        small->offers[0].site = fault == 2 ? 0 : OFFER_NO_SITE;
        small->curves[1].offer_count = fault == 3 ? 2 : 1;
        small->sites[0].least_caseload = fault == 4 ? 51 : 20;
        small->problem.evenness = fault == 5 ? -1 : 0;
        assert_string_equal(failure_of(&small->problem, NULL), "invalid_problem");
    }
}

static void only_rows_on_several_counties_can_be_too_many(UNIT_TEST) {
    enum {
        ROWS = 2001
    };
    SmallProblem *small = two_counties(50000);
    ContractRow *rows = ARENA_NEW(&arena, ContractRow, ROWS);
    for (size_t r = 0; r < ROWS; r++) {
        rows[r] = small->rows[0];
    }
    small->problem.rows = rows;
    small->problem.row_count = ROWS;
    assert_string_equal(failure_of(&small->problem, NULL), "too_many_limits");
    const size_t first = 0;
    for (size_t r = 0; r < ROWS; r++) {
        rows[r].counties = &first;
        rows[r].county_count = 1;
    }
    assert_near(solved(small).plan.places[0], 50, 1e-6);
}

static bool refuse(void *context, const Bounds *bounds) {
    *(Bounds *)context = *bounds;
    return false;
}

static void a_stop_gives_the_best_plan_so_far_or_says_that_there_is_none(UNIT_TEST) {
    SmallProblem *small = two_counties(89000);
    Bounds bounds = {0};
    Monitor monitor = {refuse, &bounds};
    ContractSolution solution;
    Error error = {0};
    assert_true(contracts_solve(&small->problem, &(ContractSettings){1e-8, 60}, &monitor, &arena,
                                &solution, &error));
    assert_int_equal(solution.termination, TERMINATION_CANCELLED);
    assert_near(bounds.upper_bound, solution.score.objective, 1e-9);
    assert_true(solution.lower_bound <= solved(small).score.objective && solution.gap > 0.01);

    assert_true(contracts_solve(&small->problem, &(ContractSettings){1e-8, 0}, NULL, &arena,
                                &solution, &error));
    assert_int_equal(solution.termination, TERMINATION_TIME_LIMIT);

    small_row(small, ROW_DOLLARS, 0, 1, 1, 50000, INFINITY);
    assert_string_equal(failure_of(&small->problem, &monitor), "cancelled");
    assert_int_equal(contracts_feasibility(&small->problem, 60, &monitor), FEASIBILITY_UNKNOWN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_curves_end_at_the_same_slope),
        cmocka_unit_test(a_site_opens_only_with_its_least_caseload),
        cmocka_unit_test(a_sites_price_is_its_places_worth_less_what_their_money_buys_elsewhere),
        cmocka_unit_test(a_problem_may_have_no_offers_and_a_row_no_counties),
        cmocka_unit_test(rows_may_conflict_together_or_alone),
        cmocka_unit_test(the_tree_finds_a_plan_that_a_countys_own_search_misses),
        cmocka_unit_test(the_check_finds_each_kind_of_fault),
        cmocka_unit_test(a_faulty_problem_is_refused),
        cmocka_unit_test(only_rows_on_several_counties_can_be_too_many),
        cmocka_unit_test(a_stop_gives_the_best_plan_so_far_or_says_that_there_is_none),
    };
    return cmocka_run_group_tests(tests, NULL, free_arena);
}
