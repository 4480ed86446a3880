#include "model/backtest.h"

#include "model/course.h"
#include "model/start.h"

#include <math.h>

enum {
    QUARTERS = 4,
    TREND_YEARS = 3,
};

const char *const FORECAST_NAMES[FORECAST_COUNT] = {
    "plan_baseline", "fit", "constant_rates", "same_as_last_year", "recent_trend",
};

static int last_year_of(const Backtest *backtest) {
    return backtest->first_year + (int)backtest->count - 1;
}

static void record(Backtest *backtest, Forecast forecast, int year, double deaths) {
    if (year >= backtest->first_year && deaths >= 0 && isfinite(deaths)) {
        backtest->deaths[forecast][year - backtest->first_year] = deaths;
    }
}

/* By forward Euler in quarters, as a plan is. Where no plan could start, there is no forecast. */
static void forecast_as_plan(const Series *training, const Fit *fit, Backtest *backtest) {
    StartSettings settings = start_default_settings();
    settings.choice = START_LATEST;
    Start start;
    Notes warnings = {0};
    bool started = start_choose(training, &settings, &start, &warnings, &(Error){0});
    notes_free(&warnings);
    if (!started) {
        return;
    }
    Rates rates = start_anchor(&start, &fit->rates, &NO_RATES);
    Compartments people = start.people;
    for (int year = start.year + 1; year <= last_year_of(backtest); year++) {
        people.of[CUMULATIVE_DEATHS] = 0;
        for (int quarter = 0; quarter < QUARTERS; quarter++) {
            people = epidemic_step(&rates, &people, 1.0 / QUARTERS);
        }
        record(backtest, FORECAST_PLAN, year, people.of[CUMULATIVE_DEATHS]);
    }
}

static bool forecast_by_trajectory(const Fit *fit, Forecast forecast, Backtest *backtest,
                                   Error *error) {
    int first_year = fit->course.first_year;
    Trajectory trajectory;
    if (!integrate_course(&fit->course, (size_t)(last_year_of(backtest) - first_year) + 1,
                          &trajectory, error)) {
        return false;
    }
    double population = fit->data.rows[fit->data.count - 1].population;
    for (size_t step = fit->data.count; step < trajectory.count; step++) {
        record(backtest, forecast, first_year + (int)step,
               trajectory_deaths(&trajectory, step) * population);
    }
    return true;
}

static bool forecast_by_constant_rates(const Series *series, const Fit *fit, const Monitor *monitor,
                                       Backtest *backtest, Error *error) {
    if (fit->course.breakpoints.count == 0) {
        return forecast_by_trajectory(fit, FORECAST_CONSTANT, backtest, error);
    }
    FitSettings settings = fit->settings;
    settings.breakpoints.count = 0;
    settings.choose_breakpoints = false;
    Fit constant;
    return fit_series(series, &settings, monitor, &constant, NULL, error) &&
           forecast_by_trajectory(&constant, FORECAST_CONSTANT, backtest, error);
}

static void forecast_by_last_counts(const Series *training, Backtest *backtest) {
    int last = series_observed_span(training, CUMULATIVE_DEATHS).last;
    double deaths = series_deaths(training, last);
    double growth = log(deaths / series_deaths(training, last - TREND_YEARS)) / TREND_YEARS;
    double grown = deaths;
    for (int year = last + 1; last != NO_YEAR && year <= last_year_of(backtest); year++) {
        growth /= 2;
        grown *= exp(growth);
        record(backtest, FORECAST_LAST_YEAR, year, deaths);
        record(backtest, FORECAST_TREND, year, grown);
    }
}

static double mean_percent_error(const Backtest *backtest, Forecast forecast) {
    double sum = 0;
    int count = 0;
    for (size_t i = 0; i < backtest->count; i++) {
        if (backtest->observed[i] > 0) {
            sum += fabs(backtest->deaths[forecast][i] / backtest->observed[i] - 1);
            count++;
        }
    }
    return count > 0 ? 100 * sum / count : NAN;
}

bool backtest_run(const Series *series, const Fit *fit, YearSpan held_out, const Monitor *monitor,
                  Backtest *backtest, Error *error) {
    backtest->first_year = held_out.first;
    backtest->count = (size_t)(held_out.last - held_out.first) + 1;
    for (size_t i = 0; i < backtest->count; i++) {
        backtest->observed[i] = series_deaths(series, held_out.first + (int)i);
        for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
            backtest->deaths[forecast][i] = NAN;
        }
    }
    Series training;
    series_slice(series, NO_YEAR, held_out.first - 1, &training);
    forecast_as_plan(&training, fit, backtest);
    forecast_by_last_counts(&training, backtest);
    if (!forecast_by_trajectory(fit, FORECAST_FIT, backtest, error) ||
        !forecast_by_constant_rates(series, fit, monitor, backtest, error)) {
        return false;
    }
    for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
        backtest->mape[forecast] = mean_percent_error(backtest, forecast);
    }
    return true;
}
