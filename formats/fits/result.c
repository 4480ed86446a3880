#include "formats/fits/fits.h"

#include "formats/json/values.h"

#include <math.h>

static const char *quantity_name(int quantity) {
    return quantity == YEARLY_DEATHS ? "deaths" : COMPARTMENT_NAMES[quantity];
}

static int year_at(const FitFindings *findings, size_t step) {
    return findings->fit.course.first_year + (int)step;
}

static double population_at(const FitFindings *findings, size_t step) {
    return series_population(&findings->series, year_at(findings, step));
}

static json_t *errors_to_json(const Accuracy *accuracy) {
    json_t *errors = json_object();
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        json_object_set_new(errors, COMPARTMENT_NAMES[c],
                            json_pack("{s:o, s:o}", "mape", number_to_json(accuracy->mape.of[c]),
                                      "pmape", number_to_json(accuracy->pmape.of[c])));
    }
    return errors;
}

static json_t *trajectory_to_json(const FitFindings *findings, const Trajectory *trajectory) {
    json_t *rows = json_array();
    for (size_t step = 0; step < trajectory->count; step++) {
        json_t *row = json_pack("{s:i}", "year", year_at(findings, step));
        for (int quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
            bool modelled = quantity != YEARLY_DEATHS || step > 0;
            double share = modelled ? modelled_share(trajectory, quantity, step) : NAN;
            set_number(row, quantity_name(quantity), share * population_at(findings, step));
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *observed_to_json(const FitFindings *findings) {
    json_t *rows = json_array();
    for (size_t step = 0; step < findings->trajectory.count; step++) {
        bool held_out = step >= findings->fit.data.count;
        const Series *series = held_out ? &findings->series : &findings->fit.data;
        int year = year_at(findings, step);
        json_t *row = json_pack("{s:i, s:b, s:o}", "year", year, "held_out", held_out, "population",
                                number_to_json(population_at(findings, step)));
        for (Compartment c = SUSCEPTIBLE; c < COMPARTMENT_COUNT; c++) {
            set_number(row, COMPARTMENT_NAMES[c], series_count(series, c, year));
        }
        set_number(row, "deaths", series_deaths(series, year));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *interval_to_json(Interval interval, double scale) {
    if (isnan(interval.low)) {
        return json_null();
    }
    return json_pack("{s:o, s:o}", "low", number_to_json(interval.low * scale), "high",
                     number_to_json(interval.high * scale));
}

static json_t *rate_intervals_to_json(const FitIntervals *intervals, size_t era) {
    json_t *rates = json_object();
    for (int rate = 0; rate < FITTED_RATE_COUNT; rate++) {
        json_object_set_new(rates, FLOWS[rate].name,
                            interval_to_json(intervals->rates[era][rate], 1));
    }
    return rates;
}

static json_t *band_to_json(const FitFindings *findings) {
    json_t *rows = json_array();
    for (size_t step = 0; step < findings->trajectory.count; step++) {
        json_t *row = json_pack("{s:i}", "year", year_at(findings, step));
        for (int quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
            json_object_set_new(row, quantity_name(quantity),
                                interval_to_json(findings->intervals.shares[step][quantity],
                                                 population_at(findings, step)));
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *intervals_to_json(const FitFindings *findings) {
    const IntervalSettings *bootstrap = &findings->request.bootstrap;
    if (!bootstrap->on) {
        return json_null();
    }
    size_t latest = findings->fit.course.breakpoints.count;
    json_t *eras = json_array();
    for (size_t era = 0; era <= latest; era++) {
        json_array_append_new(eras, rate_intervals_to_json(&findings->intervals, era));
    }
    return json_pack("{s:f, s:i, s:i, s:O, s:o, s:o}", "level", bootstrap->level, "draws",
                     bootstrap->draws, "seed", bootstrap->seed, "parameters",
                     json_array_get(eras, latest), "eras", eras, "trajectory",
                     band_to_json(findings));
}

static json_t *backtest_to_json(const FitFindings *findings) {
    if (findings->order.held_out.last == NO_YEAR) {
        return json_null();
    }
    const Backtest *backtest = &findings->backtest;
    json_t *mape = json_object();
    for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
        set_number(mape, FORECAST_NAMES[forecast], backtest->mape[forecast]);
    }
    json_t *rows = json_array();
    for (size_t i = 0; i < backtest->count; i++) {
        json_t *row = json_pack("{s:i, s:o}", "year", backtest->first_year + (int)i, "observed",
                                number_to_json(backtest->observed[i]));
        for (Forecast forecast = 0; forecast < FORECAST_COUNT; forecast++) {
            set_number(row, FORECAST_NAMES[forecast], backtest->deaths[forecast][i]);
        }
        json_array_append_new(rows, row);
    }
    return json_pack("{s:o, s:o}", "mape", mape, "deaths", rows);
}

json_t *fit_result_to_json(const FitFindings *findings) {
    json_t *result = json_object();
    stored_fit_write(&findings->fit, result);
    json_object_set_new(result, "errors", errors_to_json(&findings->errors));
    json_object_set_new(result, "literature_errors", errors_to_json(&findings->literature_errors));
    json_object_set_new(result, "backtest", backtest_to_json(findings));
    set_number(result, "seconds", findings->seconds);
    json_object_set_new(result, "warnings", notes_to_json(&findings->warnings));
    json_object_set_new(result, "observed", observed_to_json(findings));
    json_object_set_new(result, "trajectory", trajectory_to_json(findings, &findings->trajectory));
    json_object_set_new(result, "literature_trajectory",
                        trajectory_to_json(findings, &findings->literature));
    json_object_set_new(result, "intervals", intervals_to_json(findings));
    return result;
}
