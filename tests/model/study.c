#include "tests/model/study.h"

#include "base/memory.h"
#include "base/text.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LINE_SIZE = 512
};

/* Opened past its line of headings. */
static FILE *open_table(const char *file) {
    const char *folder = getenv("HAVEN_SHARED_DATA");
    char path[PATH_MAX];
    text_format(path, sizeof path, "%s/%s", folder != NULL ? folder : "../shared/data", file);
    FILE *stream = fopen(path, "r");
    char headings[LINE_SIZE];
    if (stream != NULL && fgets(headings, sizeof headings, stream) == NULL) {
        fclose(stream);
        return NULL;
    }
    return stream;
}

static bool read_row(FILE *stream, char id[3], double numbers[STUDY_MAX_COLUMNS]) {
    char line[LINE_SIZE];
    if (fgets(line, sizeof line, stream) == NULL) {
        return false;
    }
    char *rest = line;
    text_format(id, 3, "%s", strsep(&rest, ","));
    for (size_t i = 0; i < STUDY_MAX_COLUMNS; i++) {
        char *cell = strsep(&rest, ",");
        char *end = cell;
        double number = cell != NULL ? strtod(cell, &end) : NAN;
        numbers[i] = end != cell ? number : NAN;
    }
    return true;
}

/* The cells are the year, the population, and the counted compartments. */
static SeriesRow study_row(const double *cells, const Series *earlier) {
    (void)earlier;
    SeriesRow row = series_blank_row((int)cells[0]);
    row.population = cells[1];
    memcpy(&row.people.of[PRESCRIBED], &cells[2], (COMPARTMENT_COUNT - 1) * sizeof cells[0]);
    return row;
}

/* The cumulative deaths are the running sum of the years that have a count. */
static SeriesRow nation_row(const double *cells, const Series *earlier) {
    SeriesRow row = series_blank_row((int)cells[0]);
    row.population = cells[1];
    row.deaths = cells[2];
    row.people.of[OUD] = cells[3];
    row.people.of[ILLICIT] = cells[4];
    row.people.of[IN_TREATMENT] = cells[5];
    int counted = series_last_observed(earlier, CUMULATIVE_DEATHS, NO_YEAR);
    double before = counted == NO_YEAR ? 0 : series_count(earlier, CUMULATIVE_DEATHS, counted);
    row.people.of[CUMULATIVE_DEATHS] = before + row.deaths;
    return row;
}

static StudyState *load(const char *file, size_t state_count,
                        SeriesRow (*row_of)(const double *, const Series *)) {
    FILE *stream = open_table(file);
    if (stream == NULL) {
        return NULL;
    }
    StudyState *states = allocate(state_count, sizeof *states);
    size_t count = 0;
    char id[3];
    double cells[STUDY_MAX_COLUMNS];
    Error error = {0};
    while (read_row(stream, id, cells)) {
        if (count == 0 || strcmp(id, states[count - 1].id) != 0) {
            if (count == state_count) {
                break;
            }
            memcpy(states[count++].id, id, sizeof id);
        }
        Series *series = &states[count - 1].series;
        SeriesRow row = row_of(cells, series);
        if (!series_append(series, &row, &error)) {
            fprintf(stderr, "%s: %s\n", id, error.detail);
            abort();
        }
    }
    fclose(stream);
    return states;
}

StudyState *study_load(void) {
    return load("study/series.csv", STUDY_STATE_COUNT, study_row);
}

StudyState *nation_load(void) {
    return load("nation/series.csv", NATION_STATE_COUNT, nation_row);
}

bool study_read_row(const char *file, const char *id, double numbers[STUDY_MAX_COLUMNS]) {
    FILE *stream = open_table(file);
    if (stream == NULL) {
        return false;
    }
    char row_id[3];
    bool found = false;
    while (!found && read_row(stream, row_id, numbers)) {
        found = strcmp(row_id, id) == 0;
    }
    fclose(stream);
    return found;
}

static Backtest backtest_of(const Series *series, YearSpan period, bool choose_breakpoints) {
    FitSettings settings = fit_default_settings();
    settings.last_year = period.first - 1;
    settings.choose_breakpoints = choose_breakpoints;
    Notes warnings = {0};
    Error error = {0};
    Fit fit;
    Backtest backtest;
    if (!fit_series(series, &settings, NULL, &fit, &warnings, &error) ||
        !backtest_run(series, &fit, period, NULL, &backtest, &error)) {
        fprintf(stderr, "%s\n", error.detail);
        abort();
    }
    notes_free(&warnings);
    return backtest;
}

PeriodErrors period_errors(const StudyState *states, size_t count, YearSpan period,
                           bool choose_breakpoints) {
    PeriodErrors result = {0};
    double errors[FORECAST_COUNT][NATION_STATE_COUNT];
    size_t scored[FORECAST_COUNT] = {0};
    for (size_t i = 0; i < count; i++) {
        if (isnan(series_deaths(&states[i].series, period.first - 1))) {
            continue;
        }
        Backtest backtest = backtest_of(&states[i].series, period, choose_breakpoints);
        for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
            if (!isnan(backtest.mape[forecast])) {
                errors[forecast][scored[forecast]++] = backtest.mape[forecast];
            }
        }
        result.states++;
        result.plan_wins += backtest.mape[FORECAST_PLAN] < backtest.mape[FORECAST_LAST_YEAR];
    }
    for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
        result.median[forecast] =
            scored[forecast] > 0 ? median_of(errors[forecast], scored[forecast]) : NAN;
    }
    return result;
}
