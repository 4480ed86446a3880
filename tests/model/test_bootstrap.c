#include "tests/model/checks.h"

#include "model/bootstrap.h"

#include <stdio.h>

static FitIntervals intervals_of(const Fit *fit, int draws, int seed) {
    IntervalSettings settings = {.draws = draws, .seed = seed, .level = 0.9};
    FitIntervals intervals = {0};
    assert_true(
        bootstrap_intervals(fit, &fit->trajectory, &settings, NULL, &intervals, &(Error){0}));
    return intervals;
}

static Fit noisy_fit(double spread) {
    Series series = typical_series();
    add_noise(&series, spread, 0, &(Random){6});
    return fit_of(&series, fit_default_settings(), NULL);
}

static void an_interval_cuts_the_tails_that_its_level_leaves(UNIT_TEST) {
    double values[99];
    for (int i = 0; i < 99; i++) {
        values[i] = (i * 37) % 99 + 1;
    }
    Interval interval = interval_of(values, 99, 0.9);
    assert_near(interval.low, 5, 1e-9);
    assert_near(interval.high, 95, 1e-9);
}

static void the_seed_alone_decides_the_intervals(UNIT_TEST) {
    Fit fit = noisy_fit(0.1);
    double low = intervals_of(&fit, MIN_DRAWS, 1).rates[0][RATE_MU].low;
    assert_near(intervals_of(&fit, MIN_DRAWS, 1).rates[0][RATE_MU].low, low, 0);
    assert_true(intervals_of(&fit, MIN_DRAWS, 2).rates[0][RATE_MU].low != low);
}

static void intervals_narrow_with_the_noise(UNIT_TEST) {
    Fit rough = noisy_fit(0.1);
    Fit fine = noisy_fit(0.01);
    FitIntervals wide = intervals_of(&rough, 100, 1);
    FitIntervals narrow = intervals_of(&fine, 100, 1);
    Interval wide_mu = wide.rates[0][RATE_MU];
    Interval narrow_mu = narrow.rates[0][RATE_MU];
    assert_near((wide_mu.high - wide_mu.low) / (narrow_mu.high - narrow_mu.low), 10, 3);
    assert_true(isnan(wide.rates[0][RATE_ALPHA].low));
}

static bool holds(Interval interval, double value) {
    return interval.low <= value && value <= interval.high;
}

/* Intervals at 90% must hold the truth as often as `promised`, but for chance, and must sometimes
 * miss. */
static void check_coverage(const char *name, const Course *truth, double persistence,
                           double promised) {
    Series exact = simulate_series(truth, SIMULATED_YEARS);
    FitSettings settings = fit_default_settings();
    settings.breakpoints = truth->breakpoints;
    size_t era = truth->breakpoints.count;
    size_t trials = case_count(50);
    double share[FITTED_RATE_COUNT] = {0};
    double band_share = 0;
    Random random = {7};
    for (size_t n = 0; n < trials; n++) {
        Series series = exact;
        add_noise(&series, 0.1, persistence, &random);
        blank_like_the_study(&series);
        Fit fit = fit_of(&series, settings, NULL);
        FitIntervals intervals = intervals_of(&fit, MIN_DRAWS, (int)n);
        for (int rate = 0; rate < FITTED_RATE_COUNT; rate++) {
            bool held = holds(intervals.rates[era][rate], truth->eras[era].of[rate]);
            share[rate] += held / (double)trials;
        }
        bool held = holds(intervals.shares[10][OUD], series_share(&exact, OUD, 2010));
        band_share += held / (double)trials;
    }
    printf("%s: phi %.2f, epsilon %.2f, beta %.2f, zeta %.2f, mu %.2f, band %.2f\n", name, share[0],
           share[1], share[2], share[3], share[4], band_share);
    double least = least_by_chance(promised, trials);
    double mean = 0;
    for (int rate = 0; rate < FITTED_RATE_COUNT; rate++) {
        assert_true(share[rate] >= least);
        mean += share[rate] / FITTED_RATE_COUNT;
    }
    assert_true(band_share >= least);
    assert_true(mean < 0.99);
}

static void intervals_cover_known_rates(UNIT_TEST) {
    Course truth = typical_course();
    check_coverage("independent errors", &truth, 0, 0.9);
}

static void intervals_cover_known_rates_where_errors_persist(UNIT_TEST) {
    Course truth = typical_course();
    check_coverage("persistent errors", &truth, 0.6, 0.8);
}

static void intervals_cover_the_rates_after_a_breakpoint(UNIT_TEST) {
    Course truth = with_mu_from(typical_course(), 2013, 0.02);
    check_coverage("a breakpoint", &truth, 0, 0.9);
}

static void a_monitor_cancels_the_draws(UNIT_TEST) {
    Fit fit = noisy_fit(0.1);
    int left = 3;
    Course draws[MIN_DRAWS];
    Error error = {0};
    assert_false(bootstrap_draw(&fit, MIN_DRAWS, &(Random){1}, &(Monitor){count_down, &left}, draws,
                                &error));
    assert_int_equal(error.kind, ERROR_CANCELLED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_interval_cuts_the_tails_that_its_level_leaves),
        cmocka_unit_test(the_seed_alone_decides_the_intervals),
        cmocka_unit_test(intervals_narrow_with_the_noise),
        cmocka_unit_test(intervals_cover_known_rates),
        cmocka_unit_test(intervals_cover_known_rates_where_errors_persist),
        cmocka_unit_test(intervals_cover_the_rates_after_a_breakpoint),
        cmocka_unit_test(a_monitor_cancels_the_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
