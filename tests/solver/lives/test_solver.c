/* What a solve promises besides its optimum. */
#include "tests/solver/lives/solving.h"

#include "solver/lives/usage.h"
#include "tests/solver/paper/small.h"

#include <string.h>

static LivesProblem remote_only(double annual_budget) {
    LivesProblem problem = two_counties(annual_budget);
    problem.programmes[0] = problem.programmes[REMOTE];
    problem.programme_count = 1;
    return problem;
}

static void two_counties_share_as_the_closed_form_says(UNIT_TEST) {
    /* 200 patients, 100 of them each county's fair share. At one price, y / 100 differs between
     * the two by ln(m₁ / m₂) / η. */
    LivesProblem problem = remote_only(1.6e6);
    double ash = 100 + 50 * log(1.5) / problem.evenness;
    LivesSolution solution = solved(&problem);
    for (size_t k = 0; k < problem.horizon; k++) {
        assert_near(solution.plan.patients[lives_cell(&problem, 0, 0, k)], ash, 0.01);
        assert_near(solution.plan.patients[lives_cell(&problem, 1, 0, k)], 200 - ash, 0.01);
    }
    assert_near(solution.score.all.deaths_averted, 2 * 0.53 * (0.012 * ash + 0.008 * (200 - ash)),
                1e-4);
    double price = 0.012 * 0.53 * exp(-problem.evenness * ash / 100) / 8000;
    assert_near(solution.prices.dollar[1], price, 1e-3 * price);
    assert_int_equal(solution.prices.budget_binds, 3);
    lives_solution_free(&solution);
}

static void a_limits_price_is_what_a_dollar_more_under_it_gains(UNIT_TEST) {
    const size_t groups[] = {0, 1, 1, 1, 0, 0};
    const double step = 500;
    for (int kind = 0; kind < 4; kind++) {
        Arena arena = {0};
        LivesProblem problem = random_region(6, &(Random){5}, &arena).problem;
        problem.programmes[0] = problem.programmes[REMOTE];
        problem.programmes[0].reach = 1;
        problem.programme_count = 1;
        LivesLimit *limit = kind % 2 == 0 ? add_county_limit(&problem, 1, &arena)
                                          : add_group_limit(&problem, groups, 1, &arena);
        limit->years = 1U << 1;
        LivesSolution free = solved(&problem);
        LivesBound bound = kind < 2 ? LIVES_MAX_BUDGET : LIVES_MIN_BUDGET;
        limit->bounds[bound] =
            lives_limit_usage(&problem, &free.plan, limit, bound, 1).used * (kind < 2 ? 0.8 : 1.1);
        LivesSolution held = solved(&problem);
        limit->bounds[bound] += step;
        LivesSolution moved = solved(&problem);
        double gain = (held.score.objective - moved.score.objective) / step;
        assert_near(held.prices.limits[0].dollar[1], gain, 0.1 * fabs(gain));
        assert_true(kind < 2 ? gain > 0 : gain < 0);
        assert_true(held.prices.limits[0].dollar[0] == 0);
        assert_int_equal(held.prices.limits[0].binds[bound], 1U << 1);
        lives_solution_free(&free);
        lives_solution_free(&held);
        lives_solution_free(&moved);
        arena_free(&arena);
    }
}

static void money_left_over_fills_every_place_with_the_fewest_sites(UNIT_TEST) {
    Arena arena = {0};
    LivesProblem problem = two_counties(1e9);
    add_region_limit(&problem, &arena)->bounds[LIVES_MIN_NEW_SITES] = 40;
    LivesSolution solution = solved(&problem);

    /* Each county needs 14 offices and 2 programmes. The minimum is made up with the cheaper. */
    assert_int_equal(solution.score.all.new_sites, 40);
    assert_int_equal(lives_plan_sites(&problem, &solution.plan, 0, OTP), 2);
    assert_int_equal(lives_plan_sites(&problem, &solution.plan, 1, OTP), 2);
    assert_near(solution.score.all.patient_years, 2000 * 1.75 + 1000 + 1000 * 2, 1e-6);
    assert_int_equal(solution.prices.budget_binds, 0);
    lives_solution_free(&solution);
    arena_free(&arena);
}

static void no_money_gives_an_empty_plan_with_no_gap(UNIT_TEST) {
    LivesProblem problem = two_counties(0);
    LivesSolution solution = solved(&problem);
    assert_true(solution.score.all.dollars == 0 && solution.score.objective == 0);
    assert_true(solution.gap == 0 && solution.lower_bound == 0);
    lives_solution_free(&solution);
}

static void assert_no_site_is_idle(const LivesProblem *problem, const LivesPlan *plan) {
    for (size_t i = 0; i < problem->county_count; i++) {
        for (size_t t = 0; t < problem->programme_count; t++) {
            const LivesProgramme *of = &problem->programmes[t];
            int sites = lives_plan_sites(problem, plan, i, t);
            double most = 0;
            for (size_t k = of->lead; k < problem->horizon; k++) {
                most = fmax(most, plan->patients[lives_cell(problem, i, t, k)]);
            }
            double with_one_fewer =
                of->room * problem->counties[i].existing[t] + of->capacity * (sites - 1);
            assert_true(sites == 0 || most > with_one_fewer);
        }
    }
}

/* Given its own dollars as grants, no county can do better, or the plan was not the best. */
static void assert_posting_back_changes_nothing(LivesProblem problem, const LivesSolution *solution,
                                                Arena *arena) {
    LivesGrant *grants = ARENA_NEW(arena, LivesGrant, problem.county_count);
    for (size_t i = 0; i < problem.county_count; i++) {
        grants[i] = lives_grant_with_defaults();
        for (size_t year = 0; year < lives_years(&problem); year++) {
            double dollars = lives_county_dollars(&problem, &solution->plan, i, LIVES_ALL, 4 * year,
                                                  4 * year + 4);
            grants[i].yearly[year] = round(100 * dollars) / 100;
        }
    }
    problem.grants = grants;
    LivesSolution evaluated = solved(&problem);
    double objective = solution->score.objective;
    assert_near(evaluated.score.objective, objective, 1e-6 * fabs(objective));
    assert_int_equal(evaluated.score.violations.count, 0);
    lives_solution_free(&evaluated);
}

static void plans_of_large_regions_have_no_idle_site_and_can_be_posted_back(UNIT_TEST) {
    for (uint64_t seed = 0; seed < case_count(12); seed++) {
        Arena arena = {0};
        Random random = {seed};
        Instance instance = random_region(30 + random_index(&random, 71), &random, &arena);
        instance.problem.evenness = (double)(seed % 4);
        if (seed % 3 == 1) {
            add_county_caps(&instance, 1.3, &arena);
        } else if (seed % 3 == 2) {
            add_group_shares(&instance, 19, SHARES_EXACT, &arena);
        }
        LivesSolution solution = solved(&instance.problem);
        assert_true(solution.score.all.new_sites > 0);
        assert_no_site_is_idle(&instance.problem, &solution.plan);
        assert_posting_back_changes_nothing(instance.problem, &solution, &arena);
        lives_solution_free(&solution);
        arena_free(&arena);
    }
}

static void random_requests_on_large_regions_are_proven_or_refused(UNIT_TEST) {
    LivesSearchSettings settings = lives_default_search();
    for (uint64_t seed = 0; seed < case_count(40); seed++) {
        Arena arena = {0};
        Random random = {seed};
        Instance instance = random_region(30 + random_index(&random, 71), &random, &arena);
        vary_request(&instance, &random, &arena);
        LivesSolution solution;
        Error error = {0};
        if (lives_solve(&instance.problem, &settings, NULL, &solution, NULL, &error)) {
            assert_int_equal(solution.termination, TERMINATION_OPTIMAL);
            assert_true(solution.root_bound <= solution.lower_bound);
            assert_true(solution.lower_bound >= solution.score.objective * (1 + settings.gap));
        } else {
            assert_string_equal(error.code, "infeasible");
        }
        lives_solution_free(&solution);
        arena_free(&arena);
    }
}

static void programmes_that_are_alike_do_as_well_as_one(UNIT_TEST) {
    /* With pools of whole sites, six programmes are one programme with six times the reach. */
    for (int evenness = 0; evenness <= 2; evenness += 2) {
        Arena arena = {0};
        LivesProblem problem = two_counties(3e7);
        problem.untreated = 30000;
        problem.evenness = evenness;
        problem.programme_count = 1;
        problem.programmes[OFFICE].reach = 0.6;
        add_county_limit(&problem, 0, &arena)->bounds[LIVES_MAX_SHARE] = 0.55;
        add_county_limit(&problem, 1, &arena)->bounds[LIVES_MAX_SHARE] = 0.45;
        LivesSolution one = solved(&problem);
        problem.programmes[OFFICE].reach = 0.1;
        for (; problem.programme_count < LIVES_MAX_PROGRAMMES; problem.programme_count++) {
            problem.programmes[problem.programme_count] = problem.programmes[OFFICE];
        }
        LivesSolution six = solved(&problem);
        assert_near(six.score.objective, one.score.objective, 1e-6 * fabs(one.score.objective));
        lives_solution_free(&one);
        lives_solution_free(&six);
        arena_free(&arena);
    }
}

typedef struct {
    Bounds last;
    bool stops_at_a_plan;
    bool went_back;
} Watch;

static bool watch_bounds(void *context, const Bounds *bounds) {
    Watch *watch = context;
    watch->went_back |= bounds->lower_bound < watch->last.lower_bound - 1e-9 ||
                        bounds->upper_bound > watch->last.upper_bound;
    watch->last = *bounds;
    return !(watch->stops_at_a_plan && isfinite(bounds->upper_bound));
}

static void the_bounds_only_close_in_and_a_cancel_keeps_the_plan(UNIT_TEST) {
    Arena arena = {0};
    Instance instance = random_region(60, &(Random){2}, &arena);
    instance.problem.evenness = 0;
    add_group_shares(&instance, 12, SHARES_FLOORS, &arena);
    LivesSolution best = solved(&instance.problem);
    for (int stops = 0; stops <= 1; stops++) {
        Watch watch = {{-INFINITY, INFINITY}, stops, false};
        LivesSolution solution;
        Error error = {0};
        assert_true(lives_solve(&instance.problem, &(LivesSearchSettings){1e-6, 60},
                                &(Monitor){watch_bounds, &watch}, &solution, NULL, &error));
        assert_false(watch.went_back);
        assert_int_equal(solution.termination, stops ? TERMINATION_CANCELLED : TERMINATION_OPTIMAL);
        assert_true(solution.lower_bound <= best.score.objective + 1e-9);
        assert_true(isfinite(solution.lower_bound) &&
                    watch.last.lower_bound <= solution.lower_bound + 1e-9);
        lives_solution_free(&solution);
    }
    lives_solution_free(&best);
    arena_free(&arena);
}

static bool stop_at_once(void *context, const Bounds *bounds) {
    (void)context;
    (void)bounds;
    return false;
}

static void a_stop_before_any_plan_is_an_error_and_no_claim(UNIT_TEST) {
    LivesProblem problem = two_counties(4e6);
    LivesSolution solution;
    Error error = {0};
    assert_false(lives_solve(&problem, &(LivesSearchSettings){1e-4, 60},
                             &(Monitor){stop_at_once, NULL}, &solution, NULL, &error));
    assert_int_equal(error.kind, ERROR_CANCELLED);
}

static void a_time_limit_that_is_too_short_still_gives_a_plan_and_a_bound(UNIT_TEST) {
    Arena arena = {0};
    Instance instance = random_region(60, &(Random){2}, &arena);
    instance.problem.evenness = 0;
    add_group_shares(&instance, 12, SHARES_FLOORS, &arena);
    LivesSolution best = solved(&instance.problem);
    LivesSolution hasty;
    Error error = {0};
    assert_true(lives_solve(&instance.problem, &(LivesSearchSettings){1e-7, 0}, NULL, &hasty, NULL,
                            &error));
    assert_int_equal(hasty.termination, TERMINATION_TIME_LIMIT);
    assert_true(hasty.lower_bound <= best.score.objective && hasty.gap > 1e-7 && hasty.gap < 0.5);
    lives_solution_free(&best);
    lives_solution_free(&hasty);
    arena_free(&arena);
}

static void numbers_that_cannot_be_planned_with_are_refused_by_name(UNIT_TEST) {
    LivesProblem problem = two_counties(4e6);
    problem.programmes[OTP].rate_ratio = 1;
    Error error = {0};
    assert_false(lives_precheck(&problem, NULL, &error));
    assert_non_null(strstr(error.detail, "Methadone"));
    problem = two_counties(4e6);
    problem.programmes[OFFICE].capacity = 1e-6;
    assert_false(lives_precheck(&problem, NULL, &error));
    assert_non_null(strstr(error.detail, "Ash would need over a million sites of Office"));
    problem = two_counties(NAN);
    assert_false(lives_precheck(&problem, NULL, &error));
    assert_non_null(strstr(error.detail, "budget of quarter 1"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_counties_share_as_the_closed_form_says),
        cmocka_unit_test(a_limits_price_is_what_a_dollar_more_under_it_gains),
        cmocka_unit_test(money_left_over_fills_every_place_with_the_fewest_sites),
        cmocka_unit_test(no_money_gives_an_empty_plan_with_no_gap),
        cmocka_unit_test(plans_of_large_regions_have_no_idle_site_and_can_be_posted_back),
        cmocka_unit_test(random_requests_on_large_regions_are_proven_or_refused),
        cmocka_unit_test(programmes_that_are_alike_do_as_well_as_one),
        cmocka_unit_test(the_bounds_only_close_in_and_a_cancel_keeps_the_plan),
        cmocka_unit_test(a_time_limit_that_is_too_short_still_gives_a_plan_and_a_bound),
        cmocka_unit_test(a_stop_before_any_plan_is_an_error_and_no_claim),
        cmocka_unit_test(numbers_that_cannot_be_planned_with_are_refused_by_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
