/* How well the fits follow the study's 42 states, and how well they forecast them.
 *
 *     build/bench/backtest       (HAVEN_SHARED_DATA names the data's folder) */
#include "model/backtest.h"
#include "base/memory.h"
#include "model/accuracy.h"
#include "tests/model/study.h"

#include <stdio.h>
#include <stdlib.h>

static const YearSpan TEST_PERIODS[] = {{2017, 2019}, {2014, 2016}, {2011, 2013}};

static void require(bool succeeded, const Error *error) {
    if (!succeeded) {
        fprintf(stderr, "%s\n", error->detail);
        exit(EXIT_FAILURE);
    }
}

static void fit_until(const Series *series, int last_year, bool choose_breakpoints, Fit *fit) {
    FitSettings settings = fit_default_settings();
    settings.last_year = last_year;
    settings.choose_breakpoints = choose_breakpoints;
    Notes warnings = {0};
    Error error = {0};
    require(fit_series(series, &settings, NULL, fit, &warnings, &error), &error);
    notes_free(&warnings);
}

static double median_error_in_sample(const StudyState *states, bool choose_breakpoints) {
    double errors[STUDY_STATE_COUNT];
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        Fit fit;
        fit_until(&states[i].series, NO_YEAR, choose_breakpoints, &fit);
        errors[i] = accuracy_of(&fit.data, &fit.trajectory).mape.of[CUMULATIVE_DEATHS];
    }
    return median_of(errors, STUDY_STATE_COUNT);
}

static Backtest backtest_of(const Series *series, YearSpan period, bool choose_breakpoints) {
    Fit fit;
    fit_until(series, period.first - 1, choose_breakpoints, &fit);
    Backtest backtest;
    Error error = {0};
    require(backtest_run(series, &fit, period, NULL, &backtest, &error), &error);
    return backtest;
}

/* A plan fits constant rates unless it is given a fit, so only `fit` has breakpoints here. */
static void print_period(const StudyState *states, YearSpan period) {
    double errors[FORECAST_COUNT][STUDY_STATE_COUNT];
    int plan_wins = 0;
    for (size_t i = 0; i < STUDY_STATE_COUNT; i++) {
        Backtest constant = backtest_of(&states[i].series, period, false);
        for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
            errors[forecast][i] = constant.mape[forecast];
        }
        errors[FORECAST_FIT][i] = backtest_of(&states[i].series, period, true).mape[FORECAST_FIT];
        plan_wins += constant.mape[FORECAST_PLAN] < constant.mape[FORECAST_LAST_YEAR];
    }
    printf("\nMedian error in yearly deaths, fitted to %d and tested on %d-%d:\n", period.first - 1,
           period.first, period.last);
    for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
        printf("  %-20s %5.1f%%\n",
               forecast == FORECAST_FIT ? "chosen breakpoints" : FORECAST_NAMES[forecast],
               median_of(errors[forecast], STUDY_STATE_COUNT));
    }
    printf("  The plan's forecast beats last year's count in %d of %d states.\n", plan_wins,
           STUDY_STATE_COUNT);
}

int main(void) {
    StudyState *states = study_load();
    if (states == NULL) {
        fprintf(stderr, "Set HAVEN_SHARED_DATA to the folder that holds study/series.csv.\n");
        return EXIT_FAILURE;
    }
    printf("Median MAPE of cumulative deaths, in sample:\n");
    printf("  %-20s %5.1f%%\n", "constant_rates", median_error_in_sample(states, false));
    printf("  %-20s %5.1f%%\n", "chosen breakpoints", median_error_in_sample(states, true));
    for (size_t i = 0; i < COUNT_OF(TEST_PERIODS); i++) {
        print_period(states, TEST_PERIODS[i]);
    }
    free(states);
    return EXIT_SUCCESS;
}
