#include "tests/model/checks.h"

static FitSettings with_breakpoints(Breakpoints breakpoints) {
    FitSettings settings = fit_default_settings();
    settings.breakpoints = breakpoints;
    return settings;
}

static FitSettings choosing(void) {
    FitSettings settings = fit_default_settings();
    settings.choose_breakpoints = true;
    return settings;
}

static Course two_waves(void) {
    return with_mu_from(with_mu_from(typical_course(), 2008, 0.013), 2015, 0.026);
}

static void each_era_gets_its_own_rate_and_a_plan_the_latest(UNIT_TEST) {
    Course truth = two_waves();
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    Fit fit = fit_of(&series, with_breakpoints(truth.breakpoints), NULL);
    assert_within_share(fit.course.eras[0].of[RATE_MU], 0.008, 1e-5);
    assert_within_share(fit.course.eras[1].of[RATE_MU], 0.013, 1e-5);
    assert_within_share(fit.rates.of[RATE_MU], 0.026, 1e-5);
    assert_near(fit.course.eras[0].of[RATE_ZETA], fit.rates.of[RATE_ZETA], 0);
}

static void other_rates_change_if_chosen(UNIT_TEST) {
    Course truth = with_mu_from(typical_course(), 2011, 0.008);
    truth.eras[1].of[RATE_ZETA] = 0.3;
    truth.eras[1].of[RATE_EPSILON] = 3.5;
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    FitSettings settings = choosing();
    settings.changes[RATE_MU] = false;
    settings.changes[RATE_ZETA] = settings.changes[RATE_EPSILON] = true;
    Fit fit = fit_of(&series, settings, NULL);
    assert_int_equal(fit.course.breakpoints.count, 1);
    assert_int_equal(fit.course.breakpoints.years[0], 2011);
    assert_within_share(fit.rates.of[RATE_ZETA], 0.3, 1e-5);
    assert_within_share(fit.rates.of[RATE_EPSILON], 3.5, 1e-5);
}

static void the_choice_finds_the_true_years_through_noise(UNIT_TEST) {
    Course truth = two_waves();
    Series exact = simulate_series(&truth, SIMULATED_YEARS);
    Random random = {4};
    size_t trials = case_count(10);
    size_t found = 0;
    for (size_t n = 0; n < trials; n++) {
        Series series = exact;
        add_noise(&series, 0.05, 0, &random);
        Breakpoints chosen = fit_of(&series, choosing(), NULL).course.breakpoints;
        for (size_t i = 0; i < chosen.count; i++) {
            found += chosen.years[i] == 2008 || chosen.years[i] == 2015;
        }
    }
    assert_true((double)found >= 0.85 * 2 * (double)trials);
}

static void the_choice_seldom_invents_a_breakpoint(UNIT_TEST) {
    Series exact = typical_series();
    Notes warnings = {0};
    assert_int_equal(fit_of(&exact, choosing(), &warnings).course.breakpoints.count, 0);
    assert_true(notes_have(&warnings, "no_breakpoint_found"));
    notes_free(&warnings);

    Random random = {5};
    size_t trials = case_count(30);
    size_t invented = 0;
    for (size_t n = 0; n < trials; n++) {
        Series series = exact;
        add_noise(&series, 0.1, 0, &random);
        invented += fit_of(&series, choosing(), NULL).course.breakpoints.count > 0;
    }
    assert_true((double)invented <= 0.3 * (double)trials);
}

static void the_choice_sees_only_the_years_fitted(UNIT_TEST) {
    Course truth = two_waves();
    Series series = simulate_series(&truth, SIMULATED_YEARS);
    FitSettings settings = choosing();
    settings.last_year = 2014;
    Fit fit = fit_of(&series, settings, NULL);
    assert_int_equal(fit.course.breakpoints.count, 1);
    assert_int_equal(fit.course.breakpoints.years[0], 2008);
}

static void a_series_too_short_for_two_eras_stays_constant(UNIT_TEST) {
    Course truth = with_mu_from(typical_course(), 2003, 0.03);
    Series series = simulate_series(&truth, 5);
    assert_int_equal(fit_of(&series, choosing(), NULL).course.breakpoints.count, 0);
}

static void breakpoints_that_the_data_cannot_tell_are_refused(UNIT_TEST) {
    Series series = typical_series();
    blank(&series, CUMULATIVE_DEATHS, 2018, 2020);
    ModelInput input = INPUT_BREAKPOINTS;
    assert_refused(&series, with_breakpoints((Breakpoints){1, {2001}}), input, "in 2001");
    assert_refused(&series, with_breakpoints((Breakpoints){1, {2018}}), input, "2000 to 2017");
    assert_refused(&series, with_breakpoints((Breakpoints){2, {2009, 2009}}), input, "must rise");
    FitSettings settings = choosing();
    settings.fixed.of[RATE_MU] = 0.01;
    assert_refused(&series, settings, input, "fixed");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_era_gets_its_own_rate_and_a_plan_the_latest),
        cmocka_unit_test(other_rates_change_if_chosen),
        cmocka_unit_test(the_choice_finds_the_true_years_through_noise),
        cmocka_unit_test(the_choice_seldom_invents_a_breakpoint),
        cmocka_unit_test(the_choice_sees_only_the_years_fitted),
        cmocka_unit_test(a_series_too_short_for_two_eras_stays_constant),
        cmocka_unit_test(breakpoints_that_the_data_cannot_tell_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
