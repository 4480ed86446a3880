/* How well the fits follow the study's 42 states, and how well they forecast those and the
 * nation's 51.
 *
 *     build/bench/backtest       (HAVEN_SHARED_DATA names the data's folder) */
#include "model/backtest.h"
#include "base/memory.h"
#include "model/fit.h"
#include "tests/model/study.h"

#include <stdio.h>
#include <stdlib.h>

static const YearSpan STUDY_PERIODS[] = {{2017, 2019}, {2014, 2016}, {2011, 2013}};
static const YearSpan NATION_PERIODS[] = {{2017, 2019}, {2018, 2020}, {2019, 2021}, {2020, 2022},
                                          {2021, 2023}, {2022, 2024}, {2023, 2024}, {2024, 2024}};

static void require(bool succeeded, const Error *error) {
    if (!succeeded) {
        fprintf(stderr, "%s\n", error->detail);
        exit(EXIT_FAILURE);
    }
}

static void fit_whole(const Series *series, bool choose_breakpoints, Fit *fit) {
    FitSettings settings = fit_default_settings();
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
        fit_whole(&states[i].series, choose_breakpoints, &fit);
        errors[i] = accuracy_of(&fit.data, &fit.trajectory).mape.of[CUMULATIVE_DEATHS];
    }
    return median_of(errors, STUDY_STATE_COUNT);
}

/* A plan fits constant rates unless it is given a fit, so only `fit` has breakpoints here. */
static void print_period(const char *name, const StudyState *states, size_t count,
                         YearSpan period) {
    PeriodErrors errors = period_errors(states, count, period, false);
    errors.median[FORECAST_FIT] = period_errors(states, count, period, true).median[FORECAST_FIT];
    printf("\nMedian error in the %s's yearly deaths, fitted to %d and tested on %d-%d:\n", name,
           period.first - 1, period.first, period.last);
    for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
        printf("  %-20s %5.1f%%\n",
               forecast == FORECAST_FIT ? "chosen breakpoints" : FORECAST_NAMES[forecast],
               errors.median[forecast]);
    }
    printf("  The plan's forecast beats last year's count in %zu of %zu states.\n",
           errors.plan_wins, errors.states);
}

int main(void) {
    StudyState *states = study_load();
    StudyState *nation = nation_load();
    if (states == NULL || nation == NULL) {
        free(states);
        free(nation);
        fprintf(stderr, "Set HAVEN_SHARED_DATA to the folder that holds study/ and nation/.\n");
        return EXIT_FAILURE;
    }
    printf("Median MAPE of cumulative deaths, in sample:\n");
    printf("  %-20s %5.1f%%\n", "constant_rates", median_error_in_sample(states, false));
    printf("  %-20s %5.1f%%\n", "chosen breakpoints", median_error_in_sample(states, true));
    for (size_t i = 0; i < COUNT_OF(STUDY_PERIODS); i++) {
        print_period("study", states, STUDY_STATE_COUNT, STUDY_PERIODS[i]);
    }
    for (size_t i = 0; i < COUNT_OF(NATION_PERIODS); i++) {
        print_period("nation", nation, NATION_STATE_COUNT, NATION_PERIODS[i]);
    }
    free(nation);
    free(states);
    return EXIT_SUCCESS;
}
