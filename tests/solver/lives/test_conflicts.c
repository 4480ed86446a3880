/* Refusals whose cause and least mend can be worked out by hand. */
#include "tests/solver/lives/solving.h"

static LivesConflict refused_as(const LivesProblem *problem, const char *message) {
    LivesConflict conflict;
    LivesSolution solution;
    Error error = {0};
    LivesSearchSettings settings = lives_default_search();
    assert_false(lives_solve(problem, &settings, NULL, &solution, &conflict, &error));
    assert_string_equal(error.code, "infeasible");
    assert_string_equal(error.detail, message);
    assert_false(lives_precheck(problem, NULL, &error));
    return conflict;
}

static void sites_that_the_budget_cannot_pay_for(UNIT_TEST) {
    Arena arena = {0};
    LivesProblem problem = two_counties(1.5e6);
    add_county_limit(&problem, 0, &arena)->bounds[LIVES_MAX_SHARE] = 0.9;
    LivesLimit *limit = add_region_limit(&problem, &arena);
    limit->programmes = 1U << OTP;
    limit->bounds[LIVES_MIN_NEW_SITES] = 2;
    LivesConflict conflict = refused_as(
        &problem, "No plan can keep to limit 2 (at least 2 new sites) and the budget together. To "
                  "mend it, make each year's budget at least $2,000,000; or else lower the minimum "
                  "of limit 2 to 1 new site.");
    assert_int_equal(conflict.cause_count, 2);
    assert_int_equal(conflict.causes[0].index, 1);
    assert_int_equal(conflict.causes[0].bound, LIVES_MIN_NEW_SITES);
    assert_int_equal(conflict.causes[1].kind, LIVES_RULE_BUDGET);
    arena_free(&arena);
}

static void shares_that_come_to_more_than_the_budget(UNIT_TEST) {
    Arena arena = {0};
    LivesProblem problem = two_counties(2e6);
    add_county_limit(&problem, 0, &arena)->bounds[LIVES_MIN_SHARE] = 0.7;
    add_county_limit(&problem, 1, &arena)->bounds[LIVES_MIN_SHARE] = 0.45;
    refused_as(&problem, "No plan can keep to limit 1 (at least 70% of the budget), limit 2 (at "
                         "least 45% of the budget) and the budget together. To mend it, lower the "
                         "minimum of limit 2 to 30% of the budget.");
    arena_free(&arena);
}

static void more_money_than_a_county_can_use(UNIT_TEST) {
    /* 500 remote patients cost $4,000,000. */
    Arena arena = {0};
    LivesProblem problem = two_counties(1e7);
    LivesLimit *limit = add_county_limit(&problem, 1, &arena);
    limit->programmes = 1U << REMOTE;
    limit->bounds[LIVES_MIN_BUDGET] = 5e6;
    refused_as(&problem, "No plan can keep to limit 1 (at least $5,000,000 a year), with the "
                         "patients and sites that its counties can have. To mend it, lower the "
                         "minimum of limit 1 to $4,000,000 a year.");
    arena_free(&arena);
}

static void two_conflicts_need_two_changes(UNIT_TEST) {
    Arena arena = {0};
    LivesProblem problem = two_counties(4e6);
    for (size_t i = 0; i < 2; i++) {
        LivesLimit *limit = add_county_limit(&problem, i, &arena);
        limit->bounds[LIVES_MIN_BUDGET] = 9e5;
        limit->bounds[LIVES_MAX_BUDGET] = 6e5;
    }
    refused_as(
        &problem,
        "No plan can keep to limit 1 (at most $600,000 a year), limit 1 (at least $900,000 a year) "
        "and limit 2 (at least $900,000 a year) together. To mend it, lower the minimum of limit 1 "
        "to $600,000 a year and lower the minimum of limit 2 to $600,000 a year.");
    arena_free(&arena);
}

static void ordered_sites_that_the_budget_cannot_run(UNIT_TEST) {
    /* Three offices run on $211,338 a year. */
    LivesProblem problem = two_counties(1e5);
    LivesAmendment amendment = {4, lives_plan_new(&problem), NAN, 1};
    lives_plan_order(&problem, &amendment.earlier, 0, OFFICE, 0, 3);
    problem.amendment = &amendment;
    refused_as(&problem, "No plan can keep to the budget, after what has been spent and the sites "
                         "that have been ordered. To mend it, make each year's budget at least "
                         "$212,000.");
    lives_plan_free(&amendment.earlier);
}

static void fixed_sites_that_a_grant_cannot_pay_for(UNIT_TEST) {
    LivesProblem problem = two_counties(4e6);
    LivesGrant grants[] = {lives_grant_with_defaults(), lives_grant_with_defaults()};
    grants[1].total = 5e5;
    grants[1].sites[OTP] = 1;
    problem.grants = grants;
    refused_as(&problem, "No plan can keep to the money given to Birch, with the sites that are "
                         "fixed. To mend it, make each sum given to Birch at least $1,000,000.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sites_that_the_budget_cannot_pay_for),
        cmocka_unit_test(shares_that_come_to_more_than_the_budget),
        cmocka_unit_test(more_money_than_a_county_can_use),
        cmocka_unit_test(two_conflicts_need_two_changes),
        cmocka_unit_test(ordered_sites_that_the_budget_cannot_run),
        cmocka_unit_test(fixed_sites_that_a_grant_cannot_pay_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
