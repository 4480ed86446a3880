/* The check, on a plan that is written by hand and then spoiled in each way. */
#include "tests/solver/lives/solving.h"

#include <string.h>

typedef struct {
    Arena arena;
    LivesProblem problem;
    LivesPlan plan;
} Case;

/* Ash opens an office in quarter 1 and keeps 60 patients in it. */
static LivesPlan one_office(const LivesProblem *problem) {
    LivesPlan plan = lives_plan_new(problem);
    lives_plan_order(problem, &plan, 0, OFFICE, 0, 1);
    plan.dollars[0] = 9212;
    for (size_t k = 1; k < problem->horizon; k++) {
        plan.patients[k] = 60;
        plan.dollars[k] = (60 * 5980 + 70446) / 4.0;
    }
    return plan;
}

static Case new_case(void) {
    Case made = {.problem = two_counties(1e6)};
    made.plan = one_office(&made.problem);
    return made;
}

/* Expects this violation first, frees the case, and returns how many there are. */
static size_t finish(Case *spoiled, const char *code, double amount, const char *message) {
    LivesScore score = lives_check(&spoiled->problem, &spoiled->plan);
    size_t count = score.violations.count;
    assert_true(count > 0);
    assert_string_equal(score.violations.items[0].code, code);
    if (!isnan(amount)) {
        assert_near(score.violations.items[0].amount, amount, 1e-6);
    }
    if (message != NULL) {
        assert_string_equal(score.violations.items[0].message, message);
    }
    lives_score_free(&score);
    lives_plan_free(&spoiled->plan);
    arena_free(&spoiled->arena);
    return count;
}

static void a_sound_plan_is_scored_as_by_hand(UNIT_TEST) {
    Case sound = new_case();
    LivesScore score = lives_check(&sound.problem, &sound.plan);
    double averted = 0.012 * 0.53 * 60;
    double fair = 0.012 * 0.5 * 0.53 * 1e6 / 5980;
    assert_int_equal(score.violations.count, 0);
    assert_near(score.counties[0].deaths_averted, 1.75 * averted, 1e-12);
    assert_near(score.objective, -1.75 * fair * (1 - exp(-2 * averted / fair)) / 2, 1e-12);
    assert_near(score.year_dollars[1], 429246, 1e-6);
    lives_score_free(&score);
    lives_plan_free(&sound.plan);
}

static void broken_shared_rules_are_named_with_their_year_and_amount(UNIT_TEST) {
    Case spoiled = new_case();
    set_annual_budget(&spoiled.problem, 4e5);
    assert_int_equal(finish(&spoiled, "over_budget", 29246,
                            "In year 2 the plan spends $429,246, which is $29,246 over the budget "
                            "of $400,000."),
                     1);
    spoiled = new_case();
    spoiled.problem.max_new_sites = 0;
    finish(&spoiled, "over_site_cap", 1, NULL);

    const char *const codes[] = {"budget_below_floor",  "budget_above_ceiling",
                                 "budget_below_floor",  "budget_above_ceiling",
                                 "sites_below_minimum", "sites_above_maximum"};
    const double values[] = {5e5, 4e5, 0.5, 0.4, 3, 0};
    const double amounts[] = {70754, 29246, 70754, 29246, 2, 1};
    const char *first =
        "In limit 1, Ash gets $429,246 in year 2, and it asks for at least $500,000.";
    for (size_t bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
        spoiled = new_case();
        LivesLimit *limit = add_county_limit(&spoiled.problem, 0, &spoiled.arena);
        limit->years = 1U << 1;
        limit->bounds[bound] = values[bound];
        assert_int_equal(finish(&spoiled, codes[bound], amounts[bound], bound == 0 ? first : NULL),
                         1);
    }
}

static void a_countys_faults_are_found(UNIT_TEST) {
    Case spoiled = new_case();
    spoiled.plan.patients[3] = 80;
    finish(&spoiled, "patients_above_places", 5, NULL);
    spoiled = new_case();
    spoiled.plan.dollars[0] = 0;
    finish(&spoiled, "dollars_miscounted", -9212, NULL);
    spoiled = new_case();
    spoiled.problem.programmes[OFFICE].lead = 2;
    finish(&spoiled, "sites_mistimed", NAN, NULL);
    spoiled = new_case();
    spoiled.problem.programmes[OFFICE].room = 1000;
    LivesCounty counties[] = {spoiled.problem.counties[0], spoiled.problem.counties[1]};
    counties[0].existing[OFFICE] = 1;
    spoiled.problem.counties = counties;
    finish(&spoiled, "sites_above_need", 1, NULL);

    LivesGrant grants[] = {lives_grant_with_defaults(), lives_grant_with_defaults()};
    spoiled = new_case();
    spoiled.problem.grants = grants;
    grants[0].yearly[1] = 4e5;
    finish(&spoiled, "over_grant", 29246, NULL);
    spoiled = new_case();
    spoiled.problem.grants = grants;
    grants[0].sites[OFFICE] = 3;
    finish(&spoiled, "fixed_sites_changed", 2, NULL);
}

static void an_amendment_must_keep_the_past_and_cut_slowly(UNIT_TEST) {
    Case spoiled = new_case();
    LivesAmendment amendment = {6, one_office(&spoiled.problem), NAN, 0.1};
    spoiled.problem.amendment = &amendment;
    spoiled.plan.patients[2] = 50;
    finish(&spoiled, "past_changed", NAN, NULL);

    spoiled = new_case();
    spoiled.problem.amendment = &amendment;
    spoiled.plan.patients[7] = 0;
    spoiled.plan.dollars[7] = 70446 / 4.0;
    finish(&spoiled, "budget_cut_too_fast", 60 * 5980 / 4.0 - 0.1 * 429246 / 2, NULL);

    spoiled = new_case();
    spoiled.problem.amendment = &amendment;
    amendment.spent = 9e5;
    finish(&spoiled, "over_budget", 429246 / 2.0 - 1e5, NULL);
    lives_plan_free(&amendment.earlier);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_sound_plan_is_scored_as_by_hand),
        cmocka_unit_test(broken_shared_rules_are_named_with_their_year_and_amount),
        cmocka_unit_test(a_countys_faults_are_found),
        cmocka_unit_test(an_amendment_must_keep_the_past_and_cut_slowly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
