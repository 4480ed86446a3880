/* Rules of thumb and changed assumptions, on a region of two counties. */
#include "tests/unit.h"

#include "base/memory.h"
#include "plan/analyses/benchmarks.h"
#include "plan/analyses/grants.h"
#include "plan/analyses/sensitivity.h"
#include "plan/plan.h"

#include <stdlib.h>
#include <string.h>

static const Source TYPED = {.file = "", .kind = "test", .standing = STANDING_OWN};
static const double BUDGET = 400000; /* a year */

typedef struct {
    PlanSettings settings;
    PlanInputs inputs;
    Scenario scenario;
    Error error;
} Trial;

static void add_county(Region *region, const char *fips, double population, double deaths) {
    RegionCounty *county = region_county(region, fips);
    county->name = fips;
    county->of[COUNTY_POPULATION] = (Value){population, &TYPED};
    county->of[COUNTY_OVERDOSE_DEATHS] = (Value){deaths, &TYPED};
    county->of[COUNTY_SVI] = (Value){0.5, &TYPED};
    county->of[COUNTY_FACILITIES] = (Value){20, &TYPED};
}

/* Today's sites have room for all that the budget can pay for. */
static int set_up(void **state) {
    Trial *trial = allocate(1, sizeof *trial);
    Region *region = region_new(&trial->scenario.arena, "r");
    add_county(region, "99001", 750000, 100);
    add_county(region, "99003", 250000, 100);
    RegionYear *year = region_year(region, 2023);
    year->of[SERIES_POPULATION] = (Value){1e6, &TYPED};
    year->of[SERIES_DEATHS] = (Value){200, &TYPED};
    trial->inputs.region = region;
    trial->settings = plan_settings_for(PRESET_LIVES);
    trial->settings.annual_budget =
        (SettingList){(void *)&BUDGET, 1, .given = true, .single = true};
    *state = trial;
    return plan_settings_settle(&trial->settings, &trial->scenario.arena, &trial->error) ? 0 : -1;
}

static int tear_down(void **state) {
    Trial *trial = *state;
    scenario_free(&trial->scenario);
    free(trial);
    return 0;
}

static bool build_changed(Trial *trial, const char *name, double pct) {
    Change change = {.pct = pct};
    return assumption_find(name, &trial->settings, "/rates", &trial->scenario.arena,
                           &change.assumption, &trial->error) &&
           scenario_build_changed(&trial->settings, &trial->inputs, &change, NULL, &trial->scenario,
                                  &trial->error);
}

static void rules_of_thumb_divide_the_budget_by_their_shares(void **state) {
    Trial *trial = *state;
    Benchmarks benchmarks = {0};
    assert_true(
        scenario_build(&trial->settings, &trial->inputs, NULL, &trial->scenario, &trial->error));
    assert_true(benchmarks_score(&trial->scenario, NULL, &benchmarks, &trial->error));
    double larger = 150.0 * 105 / 155; /* E (d + 5) / (E + 5) */
    double by_deaths = larger / (larger + 50.0 * 105 / 55);
    const double shares[] = {0.75, by_deaths, (0.75 + by_deaths) / 2, 0.5};
    assert_int_equal(benchmarks.count, COUNT_OF(shares));
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        assert_near(benchmarks.items[i].result.dollars[0], 2 * BUDGET * shares[i], 0.1);
        assert_near(benchmarks.items[i].result.dollars[1], 2 * BUDGET * (1 - shares[i]), 0.1);
    }
    benchmarks_free(&benchmarks);
}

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

static void a_programme_s_number_changes_in_that_programme_alone(void **state) {
    Trial *trial = *state;
    assert_true(build_changed(trial, "programmes.otp.reach", 50));
    const LivesProgramme *programmes = trial->scenario.lives->problem.programmes;
    assert_near(programmes[0].reach, 0.2, 0);
    assert_near(programmes[1].reach, 0.15, 1e-15);
    assert_near(((const Programme *)trial->settings.programmes.items)[1].reach, 0.1, 0);
}

static void mu_changes_after_it_is_anchored(void **state) {
    Trial *trial = *state;
    Scenario plain = {0};
    trial->settings.what_if.death_rate_cut = 0.5;
    assert_true(scenario_build(&trial->settings, &trial->inputs, NULL, &plain, &trial->error));
    assert_true(build_changed(trial, "mu", -20));
    assert_near(trial->scenario.lives->death_rate / plain.lives->death_rate, 0.8, 1e-12);
    scenario_free(&plain);
}

static void a_change_past_a_number_s_range_is_refused(void **state) {
    Trial *trial = *state;
    assert_false(build_changed(trial, "capacity", -100));
    assert_non_null(strstr(trial->error.detail, "\"Places at a new site\" changed by -100%"));
}

#define ON_THE_REGION(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        ON_THE_REGION(rules_of_thumb_divide_the_budget_by_their_shares),
        cmocka_unit_test(an_amendment_s_rule_divides_only_what_is_not_committed),
        ON_THE_REGION(a_programme_s_number_changes_in_that_programme_alone),
        ON_THE_REGION(mu_changes_after_it_is_anchored),
        ON_THE_REGION(a_change_past_a_number_s_range_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
