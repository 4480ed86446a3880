/* What every plan must do, on seeded problems too large for brute force. */
#include "tests/solver/contracts/solving.h"

static const double GAP = 1e-4;
static const double CENT = 0.01;

static SmallProblem *level_problem(Random *random, Arena *arena) {
    return seeded_problem((SmallShape){20, 30, .is_level = true}, random, arena);
}

/* The places by which any offer falls from a year to the next, added up. */
static double falls_in(const ContractProblem *problem, const double *places) {
    double falls = 0;
    for (size_t c = 0; c < problem->county_count * problem->year_count; c++) {
        const Curve *curve = &problem->curves[c];
        for (size_t n = 0; (c + 1) % problem->year_count != 0 && n < curve->offer_count; n++) {
            falls += fmax(0, places[curve->first_offer + n] - places[curve[1].first_offer + n]);
        }
    }
    return falls;
}

static void with_level_money_and_no_limit_on_it_no_one_is_dropped(UNIT_TEST) {
    uint64_t first_years_with_less = 0;
    for (uint64_t seed = 0; seed < seed_count(1000); seed++) {
        Arena arena = {0};
        Random random = {seed};
        SmallProblem *small = level_problem(&random, &arena);
        const ContractProblem *problem = &small->problem;
        if (seed % 3 == 0) {
            small_row(small, ROW_SITES, seed % 4, CONTRACT_EVERY, 0, (double)(seed % 2), 2);
        }
        ContractSolution solution;
        if (solve_to(problem, GAP, &arena, &solution)) {
            assert_at(seed, falls_in(problem, solution.plan.places) < 1e-5);
            for (size_t s = 0; problem->year_count > 2 && s < problem->site_count; s++) {
                first_years_with_less += solution.plan.sites[s] > 0 &&
                                         problem->sites[s].cost[0] > problem->sites[s].cost[1];
            }
        }
        arena_free(&arena);
    }
    assert_true(first_years_with_less > seed_count(1000) / 10);
}

static void with_level_limits_and_no_set_up_no_one_is_dropped(UNIT_TEST) {
    for (uint64_t seed = 0; seed < seed_count(200); seed++) {
        Arena arena = {0};
        Random random = {seed};
        SmallProblem *small = level_problem(&random, &arena);
        const ContractProblem *problem = &small->problem;
        for (size_t s = 0; problem->year_count > 1 && s < problem->site_count; s++) {
            small->sites[s].cost[0] = small->sites[s].cost[1] / small->lengths[1];
        }
        for (size_t year = 0; year < problem->year_count; year++) {
            double budget = small->yearly_budget * small->lengths[year];
            small_row(small, ROW_DOLLARS, 0x55555, CONTRACT_EVERY, 1U << year, 0.2 * budget,
                      0.4 * budget);
            small_row(small, ROW_DOLLARS, 0, 1, 1U << year, -INFINITY, 0.5 * budget);
        }
        ContractSolution solution;
        if (solve_to(problem, GAP, &arena, &solution)) {
            assert_at(seed, falls_in(problem, solution.plan.places) < 1e-5);
        }
        arena_free(&arena);
    }
}

/* Every place is as good as another, and the second year has more money. */
static void where_limits_leave_a_tie_no_places_fall(UNIT_TEST) {
    for (uint64_t seed = 0; seed < seed_count(100); seed++) {
        Arena arena = {0};
        Random random = {seed};
        SmallProblem *small = small_problem(2, 0, &arena);
        for (size_t county = 0; county < 12; county++) {
            Offer offer = {1000, 0.01, random_between(&random, 50, 150), 0, OFFER_NO_SITE};
            for (size_t year = 0; year < 2; year++) {
                small_curve(small, 1, 1, 0);
                small_offer(small, offer);
            }
        }
        for (size_t year = 0; year < 2; year++) {
            double budget = year == 0 ? random_between(&random, 4e5, 5e5) : 5e5;
            small_row(small, ROW_DOLLARS, 0, CONTRACT_EVERY, 1U << year, -INFINITY, budget);
            small_row(small, ROW_DOLLARS, 0x03f, CONTRACT_EVERY, 1U << year, 1e5, 2.9e5);
            small_row(small, ROW_DOLLARS, 0x1c0, CONTRACT_EVERY, 1U << year, 1e5, INFINITY);
        }
        ContractSolution solution;
        assert_true(solve_to(&small->problem, GAP, &arena, &solution));
        assert_at(seed, falls_in(&small->problem, solution.plan.places) < 1e-5);
        arena_free(&arena);
    }
}

static void assert_no_idle_site(const ContractProblem *problem, const ContractSolution *solution,
                                uint64_t seed, Arena *arena) {
    for (size_t s = 0; s < problem->site_count; s++) {
        solution->plan.sites[s]--;
        ContractScore score = contracts_check(problem, &solution->plan, arena);
        assert_at(seed, !score.keeps_offers || !score.keeps_rows);
        solution->plan.sites[s]++;
    }
}

static void a_plan_meets_each_priced_row_has_no_idle_site_and_comes_again(UNIT_TEST) {
    for (uint64_t seed = 0; seed < seed_count(300); seed++) {
        Arena arena = {0};
        Random random = {seed};
        SmallProblem *small = seeded_problem((SmallShape){20, 20, seed % 2 == 0}, &random, &arena);
        add_seeded_rows(small, &random);
        const ContractProblem *problem = &small->problem;
        ContractSolution solution;
        ContractSolution again;
        if (solve_to(problem, GAP, &arena, &solution)) {
            for (size_t r = 0; r < problem->row_count; r++) {
                const ContractRow *row = &problem->rows[r];
                double price = row->measure == ROW_DOLLARS ? solution.prices[r] : 0;
                double slack = fabs(solution.score.used[r] - (price > 0 ? row->upper : row->lower));
                assert_at(seed, fabs(price) < 1e-10 || slack <= CENT);
            }
            assert_no_idle_site(problem, &solution, seed, &arena);
            assert_true(solve_to(problem, GAP, &arena, &again));
            assert_memory_equal(solution.plan.places, again.plan.places,
                                problem->offer_count * sizeof(double));
        }
        arena_free(&arena);
    }
}

/* Without sites the optimum is convex in a row's bounds, so its price lies between the slopes on
 * either side. */
static void a_rows_price_is_what_a_dollar_more_would_gain(UNIT_TEST) {
    const double step = 1000;
    for (uint64_t seed = 0; seed < seed_count(200); seed++) {
        Arena arena = {0};
        Random random = {seed};
        SmallProblem *small = seeded_problem((SmallShape){8, 0, seed % 2 == 0}, &random, &arena);
        add_seeded_rows(small, &random);
        ContractSolution solution;
        size_t r = random_index(&random, small->problem.row_count);
        ContractRow row = small->rows[r];
        bool is_priced =
            row.measure == ROW_DOLLARS && solve_to(&small->problem, 1e-8, &arena, &solution);
        for (int side = -1; is_priced && side <= 1; side += 2) {
            small->rows[r].lower = row.lower + side * step;
            small->rows[r].upper = row.upper + side * step;
            ContractSolution moved;
            if (solve_to(&small->problem, 1e-8, &arena, &moved)) {
                double gain = solution.score.objective - moved.score.objective;
                assert_at(seed, gain <= side * step * solution.prices[r] + 1e-7);
            }
        }
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(with_level_money_and_no_limit_on_it_no_one_is_dropped),
        cmocka_unit_test(with_level_limits_and_no_set_up_no_one_is_dropped),
        cmocka_unit_test(where_limits_leave_a_tie_no_places_fall),
        cmocka_unit_test(a_plan_meets_each_priced_row_has_no_idle_site_and_comes_again),
        cmocka_unit_test(a_rows_price_is_what_a_dollar_more_would_gain),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
