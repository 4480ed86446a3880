/* The states' series, for tests and benchmarks. They are read from the folder that
 * HAVEN_SHARED_DATA names, or else from ../shared/data. */
#ifndef HAVEN_TESTS_MODEL_STUDY_H
#define HAVEN_TESTS_MODEL_STUDY_H

#include "model/backtest.h"
#include "model/interval.h"

enum {
    STUDY_STATE_COUNT = 42,
    NATION_STATE_COUNT = 51,
    STUDY_MAX_COLUMNS = 12,
};

typedef struct {
    char id[3];
    Series series;
} StudyState;

/* STUDY_STATE_COUNT states, to be released with free(). NULL where the data is absent. */
StudyState *study_load(void);

/* The same for the NATION_STATE_COUNT states of nation/series.csv, which runs to 2024. */
StudyState *nation_load(void);

/* The numbers after the state's id in its row of a file such as "expected/fits.csv". */
bool study_read_row(const char *file, const char *id, double numbers[STUDY_MAX_COLUMNS]);

typedef struct {
    double median[FORECAST_COUNT]; /* of the states' errors, in percent */
    size_t states;                 /* those with a count of deaths in the last year fitted */
    size_t plan_wins;              /* against last year's count */
} PeriodErrors;

/* Fits each state up to the period, and scores its forecasts. Aborts if a fit fails. */
PeriodErrors period_errors(const StudyState *states, size_t count, YearSpan period,
                           bool choose_breakpoints);

#endif
