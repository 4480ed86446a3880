/* The 42 real states, against independent fits and the paper's tables. */
#include "tests/model/checks.h"

#include "model/backtest.h"
#include "model/fit.h"
#include "tests/model/study.h"

static StudyState *states;

static int load(UNIT_TEST) {
    states = study_load();
    return 0;
}

static int release(UNIT_TEST) {
    free(states);
    return 0;
}

static void need_the_study(void) {
    if (states == NULL) {
        skip();
    }
}

static void every_loss_and_error_is_as_expected(UNIT_TEST) {
    need_the_study();
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        Fit fit = fit_of(&states[i].series, fit_default_settings(), NULL);
        double expected[STUDY_MAX_COLUMNS];
        assert_true(study_read_row("expected/fits.csv", states[i].id, expected));
        assert_within_share(fit.loss, expected[0], 1e-5);

        Accuracy accuracy = accuracy_of(&fit.data, &fit.trajectory);
        assert_true(study_read_row("paper/fit_errors.csv", states[i].id, expected));
        for (size_t c = 0; c < COMPARTMENT_COUNT; c++) {
            assert_near(accuracy.mape.of[c], expected[2 * c], 0.05);
            assert_near(accuracy.pmape.of[c], expected[2 * c + 1], 0.011);
        }
    }
}

static void the_literatures_errors_are_as_expected(UNIT_TEST) {
    need_the_study();
    const Compartments expected = {{2.24, 41.6, 22.2, 50.3, 417.6, 45.7}};
    double errors[COMPARTMENT_COUNT][STUDY_STATE_COUNT];
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        Fit fit;
        FitSettings settings = fit_default_settings();
        assert_true(fit_prepare(&states[i].series, &settings, &fit, &(Error){0}));
        Course course = literature_course(&fit);
        course_propagate(&course, fit.data.count, &fit.trajectory);
        Accuracy accuracy = accuracy_of(&fit.data, &fit.trajectory);
        for (int c = 0; c < COMPARTMENT_COUNT; c++) {
            errors[c][i] = accuracy.mape.of[c];
        }
    }
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        assert_near(median_of(errors[c], STUDY_STATE_COUNT), expected.of[c], 0.051);
    }
}

static void chosen_breakpoints_follow_cumulative_deaths_within_8_percent(UNIT_TEST) {
    need_the_study();
    FitSettings settings = fit_default_settings();
    settings.choose_breakpoints = true;
    double errors[STUDY_STATE_COUNT];
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        Fit fit = fit_of(&states[i].series, settings, NULL);
        errors[i] = accuracy_of(&fit.data, &fit.trajectory).mape.of[CUMULATIVE_DEATHS];
    }
    assert_true(median_of(errors, STUDY_STATE_COUNT) < 8);
}

static void a_plans_forecast_beats_last_years_count_in_2017_to_2019(UNIT_TEST) {
    need_the_study();
    FitSettings settings = fit_default_settings();
    settings.last_year = 2016;
    double errors[FORECAST_COUNT][STUDY_STATE_COUNT];
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        Fit fit = fit_of(&states[i].series, settings, NULL);
        Backtest backtest;
        assert_true(backtest_run(&states[i].series, &fit, (YearSpan){2017, 2019}, NULL, &backtest,
                                 &(Error){0}));
        for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
            errors[forecast][i] = backtest.mape[forecast];
        }
    }
    assert_true(median_of(errors[FORECAST_PLAN], STUDY_STATE_COUNT) < 11);
    assert_near(median_of(errors[FORECAST_LAST_YEAR], STUDY_STATE_COUNT), 13.1, 0.05);
    assert_near(median_of(errors[FORECAST_TREND], STUDY_STATE_COUNT), 8.8, 0.05);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_loss_and_error_is_as_expected),
        cmocka_unit_test(the_literatures_errors_are_as_expected),
        cmocka_unit_test(chosen_breakpoints_follow_cumulative_deaths_within_8_percent),
        cmocka_unit_test(a_plans_forecast_beats_last_years_count_in_2017_to_2019),
    };
    return cmocka_run_group_tests(tests, load, release);
}
