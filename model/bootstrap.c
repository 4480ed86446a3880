#include "model/bootstrap.h"

#include "base/memory.h"
#include "model/steps.h"

#include <math.h>
#include <stdlib.h>

static void redraw_living(const Fit *fit, Compartment compartment, const double *factors,
                          Series *data) {
    for (size_t step = 0; step < data->count; step++) {
        SeriesRow *row = &data->rows[step];
        if (!isnan(row->people.of[compartment])) {
            double share = fit->trajectory.shares[step].of[compartment] * factors[step];
            row->people.of[compartment] = share * row->population;
        }
    }
}

static void redraw_deaths(const Fit *fit, const double *factors, Series *data) {
    double cumulative = fit->course.initial.of[CUMULATIVE_DEATHS];
    for (size_t step = 1; step < data->count; step++) {
        SeriesRow *row = &data->rows[step];
        double yearly = trajectory_deaths(&fit->trajectory, step) * factors[step];
        cumulative += yearly;
        if (!isnan(series_deaths(&fit->data, row->year))) {
            row->deaths = yearly * row->population;
        }
        if (!isnan(row->people.of[CUMULATIVE_DEATHS])) {
            row->people.of[CUMULATIVE_DEATHS] = cumulative * row->population;
        }
    }
}

static void redraw_series(const Fit *fit, const Scatter *scatters, Random *random, Series *data) {
    double factors[SERIES_MAX_YEARS];
    for (Compartment c = PRESCRIBED; c < CUMULATIVE_DEATHS; c++) {
        scatter_draw_errors(&scatters[c], random, data->count, factors);
        redraw_living(fit, c, factors, data);
    }
    scatter_draw_errors(&scatters[CUMULATIVE_DEATHS], random, data->count, factors);
    redraw_deaths(fit, factors, data);
}

static void redraw_initial(const Fit *fit, const Series *data, Random *random, Course *course) {
    for (Compartment c = PRESCRIBED; c < CUMULATIVE_DEATHS; c++) {
        if (fit->initial_sources[c] == INITIAL_MEDIAN) {
            course->initial.of[c] *= exp(BETWEEN_STATES_SPREAD * random_normal(random));
        } else if (fit->initial_sources[c] != INITIAL_ESTIMATED) {
            course->initial.of[c] = fmin(1, series_share(data, c, course->first_year));
        }
    }
    course_fill_susceptible(course);
}

bool bootstrap_draw(const Fit *fit, size_t count, Random *random, const Monitor *monitor,
                    Course *draws, Error *error) {
    Scatter scatters[COMPARTMENT_COUNT] = {[CUMULATIVE_DEATHS] = scatter_of(fit, YEARLY_DEATHS)};
    for (Compartment c = PRESCRIBED; c < CUMULATIVE_DEATHS; c++) {
        scatters[c] = scatter_of(fit, (int)c);
    }
    Series data = fit->data;
    Targets targets;
    FitSearch search = search_for(fit, fit->course.breakpoints.count, &targets);
    for (size_t i = 0; i < count; i++) {
        if (!monitor_keep_going(monitor, NULL)) {
            return FAIL(error, ERROR_CANCELLED, "cancelled", "The bootstrap was cancelled.");
        }
        redraw_series(fit, scatters, random, &data);
        fit_targets(fit, &data, &targets);
        draws[i] = fit->course;
        redraw_initial(fit, &data, random, &draws[i]);
        search_descend(&search, ROUGH_TOLERANCE, &draws[i]);
    }
    return true;
}

typedef struct {
    const Course *draws;
    size_t count;
    double level;
    double *values; /* room for every draw's value in every year */
} Sample;

static Interval interval_around(const Sample *sample, double *values, double own) {
    Interval interval = interval_of(values, sample->count, sample->level);
    return (Interval){fmin(interval.low, own), fmax(interval.high, own)};
}

static Interval rate_interval(const Sample *sample, const Fit *fit, size_t era, Rate rate) {
    if (!fit_moves_rate(fit, rate)) {
        return (Interval){NAN, NAN};
    }
    for (size_t i = 0; i < sample->count; i++) {
        sample->values[i] = sample->draws[i].eras[era].of[rate];
    }
    return interval_around(sample, sample->values, fit->course.eras[era].of[rate]);
}

static void fill_band(const Sample *sample, const Trajectory *own, int quantity,
                      FitIntervals *intervals) {
    size_t first = quantity == YEARLY_DEATHS ? 1 : 0;
    for (size_t i = 0; i < sample->count; i++) {
        Trajectory drawn;
        course_propagate(&sample->draws[i], own->count, &drawn);
        for (size_t step = first; step < own->count; step++) {
            sample->values[step * sample->count + i] = modelled_share(&drawn, quantity, step);
        }
    }
    intervals->shares[0][quantity] = (Interval){NAN, NAN};
    for (size_t step = first; step < own->count; step++) {
        intervals->shares[step][quantity] = interval_around(
            sample, &sample->values[step * sample->count], modelled_share(own, quantity, step));
    }
}

static void fill_intervals(const Sample *sample, const Fit *fit, const Trajectory *trajectory,
                           FitIntervals *intervals) {
    for (size_t era = 0; era <= fit->course.breakpoints.count; era++) {
        for (Rate rate = 0; rate < RATE_COUNT; rate++) {
            intervals->rates[era][rate] = rate_interval(sample, fit, era, rate);
        }
    }
    for (int quantity = 0; quantity < QUANTITY_COUNT; quantity++) {
        fill_band(sample, trajectory, quantity, intervals);
    }
}

bool bootstrap_intervals(const Fit *fit, const Trajectory *trajectory,
                         const IntervalSettings *settings, const Monitor *monitor,
                         FitIntervals *intervals, Error *error) {
    size_t count = (size_t)settings->draws;
    Course *draws = allocate(count, sizeof *draws);
    double *values = allocate(count * trajectory->count, sizeof *values);
    Random random = {(uint64_t)settings->seed};
    bool drawn = bootstrap_draw(fit, count, &random, monitor, draws, error);
    if (drawn) {
        Sample sample = {draws, count, settings->level, values};
        fill_intervals(&sample, fit, trajectory, intervals);
    }
    free(values);
    free(draws);
    return drawn;
}
