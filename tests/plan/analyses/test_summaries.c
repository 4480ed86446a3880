/* What frontiers, studies and comparisons make of plans' summaries, worked out by hand. */
#include "tests/unit.h"

#include "base/memory.h"
#include "plan/analyses/analyses.h"
#include "plan/lives/settings.h"

#include <string.h>

static Measures costing(double deaths, double dollars) {
    Measures measures = {0};
    measures.of[MEASURE_DEATHS_AVERTED] = deaths;
    measures.of[MEASURE_TOTAL_COST] = dollars;
    measures.of[MEASURE_EQUITY_LOSS] = NAN;
    return measures;
}

static double price_of(Measures before, Measures after) {
    return frontier_step(&before, &after).dollars_per_death_averted;
}

static void a_step_has_a_price_only_where_cost_and_deaths_move_together(UNIT_TEST) {
    assert_near(price_of(costing(10, 1000), costing(14, 3000)), 500, 0);
    assert_near(price_of(costing(14, 3000), costing(10, 1000)), 500, 0);
    assert_true(isnan(price_of(costing(10, 1000), costing(9, 3000))));
    assert_true(isnan(price_of(costing(10, 1000), costing(10.0001, 3000))));
    assert_true(isnan(price_of(costing(10, 1000), costing(14, 1000.5))));
}

static void a_study_counts_each_region_once_in_its_groups(UNIT_TEST) {
    StudiedRegion regions[] = {
        {"ME", {.measures = costing(1, 10)}},
        {"OH", {.measures = costing(30, 20)}},
        {"VT", {.measures = costing(3, 30)}},
        {"own", {.measures = costing(6, 40)}},
    };
    regions[1].plan.measures.of[MEASURE_OVER_ALLOWANCE] = 2;
    Arena arena = {0};
    Aggregate all = study_aggregate(regions, COUNT_OF(regions), STUDY_OVERALL, &arena);
    assert_near(all.total.of[MEASURE_DEATHS_AVERTED], 40, 0);
    assert_near(all.mean.of[MEASURE_DEATHS_AVERTED], 10, 0);
    assert_near(all.median.of[MEASURE_DEATHS_AVERTED], 4.5, 0);
    assert_true(isnan(all.total.of[MEASURE_EQUITY_LOSS]));

    const double costs[STUDY_GROUP_COUNT] = {100, 40, 20, 0, 0, 80, 20};
    for (StudyGroup group = 0; group < STUDY_GROUP_COUNT; group++) {
        Aggregate some = study_aggregate(regions, COUNT_OF(regions), group, &arena);
        assert_near(some.total.of[MEASURE_TOTAL_COST], costs[group], 0);
    }
    arena_free(&arena);
}

static void plans_are_compared_by_county_whatever_its_place(UNIT_TEST) {
    const CountySummary first[] = {
        {"a", "A", NULL, 3, 2, 500},
        {"b", "B", NULL, 0, 0, 300},
        {"c", "C", NULL, 1, 0, 100},
        {"d", "D", NULL, 1, 0, 900},
    };
    const CountySummary second[] = {
        {"e", "E", NULL, 0, 7, 800},
        {"c", "C", NULL, 1, 0, 100.001},
        {"b", "B", NULL, 0, 1, 350},
        {"a", "A", NULL, 3, 0, 300},
    };
    PlanSummary plans[] = {{.counties = first, .county_count = COUNT_OF(first)},
                           {.counties = second, .county_count = COUNT_OF(second)}};
    Arena arena = {0};
    Comparison comparison = plans_compare(plans, COUNT_OF(plans), &arena);
    const ComparedCounty *counties = comparison.counties;
    assert_int_equal(comparison.county_count, 5);
    assert_near(counties[1].dollars_change, -200, 0);
    assert_near(counties[5].dollars_change, 0, 0);
    assert_null(counties[7].county);
    assert_true(isnan(counties[9].dollars_change));
    assert_near(comparison.moves[1].facilities, 3, 0);
    assert_near(comparison.moves[1].dollars_lost, 200, 0);
    assert_near(comparison.moves[1].dollars_moved, 50, 0);
    arena_free(&arena);
}

static void only_settings_that_change_the_score_part_objectives(UNIT_TEST) {
    const char *settings[] = {"gap",
                              "limits.3.min_share",
                              "budget_rule",
                              "programmes.0.reach",
                              "programmes.1.reach",
                              "annual_budget"};
    Notes warnings = {0};
    assert_true(
        objectives_comparable(&(Differences){LIVES_SETTINGS, settings, 3, NULL, 0}, &warnings));
    assert_int_equal(warnings.count, 0);
    assert_false(objectives_comparable(
        &(Differences){LIVES_SETTINGS, settings, COUNT_OF(settings), NULL, 0}, &warnings));
    assert_non_null(
        strstr(warnings.items[0].message,
               "in \"Treatment budget\", \"Most of the untreated that it can reach\"."));
    notes_free(&warnings);
}

static void a_county_s_broken_rule_is_kept_at_its_worst(UNIT_TEST) {
    Notes notes = {0};
    notes_add(&notes, "floor", "a", "small")->amount = 1;
    notes_add(&notes, "budget", NULL, "first year")->amount = 1;
    notes_add(&notes, "floor", "b", "other county")->amount = 1;
    notes_add(&notes, "floor", "a", "worst")->amount = 9;
    notes_add(&notes, "floor", "a", "middling")->amount = 5;
    notes_add(&notes, "budget", NULL, "second year")->amount = 1;
    violations_keep_worst(&notes);
    const char *const kept[] = {"worst", "first year", "other county", "second year"};
    assert_int_equal(notes.count, COUNT_OF(kept));
    for (size_t i = 0; i < COUNT_OF(kept); i++) {
        assert_string_equal(notes.items[i].message, kept[i]);
    }
    notes_free(&notes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_step_has_a_price_only_where_cost_and_deaths_move_together),
        cmocka_unit_test(a_study_counts_each_region_once_in_its_groups),
        cmocka_unit_test(plans_are_compared_by_county_whatever_its_place),
        cmocka_unit_test(only_settings_that_change_the_score_part_objectives),
        cmocka_unit_test(a_county_s_broken_rule_is_kept_at_its_worst),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
