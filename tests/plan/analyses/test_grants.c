#include "tests/unit.h"

#include "plan/lives/scenario.h"

static void an_amendment_s_rule_divides_only_what_is_not_committed(UNIT_TEST) {
    LivesScenario scenario = {.problem = lives_problem_with_defaults(), .spent_above_plan = {30}};
    LivesProblem *problem = &scenario.problem;
    problem->county_count = 2;
    problem->programme_count = 1;
    problem->programmes[0] = (LivesProgramme){.capacity = 10, .running_cost = 40, .lead = 1};
    problem->horizon = 8;
    for (size_t k = 0; k < problem->horizon; k++) {
        problem->budgets[k] = 100;
    }
    LivesAmendment amendment = {.from_period = 2, .earlier = lives_plan_new(problem)};
    lives_plan_order(problem, &amendment.earlier, 0, 0, 0, 1);
    amendment.earlier.dollars[lives_cell(problem, 0, 0, 1)] = 150;
    amendment.earlier.dollars[lives_cell(problem, 1, 0, 2)] = 999;
    problem->amendment = &amendment;

    Arena arena = {0};
    const LivesGrant *grants = grants_by_shares(&scenario, (double[]){0.25, 0.75}, &arena);
    /* The first year has 400 - 30 - 150 - 20 left, and the second 400 - 40. */
    assert_near(grants[0].yearly[0], 170 + 50, 1e-9);
    assert_near(grants[1].yearly[0], 150, 1e-9);
    assert_near(grants[0].yearly[1], 40 + 90, 1e-9);
    assert_near(grants[1].yearly[1], 270, 1e-9);
    arena_free(&arena);
    lives_plan_free(&amendment.earlier);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_amendment_s_rule_divides_only_what_is_not_committed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
