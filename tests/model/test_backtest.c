#include "tests/model/checks.h"

#include "model/backtest.h"
#include "tests/model/study.h"

#include <stdlib.h>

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

/* Deaths rise by 18% a year and then level off. Only illicit use is counted beside them. */
static void without_a_count_of_the_disorder_a_plan_does_not_run_away(UNIT_TEST) {
    Series series = {0};
    double total = 0;
    for (int year = 1999; year <= HELD_OUT.last; year++) {
        SeriesRow row = series_blank_row(year);
        row.population = 10000000;
        row.deaths = 150 * pow(1.18, fmin(year, HELD_OUT.first - 1) - 1999);
        total += row.deaths;
        row.people.of[CUMULATIVE_DEATHS] = total;
        row.people.of[ILLICIT] = year >= 2013 ? 35000 : NAN;
        assert_true(series_append(&series, &row, &(Error){0}));
    }
    assert_true(backtest_of(&series, false).mape[FORECAST_PLAN] < 5);
}

static void in_every_period_a_plan_forecasts_about_as_well_as_the_last_count(UNIT_TEST) {
    StudyState *states = nation_load();
    if (states == NULL) {
        skip();
    }
    for (int last = 2015; last < 2024; last++) {
        PeriodErrors errors = period_errors(
            states, NATION_STATE_COUNT, (YearSpan){last + 1, last < 2021 ? last + 3 : 2024}, false);
        assert_true(errors.median[FORECAST_PLAN] <= errors.median[FORECAST_LAST_YEAR] + 5);
    }
    free(states);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(after_a_surge_only_constant_rates_miss),
        cmocka_unit_test(the_simple_rules_follow_their_formulas),
        cmocka_unit_test(no_forecast_depends_on_the_years_held_out),
        cmocka_unit_test(without_a_count_of_the_disorder_a_plan_does_not_run_away),
        cmocka_unit_test(in_every_period_a_plan_forecasts_about_as_well_as_the_last_count),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
