#include "tests/unit.h"

#include "plan/lives/result.h"
#include "plan/paper/result.h"
#include "plan/settings/row.h"
#include "tests/plan/county_region.h"

/* $1,000,000 a year buys 200 places, which are 13/16 full over two years. Four patients in five are
 * new to care, which halves a risk of 200 in 20,000. */
static void lives_averts_what_a_hand_sum_does(UNIT_TEST) {
    LivesScenario scenario = {0};
    LivesResult result = {0};
    Error error = {0};
    Programme pill;
    settings_reset(PROGRAMME_FIELDS, &pill);
    pill.id = "pill";
    pill.cost_per_patient = 5000;
    pill.rate_ratio = 0.5;
    pill.reach = 0.1;
    LivesSettings settings = lives_default_settings();
    settings.programmes = (SettingList){.items = &pill, .count = 1, .given = true};
    settings.rules.svi_priority = 0;
    settings.plan.gap = 1e-9;
    PlanInputs inputs = {.region = four_counties(&scenario.plan.arena)};
    assert_true(lives_build(&settings, &inputs, NULL, NULL, &scenario, &error));
    assert_true(lives_solve(&scenario, NULL, &result, &error));
    assert_near(result.all.patient_years, 325, 1e-6);
    assert_near(result.all.deaths_averted, 325 * 0.8 * 0.01 * 0.5, 1e-8);
    assert_near(result.counties[1].total.dollars, 0.3 * 2e6, 100);
    lives_result_free(&result);
    scenario_free(&scenario.plan);
}

static void the_papers_plan_says_whose_accounting_it_has(UNIT_TEST) {
    PaperScenario scenario = {0};
    PaperResult result = {0};
    Error error = {0};
    PaperSettings settings = paper_default_settings();
    PlanInputs inputs = {.region = four_counties(&scenario.base.arena)};
    assert_true(paper_build(&settings, &inputs, NULL, &scenario, &error));
    assert_true(paper_plan(&scenario, NULL, &result, &error));
    assert_int_equal(result.proof.termination, TERMINATION_OPTIMAL);
    assert_near(result.report.outcomes.budget_available, 8 * 250000, 1e-6);
    assert_true(notes_have(&result.warnings, "accounting_flatters"));
    paper_result_free(&result);
    scenario_free(&scenario.base);
}

static void one_error_lists_all_that_is_lacking(UNIT_TEST) {
    PaperScenario scenario = {0};
    Error error = {0};
    Region *region = four_counties(&scenario.base.arena);
    region->counties[2].of[COUNTY_SVI] = (Value){0};
    region->budget[BUDGET_NEW_FACILITIES] = (Value){0};
    PaperSettings settings = paper_default_settings();
    PlanInputs inputs = {.region = region};
    assert_false(paper_build(&settings, &inputs, NULL, &scenario, &error));
    assert_string_equal(error.code, "region_incomplete");
    assert_int_equal(error.place_count, 2);
    assert_string_equal(error.places[0].pointer, "/impute");
    assert_string_equal(error.places[1].pointer, "/new_facilities");

    error_clear(&error);
    settings.impute = IMPUTE_MEAN;
    settings.plan.new_facilities = 2;
    assert_true(paper_build(&settings, &inputs, NULL, &scenario, &error));
    assert_near(scenario.base.counties[2].svi, (0.2 + 0.9 + 0.5) / 3, 1e-15);
    scenario_free(&scenario.base);
}

static void a_suppressed_count_is_at_most_its_bound(UNIT_TEST) {
    Arena arena = {0};
    Region *region = four_counties(&arena);
    assert_int_equal(shares_of_region(region, &arena).basis, NEED_FROM_POPULATION);
    region->counties[0].of[COUNTY_OVERDOSE_DEATHS] = typed(80);
    region->counties[3].of[COUNTY_OVERDOSE_DEATHS_AT_MOST] = typed(9);
    Shares shares = shares_of_region(region, &arena);
    double smoothed = 20.0 * (9 + 5) / (20 + 5);
    double share = smoothed / (80 + 60 + 40 + smoothed);
    assert_near(shares.deaths[3], share, 1e-15);
    assert_near(shares.need[3], (share + 0.1) / 2, 1e-15);
    arena_free(&arena);
}

static void a_row_has_what_the_rows_around_it_have(UNIT_TEST) {
    Arena arena = {0};
    SettingPaths paths = setting_paths_of(LIVES_SETTINGS, &arena);
    const SettingPath *share = setting_paths_find(&paths, "limits.12.min_share");
    assert_non_null(share);
    assert_true(share->keeps_score && share->row->lever);
    assert_null(setting_paths_find(&paths, "rules.svi"));
    assert_null(setting_paths_find(&paths, "limits.min_share"));
    arena_free(&arena);
}

static void the_next_quarter_is_the_calendars(UNIT_TEST) {
    assert_string_equal(month_date(month_next_quarter((Month){2026, 12})).text, "2027-01-01");
    assert_string_equal(month_date(month_next_quarter((Month){2026, 4})).text, "2026-07-01");
    assert_int_equal(months_since_year_end((Month){2027, 1}, 2024), 24);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_papers_plan_says_whose_accounting_it_has),
        cmocka_unit_test(lives_averts_what_a_hand_sum_does),
        cmocka_unit_test(one_error_lists_all_that_is_lacking),
        cmocka_unit_test(a_suppressed_count_is_at_most_its_bound),
        cmocka_unit_test(a_row_has_what_the_rows_around_it_have),
        cmocka_unit_test(the_next_quarter_is_the_calendars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
