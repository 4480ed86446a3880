#include "tests/model/checks.h"

#include "model/backtest.h"

static const YearSpan HELD_OUT = {2018, 2020};

static Backtest backtest_of(const Series *series, bool choose_breakpoints) {
    FitSettings settings = fit_default_settings();
    settings.last_year = HELD_OUT.first - 1;
    settings.choose_breakpoints = choose_breakpoints;
    Fit fit = fit_of(series, settings, NULL);
    Backtest backtest;
    assert_true(backtest_run(series, &fit, HELD_OUT, NULL, &backtest, &(Error){0}));
    return backtest;
}

static Series series_with_a_surge(void) {
    Course truth = with_mu_from(typical_course(), 2013, 0.024);
    return simulate_series(&truth, SIMULATED_YEARS);
}

static void after_a_surge_only_constant_rates_miss(UNIT_TEST) {
    Series series = series_with_a_surge();
    Backtest backtest = backtest_of(&series, true);
    assert_near(backtest.mape[FORECAST_FIT], 0, 1e-3);
    assert_true(backtest.mape[FORECAST_PLAN] < 2);
    assert_true(backtest.mape[FORECAST_CONSTANT] > 40);
    assert_near(backtest.mape[FORECAST_CONSTANT], backtest_of(&series, false).mape[FORECAST_FIT],
                1e-9);
}

static void the_simple_rules_follow_their_formulas(UNIT_TEST) {
    static const double DEATHS[] = {100, 300, 500, 800, 1000, NAN, 400}; /* 2014 to 2020 */
    Series series = typical_series();
    for (size_t i = 0; i < 7; i++) {
        series.rows[14 + i].deaths = DEATHS[i];
        series.rows[14 + i].people.of[CUMULATIVE_DEATHS] = NAN;
    }
    Backtest backtest = backtest_of(&series, false);
    assert_near(backtest.mape[FORECAST_LAST_YEAR], (20.0 + 100.0) / 2, 1e-9);
    /* Deaths doubled yearly over the last three years. */
    assert_near(backtest.deaths[FORECAST_TREND][0], 800 * pow(2, 0.5), 1e-9);
    assert_near(backtest.deaths[FORECAST_TREND][2], 800 * pow(2, 0.875), 1e-9);
}

static void no_forecast_depends_on_the_years_held_out(UNIT_TEST) {
    Series series = series_with_a_surge();
    blank(&series, ILLICIT, 2000, 2017);
    Series changed = series;
    for (size_t step = 18; step < changed.count; step++) {
        changed.rows[step].people = compartments_scaled(&changed.rows[step].people, 3);
        changed.rows[step].population *= 2;
    }
    Backtest one = backtest_of(&series, true);
    Backtest other = backtest_of(&changed, true);
    for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
        for (size_t i = 0; i < one.count; i++) {
            assert_near(one.deaths[forecast][i], other.deaths[forecast][i], 0);
        }
    }
    assert_true(other.observed[1] > 2 * one.observed[1]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(after_a_surge_only_constant_rates_miss),
        cmocka_unit_test(the_simple_rules_follow_their_formulas),
        cmocka_unit_test(no_forecast_depends_on_the_years_held_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
