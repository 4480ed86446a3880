#include "tests/model/checks.h"

#include "model/start.h"

static const Series SERIES = {
    .count = 4,
    .rows =
        {
            {2016, 1000000, {{NAN, 60000, NAN, 8000, 1000, 900}}, NAN},
            {2017, 1000000, {{NAN, 50000, 3000, 9000, 1500, 1000}}, NAN},
            {2018, 1100000, {{NAN, NAN, NAN, 10000, NAN, 1200}}, NAN},
            {2019, 1200000, {{NAN, 40000, NAN, NAN, NAN, NAN}}, NAN},
        },
};

static StartSettings from(StartChoice choice, int year) {
    StartSettings settings = start_default_settings();
    settings.choice = choice;
    settings.year = year;
    return settings;
}

/* `warning` is the one expected, or NULL for none at all. */
static Start start_of(const Series *series, StartSettings settings, const char *warning) {
    Start start;
    Notes warnings = {0};
    assert_true(start_choose(series, &settings, &start, &warnings, &(Error){0}));
    assert_true(warning != NULL ? notes_have(&warnings, warning) : warnings.count == 0);
    notes_free(&warnings);
    return start;
}

static void assert_no_start(const Series *series, StartSettings settings, ModelInput input,
                            const char *words) {
    Start start;
    Error error = {0};
    assert_false(start_choose(series, &settings, &start, &(Notes){0}, &error));
    assert_error(&error, input, words);
}

static void the_default_is_the_last_complete_row_unanchored(UNIT_TEST) {
    Start start = start_of(&SERIES, start_default_settings(), NULL);
    Compartments expected = {{935500, 50000, 3000, 9000, 1500, 1000}};
    assert_int_equal(start.year, 2017);
    assert_memory_equal(&start.people, &expected, sizeof expected);
    Rates rates = start_anchor(&start, &MEDIAN_RATES, &NO_RATES);
    assert_memory_equal(&rates, &MEDIAN_RATES, sizeof rates);
}

static void latest_takes_each_share_up_to_the_last_death_count(UNIT_TEST) {
    Start start = start_of(&SERIES, from(START_LATEST, 0), NULL);
    assert_int_equal(start.year, 2018);
    assert_near(start.people.of[PRESCRIBED], 55000, 1e-6);
    assert_int_equal(start.source_years[PRESCRIBED], 2017);
    assert_near(start.people.of[OUD], 10000, 0);
    assert_near(start.people.of[SUSCEPTIBLE], 1100000 - 55000 - 3300 - 10000 - 1650 - 1200, 1e-6);
}

static void a_share_comes_from_later_or_else_from_the_medians(UNIT_TEST) {
    assert_int_equal(start_of(&SERIES, from(START_IN_YEAR, 2016), NULL).source_years[ILLICIT],
                     2017);
    Series series = SERIES;
    blank(&series, ILLICIT, 0, 3000);
    Start start = start_of(&series, start_default_settings(), "start_from_median");
    assert_true(start.latest && start.anchored);
    assert_near(start.people.of[ILLICIT], 0.0029 * 1100000, 1e-6);
}

static void the_dead_do_not_grow_with_the_population(UNIT_TEST) {
    Start start = start_of(&SERIES, from(START_IN_YEAR, 2019), NULL);
    assert_near(start.people.of[CUMULATIVE_DEATHS], 1200, 0);
    assert_int_equal(start.source_years[CUMULATIVE_DEATHS], 2018);
}

static void anchoring_holds_the_years_deaths_and_treatment(UNIT_TEST) {
    Start start = start_of(&SERIES, from(START_LATEST, 0), NULL);
    Rates given = NO_RATES;
    given.of[RATE_SIGMA] = 0.4;
    Rates rates = start_anchor(&start, &MEDIAN_RATES, &given);
    Compartments next = epidemic_step(&rates, &start.people, 0.25);
    assert_near(next.of[CUMULATIVE_DEATHS] - 1200, 200.0 / 4, 1e-9);
    assert_near(next.of[IN_TREATMENT], 1650, 1e-9);

    given.of[RATE_MU] = 0.5;
    assert_near(start_anchor(&start, &MEDIAN_RATES, &given).of[RATE_MU], 0.5, 0);
}

static void without_the_years_deaths_mu_stays_as_fitted(UNIT_TEST) {
    StartSettings settings = from(START_IN_YEAR, 2016);
    settings.anchor = ANCHOR_ALWAYS;
    Start start = start_of(&SERIES, settings, "death_rate_not_anchored");
    assert_near(start_anchor(&start, &MEDIAN_RATES, &NO_RATES).of[RATE_MU], 0.0066, 0);
}

static void overrides_win_and_the_susceptible_make_room(UNIT_TEST) {
    StartSettings settings = start_default_settings();
    settings.overrides.of[IN_TREATMENT] = 11500;
    Start start = start_of(&SERIES, settings, "treatment_exceeds_oud");
    assert_int_equal(start.sources[IN_TREATMENT], START_GIVEN);
    assert_near(start.people.of[SUSCEPTIBLE], 925500, 0);

    settings.overrides = (Compartments){{900, 50, 3, 9, 1, 2}};
    assert_int_equal(start_of(&(Series){0}, settings, NULL).year, NO_YEAR);
}

static void impossible_starts_name_their_field(UNIT_TEST) {
    assert_no_start(&SERIES, from(START_IN_YEAR, 2020), INPUT_START_YEAR, "2016 to 2019");
    StartSettings settings = from(START_LATEST, 0);
    assert_no_start(&(Series){0}, settings, INPUT_START_PEOPLE, "no yearly series");
    settings.overrides.of[OUD] = 2e6;
    assert_no_start(&SERIES, settings, INPUT_START_PEOPLE, "more than the population");
    settings.overrides.of[OUD] = 0;
    assert_no_start(&SERIES, settings, INPUT_ANCHOR, "nobody");
    settings.overrides.of[OUD] = 10;
    assert_no_start(&SERIES, settings, INPUT_ANCHOR, "in thousands");
}

static void a_recent_start_with_no_count_of_the_disorder_takes_the_nations(UNIT_TEST) {
    Series series = {.count = 2, .rows = {series_blank_row(2020), series_blank_row(2021)}};
    for (size_t i = 0; i < series.count; i++) {
        series.rows[i].population = 2000000;
        series.rows[i].deaths = 700;
    }
    Start recent = start_of(&series, from(START_LATEST, 0), "start_from_national_rate");
    assert_near(recent.people.of[OUD], 35000, 1e-6);
    assert_near(start_anchor(&recent, &MEDIAN_RATES, &NO_RATES).of[RATE_MU], 0.02, 1e-12);
    Start earlier = start_of(&series, from(START_IN_YEAR, 2020), "start_from_median");
    assert_near(earlier.people.of[OUD], 17400, 1e-6);
    series.rows[0].people.of[OUD] = 9000;
    series.rows[0].people.of[IN_TREATMENT] = 900;
    StartSettings settings = from(START_LATEST, 0);
    settings.disorder_alone = true;
    Start counted = start_of(&series, settings, NULL);
    assert_near(counted.people.of[OUD], 9000, 1e-6);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_default_is_the_last_complete_row_unanchored),
        cmocka_unit_test(latest_takes_each_share_up_to_the_last_death_count),
        cmocka_unit_test(a_share_comes_from_later_or_else_from_the_medians),
        cmocka_unit_test(the_dead_do_not_grow_with_the_population),
        cmocka_unit_test(anchoring_holds_the_years_deaths_and_treatment),
        cmocka_unit_test(without_the_years_deaths_mu_stays_as_fitted),
        cmocka_unit_test(overrides_win_and_the_susceptible_make_room),
        cmocka_unit_test(impossible_starts_name_their_field),
        cmocka_unit_test(a_recent_start_with_no_count_of_the_disorder_takes_the_nations),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
