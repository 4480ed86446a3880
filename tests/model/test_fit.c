#include "tests/model/checks.h"

#include "model/fit.h"

static void assert_rates(const Fit *fit, const Rates *expected, double share) {
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        assert_within_share(fit->rates.of[rate], expected->of[rate], share);
    }
}

static void exact_counts_give_back_their_rates(UNIT_TEST) {
    Random random = {2};
    for (size_t n = 0; n < case_count(25); n++) {
        Course truth = typical_course();
        for (int rate = 0; rate < FITTED_RATE_COUNT; rate++) {
            truth.eras[0].of[rate] *= exp(random_between(&random, -1.2, 1.2));
        }
        Series series = simulate_series(&truth, SIMULATED_YEARS);
        blank_like_the_study(&series);
        Fit fit = fit_of(&series, fit_default_settings(), NULL);
        assert_rates(&fit, &truth.eras[0], 1e-4);
        assert_near(fit.loss, 0, 1e-9);
    }
}

static void clean_data_has_no_warning(UNIT_TEST) {
    Series series = typical_series();
    Notes warnings = {0};
    fit_of(&series, fit_default_settings(), &warnings);
    assert_int_equal(warnings.count, 0);
}

static void the_loss_and_errors_are_the_papers(UNIT_TEST) {
    /* With every rate at 0 the model stays at 100 people of 1,000, and the data goes to 150 of
     * 2,000: shares of 0.1 against 0.075, with a mean of 0.0875. */
    Series series = {.count = 2, .rows = {series_blank_row(2000), series_blank_row(2001)}};
    series.rows[0].population = 1000;
    series.rows[0].people.of[OUD] = 100;
    series.rows[1].population = 2000;
    series.rows[1].people.of[OUD] = 150;
    FitSettings settings = fit_default_settings();
    settings.fixed = (Rates){{0}};
    Fit fit = fit_of(&series, settings, NULL);
    Accuracy accuracy = accuracy_of(&fit.data, &fit.trajectory);
    assert_near(fit.loss, pow(0.025 / 0.0875, 2), 1e-12);
    assert_near(accuracy.mape.of[OUD], 100 * (0.025 / 0.075) / 2, 1e-9);
    assert_near(accuracy.pmape.of[OUD], 100 * 0.025 / 2, 1e-9);
    assert_true(isnan(accuracy.mape.of[ILLICIT]));
}

static void fixed_rates_are_kept(UNIT_TEST) {
    Course truth = typical_course();
    truth.eras[0].of[RATE_ALPHA] = 0.1;
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    FitSettings settings = fit_default_settings();
    settings.fixed.of[RATE_ALPHA] = 0.1;
    settings.fixed.of[RATE_ZETA] = 0.14;
    Fit fit = fit_of(&series, settings, NULL);
    assert_rates(&fit, &truth.eras[0], 1e-5);
    assert_near(fit.rates.of[RATE_ZETA], 0.14, 0);
    assert_int_equal(fit.rate_sources[RATE_ZETA], RATE_FIXED);
}

static void a_rate_that_would_be_negative_is_exactly_zero(UNIT_TEST) {
    Course truth = typical_course();
    truth.eras[0].of[RATE_PHI] = -0.02;
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    Notes warnings = {0};
    Fit fit = fit_of(&series, fit_default_settings(), &warnings);
    assert_near(fit.rates.of[RATE_PHI], 0, 0);
    assert_true(notes_have(&warnings, "rate_at_limit"));
    notes_free(&warnings);
}

static void phi_is_unidentified_where_nobody_uses_illicitly(UNIT_TEST) {
    Course truth = typical_course();
    truth.eras[0].of[RATE_BETA] = 0;
    truth.initial.of[ILLICIT] = 0;
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    Notes warnings = {0};
    Fit fit = fit_of(&series, fit_default_settings(), &warnings);
    assert_int_equal(fit.rate_sources[RATE_PHI], RATE_UNIDENTIFIED);
    assert_int_equal(fit.rate_sources[RATE_MU], RATE_FITTED);
    assert_true(notes_have(&warnings, "rate_unidentified"));
    notes_free(&warnings);
}

static void a_compartment_never_observed_takes_the_medians(UNIT_TEST) {
    Series series = typical_series();
    blank(&series, IN_TREATMENT, 0, 3000);
    blank(&series, ILLICIT, 0, 3000);
    Notes warnings = {0};
    Fit fit = fit_of(&series, fit_default_settings(), &warnings);
    assert_near(fit.rates.of[RATE_ZETA], 0.101, 0);
    assert_near(fit.rates.of[RATE_BETA], 0.00079, 0);
    assert_near(fit.course.initial.of[IN_TREATMENT], 0.0014, 0);
    assert_int_equal(fit.rate_sources[RATE_PHI], RATE_MEDIAN);
    assert_true(notes_have(&warnings, "never_observed"));
    assert_true(notes_have(&warnings, "rate_from_median"));
    notes_free(&warnings);
}

static void an_incomplete_1999_is_back_cast(UNIT_TEST) {
    Course truth = typical_course();
    truth.first_year = 1999;
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    for (Compartment c = PRESCRIBED; c < CUMULATIVE_DEATHS; c++) {
        blank(&series, c, 1999, 1999);
    }
    Fit fit = fit_of(&series, fit_default_settings(), NULL);
    const double *initial = fit.course.initial.of;
    assert_within_share(initial[PRESCRIBED], series_share(&series, PRESCRIBED, 2010) / 4, 1e-12);
    assert_within_share(initial[ILLICIT], series_share(&series, ILLICIT, 2016) * 16 / 26, 1e-12);
    assert_within_share(initial[OUD], series_share(&series, OUD, 2016) * 6 / 9, 1e-12);
    assert_within_share(initial[IN_TREATMENT], series_share(&series, IN_TREATMENT, 2000) * 0.75,
                        1e-12);
    assert_int_equal(fit.initial_sources[OUD], INITIAL_BACK_CAST);
}

static void another_incomplete_first_year_is_estimated(UNIT_TEST) {
    Course truth = typical_course();
    Series series = typical_series();
    blank(&series, OUD, 2000, 2010);
    blank(&series, ILLICIT, 2000, 2004);
    blank(&series, CUMULATIVE_DEATHS, 2000, 2003);
    Notes warnings = {0};
    Fit fit = fit_of(&series, fit_default_settings(), &warnings);
    assert_rates(&fit, &truth.eras[0], 1e-3);
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        assert_within_share(fit.course.initial.of[c], truth.initial.of[c], 1e-3);
    }
    assert_int_equal(fit.initial_sources[OUD], INITIAL_ESTIMATED);
    assert_true(notes_have(&warnings, "initial_estimated"));
    notes_free(&warnings);
}

static void a_late_surge_does_not_empty_the_first_year(UNIT_TEST) {
    Course truth = with_mu_from(typical_course(), 2014, 0.025);
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    blank(&series, IN_TREATMENT, 0, 3000);
    for (Compartment c = PRESCRIBED; c <= OUD; c++) {
        blank(&series, c, 2000, 2019);
    }
    Fit fit = fit_of(&series, fit_default_settings(), NULL);
    for (Compartment c = PRESCRIBED; c <= OUD; c++) {
        assert_true(fit.course.initial.of[c] > truth.initial.of[c] / 10);
    }
}

static void a_death_count_that_begins_late_still_gives_the_death_rate(UNIT_TEST) {
    Series series = typical_series();
    double before = series_count(&series, CUMULATIVE_DEATHS, 2013);
    blank(&series, CUMULATIVE_DEATHS, 2000, 2013);
    for (size_t step = 0; step < series.count; step++) {
        series.rows[step].people.of[CUMULATIVE_DEATHS] -= before;
    }
    Fit fit = fit_of(&series, fit_default_settings(), NULL);
    assert_int_equal(fit.course.deaths_counted_from, 2014);
    assert_within_share(fit.rates.of[RATE_MU], 0.008, 1e-3);
}

static void yearly_deaths_stand_in_after_the_cumulative_count_breaks(UNIT_TEST) {
    Series exact = typical_series();
    Series series = exact;
    blank(&series, CUMULATIVE_DEATHS, 2001, 3000);
    for (size_t step = 2; step < series.count; step++) {
        series.rows[step].deaths = series_deaths(&exact, series.rows[step].year);
    }
    Fit fit = fit_of(&series, fit_default_settings(), NULL);
    assert_within_share(fit.rates.of[RATE_MU], 0.008, 1e-5);
}

static void only_the_years_chosen_are_fitted(UNIT_TEST) {
    Course truth = with_mu_from(with_mu_from(typical_course(), 2006, 0.02), 2016, 0.001);
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    FitSettings settings = fit_default_settings();
    settings.first_year = 2005;
    settings.last_year = 2015;
    Fit fit = fit_of(&series, settings, NULL);
    assert_rates(&fit, &truth.eras[1], 1e-4);
    assert_int_equal(fit.trajectory.count, 11);
}

static void too_little_data_is_refused_with_its_cause(UNIT_TEST) {
    Series series = typical_series();
    FitSettings settings = fit_default_settings();
    assert_refused(&(Series){0}, settings, INPUT_NONE, "has none");
    settings.first_year = 2020;
    assert_refused(&series, settings, INPUT_FIRST_YEAR, "from 2000 to 2020");
    settings.first_year = 2010;
    settings.last_year = 2005;
    assert_refused(&series, settings, INPUT_LAST_YEAR, "have none");
    for (size_t step = 0; step < series.count; step++) {
        series.rows[step].population = NAN;
    }
    assert_refused(&series, fit_default_settings(), INPUT_NONE, "population");
}

static void a_monitor_cancels_the_fit(UNIT_TEST) {
    Series series = typical_series();
    FitSettings settings = fit_default_settings();
    settings.choose_breakpoints = true;
    for (int calls = 0; calls <= 10; calls += 10) {
        int left = calls;
        Fit fit;
        Error error = {0};
        Monitor monitor = {count_down, &left};
        assert_false(fit_series(&series, &settings, &monitor, &fit, &(Notes){0}, &error));
        assert_int_equal(error.kind, ERROR_CANCELLED);
    }
}

static Series wild_series(Random *random) {
    Series series = {0};
    double population = pow(10, random_between(random, 1, 10));
    Compartments scales;
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        scales.of[c] = population * pow(10, random_between(random, -9, -0.8));
    }
    for (int year = 2000, last = 2001 + (int)random_index(random, 20); year <= last; year++) {
        SeriesRow row = series_blank_row(year);
        row.population = population;
        for (int c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
            double count = fmax(0, scales.of[c] * random_between(random, -0.2, 1));
            row.people.of[c] = c != OUD && random_index(random, 4) == 0 ? NAN : count;
        }
        assert_true(series_append(&series, &row, &(Error){0}));
    }
    return series;
}

static void counts_that_follow_no_model_still_give_rates_in_range(UNIT_TEST) {
    Random random = {3};
    for (size_t n = 0; n < case_count(60); n++) {
        Series series = wild_series(&random);
        FitSettings settings = fit_default_settings();
        settings.fixed.of[random_index(&random, RATE_COUNT)] = n % 2 == 0 ? 0 : MAX_RATE;
        Fit fit = fit_of(&series, settings, NULL);
        assert_true(isfinite(fit.loss));
        for (int rate = 0; rate < RATE_COUNT; rate++) {
            assert_true(fit.rates.of[rate] >= 0 && fit.rates.of[rate] <= MAX_RATE);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_counts_give_back_their_rates),
        cmocka_unit_test(clean_data_has_no_warning),
        cmocka_unit_test(the_loss_and_errors_are_the_papers),
        cmocka_unit_test(fixed_rates_are_kept),
        cmocka_unit_test(a_rate_that_would_be_negative_is_exactly_zero),
        cmocka_unit_test(phi_is_unidentified_where_nobody_uses_illicitly),
        cmocka_unit_test(a_compartment_never_observed_takes_the_medians),
        cmocka_unit_test(an_incomplete_1999_is_back_cast),
        cmocka_unit_test(another_incomplete_first_year_is_estimated),
        cmocka_unit_test(a_late_surge_does_not_empty_the_first_year),
        cmocka_unit_test(a_death_count_that_begins_late_still_gives_the_death_rate),
        cmocka_unit_test(yearly_deaths_stand_in_after_the_cumulative_count_breaks),
        cmocka_unit_test(only_the_years_chosen_are_fitted),
        cmocka_unit_test(too_little_data_is_refused_with_its_cause),
        cmocka_unit_test(a_monitor_cancels_the_fit),
        cmocka_unit_test(counts_that_follow_no_model_still_give_rates_in_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
