#include "tests/unit.h"

#include "plan/lives/result.h"
#include "plan/plan.h"
#include "plan/settings/paths.h"
#include "tests/plan/county_region.h"

typedef struct {
    Scenario scenario;
    PlanResult result;
    Error error;
} Run;

static bool plan(Run *run, const Region *region, const PlanSettings *settings) {
    return scenario_build(settings, &(PlanInputs){.region = region}, NULL, &run->scenario,
                          &run->error) &&
           scenario_solve(&run->scenario, NULL, &run->result, &run->error);
}

static void run_free(Run *run) {
    plan_result_free(&run->result);
    scenario_free(&run->scenario);
}

static void every_preset_plans_from_its_defaults(UNIT_TEST) {
    for (Preset preset = 0; preset < PRESET_COUNT; preset++) {
        Run run = {0};
        PlanSettings settings = plan_settings_for(preset);
        assert_true(plan(&run, four_counties(&run.scenario.arena), &settings));
        assert_int_equal(run.scenario.settings.preset, preset);
        assert_int_equal(run.result.proof.termination, TERMINATION_OPTIMAL);
        assert_near(run.result.headline.budget_available, 8 * 250000, 1e-6);
        assert_true(run.result.headline.deaths_averted > 0);
        assert_int_equal(notes_have(&run.result.warnings, "accounting_flatters"),
                         preset == PRESET_PRACTICAL);
        run_free(&run);
    }
}

/* $2,000,000 buys 400 years in care, each of which halves a risk of 200 in 20,000. */
static void lives_averts_what_a_hand_sum_does(UNIT_TEST) {
    Run run = {0};
    Programme pill = USUAL_PROGRAMMES[2];
    pill.cost_per_patient = 5000;
    pill.rate_ratio = 0.5;
    PlanSettings settings = plan_settings_for(PRESET_LIVES);
    settings.programmes = (SettingList){.items = &pill, .count = 1, .given = true};
    settings.rules.svi_priority = 0;
    settings.gap = 1e-9;
    assert_true(plan(&run, four_counties(&run.scenario.arena), &settings));
    assert_near(run.result.lives->all.patient_years, 400, 1e-6);
    assert_near(run.result.headline.deaths_averted, 400 * 0.01 * 0.5, 1e-8);
    assert_near(run.result.dollars[1], 0.3 * 2e6, 100);
    run_free(&run);
}

static void one_error_lists_all_that_is_lacking(UNIT_TEST) {
    Run run = {0};
    Region *region = four_counties(&run.scenario.arena);
    region->counties[2].of[COUNTY_SVI] = (Value){0};
    region->budget[BUDGET_NEW_FACILITIES] = (Value){0};
    PlanSettings settings = plan_settings_for(PRESET_PAPER);
    assert_false(plan(&run, region, &settings));
    assert_string_equal(run.error.code, "region_incomplete");
    assert_int_equal(run.error.place_count, 2);
    assert_string_equal(run.error.places[0].pointer, "/impute");
    assert_string_equal(run.error.places[1].pointer, "/new_facilities");

    error_clear(&run.error);
    settings.impute = IMPUTE_MEAN;
    settings.new_facilities = 2;
    assert_true(plan(&run, region, &settings));
    assert_near(run.scenario.counties[2].svi, (0.2 + 0.9 + 0.5) / 3, 1e-15);
    run_free(&run);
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
    SettingPaths paths = plan_setting_paths(&arena);
    const SettingPath *share = setting_paths_find(&paths, "limits.12.min_share");
    assert_non_null(share);
    assert_int_equal(share->presets, IN_LIVES);
    assert_true(share->keeps_score && share->row->lever);
    assert_int_equal(setting_paths_find(&paths, "rules.svi_priority")->presets, IN_EVERY_PRESET);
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
        cmocka_unit_test(every_preset_plans_from_its_defaults),
        cmocka_unit_test(lives_averts_what_a_hand_sum_does),
        cmocka_unit_test(one_error_lists_all_that_is_lacking),
        cmocka_unit_test(a_suppressed_count_is_at_most_its_bound),
        cmocka_unit_test(a_row_has_what_the_rows_around_it_have),
        cmocka_unit_test(the_next_quarter_is_the_calendars),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
