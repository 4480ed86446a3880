/* Forecasts of yearly deaths, tried on years that the fit did not see. */
#ifndef HAVEN_MODEL_BACKTEST_H
#define HAVEN_MODEL_BACKTEST_H

#include "model/fit.h"

enum {
    MAX_HOLDOUT_YEARS = 20
};

typedef enum {
    FORECAST_PLAN,      /* a plan's baseline: from the latest year, anchored */
    FORECAST_FIT,       /* the fit's own trajectory, with its breakpoints if it has any */
    FORECAST_CONSTANT,  /* the trajectory of a fit with no breakpoints */
    FORECAST_LAST_YEAR, /* the last count, repeated */
    FORECAST_TREND,     /* the last count, grown by three years' trend, which halves each year */
    FORECAST_COUNT
} Forecast;

/* As the API spells them. */
extern const char *const FORECAST_NAMES[FORECAST_COUNT];

/* NAN is a count that is missing, or a forecast that the years fitted do not allow. */
typedef struct {
    int first_year;
    size_t count;
    double observed[MAX_HOLDOUT_YEARS];
    double deaths[FORECAST_COUNT][MAX_HOLDOUT_YEARS];
    double mape[FORECAST_COUNT]; /* percent, over the years with any deaths */
} Backtest;

/* `fit` is of `series`, and ends before the years held out, of which there are at most
 * MAX_HOLDOUT_YEARS. The forecasts see nothing of the series from `held_out.first` on. */
bool backtest_run(const Series *series, const Fit *fit, YearSpan held_out, const Monitor *monitor,
                  Backtest *backtest, Error *error);

#endif
