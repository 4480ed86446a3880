#include "tests/model/simulate.h"

#include <math.h>
#include <stdlib.h>

enum {
    STEPS_PER_YEAR = 200
};

Course typical_course(void) {
    return (Course){
        .first_year = SIMULATED_FIRST_YEAR,
        .initial = {{0.97098, 0.02, 0.002, 0.0065, 0.0005, 0.00002}},
        .eras = {{{0.06, 2.5, 0.004, 0.14, 0.008, 0.15, 0.00744, 0.1, 0.9}}},
    };
}

Course with_mu_from(Course course, int year, double mu) {
    size_t era = ++course.breakpoints.count;
    course.breakpoints.years[era - 1] = year;
    course.eras[era] = course.eras[era - 1];
    course.eras[era].of[RATE_MU] = mu;
    return course;
}

static Compartments slope(const Rates *rates, const Compartments *state) {
    const double *k = rates->of;
    double s = state->of[SUSCEPTIBLE];
    double p = state->of[PRESCRIBED];
    double i = state->of[ILLICIT];
    double a = state->of[OUD];
    double r = state->of[IN_TREATMENT];
    return (Compartments){{
        -k[RATE_ALPHA] * s + k[RATE_EPSILON] * p + k[RATE_DELTA] * r,
        k[RATE_ALPHA] * s - (k[RATE_EPSILON] + k[RATE_GAMMA] + k[RATE_BETA]) * p,
        k[RATE_BETA] * p - k[RATE_PHI] * i,
        k[RATE_GAMMA] * p + k[RATE_PHI] * i + k[RATE_SIGMA] * r - (k[RATE_ZETA] + k[RATE_MU]) * a,
        k[RATE_ZETA] * a - (k[RATE_DELTA] + k[RATE_SIGMA]) * r,
        k[RATE_MU] * a,
    }};
}

static Compartments moved(Compartments state, Compartments by, double years) {
    for (int c = 0; c < COMPARTMENT_COUNT; c++) {
        state.of[c] += years * by.of[c];
    }
    return state;
}

Compartments simulate_years(const Rates *rates, Compartments state, double years) {
    int steps = (int)ceil(years * STEPS_PER_YEAR);
    double h = years / steps;
    for (int step = 0; step < steps; step++) {
        Compartments k1 = slope(rates, &state);
        Compartments probe = moved(state, k1, h / 2);
        Compartments k2 = slope(rates, &probe);
        probe = moved(state, k2, h / 2);
        Compartments k3 = slope(rates, &probe);
        probe = moved(state, k3, h);
        Compartments k4 = slope(rates, &probe);
        state = moved(moved(moved(moved(state, k1, h / 6), k2, h / 3), k3, h / 3), k4, h / 6);
    }
    return state;
}

Series simulate_series(const Course *course, size_t years) {
    Series series = {0};
    Compartments state = course->initial;
    size_t era = 0;
    for (size_t step = 0; step < years; step++) {
        SeriesRow row = series_blank_row(course->first_year + (int)step);
        if (era < course->breakpoints.count && course->breakpoints.years[era] == row.year) {
            era++;
        }
        if (step > 0) {
            state = simulate_years(&course->eras[era], state, 1);
        }
        row.population = SIMULATED_POPULATION;
        row.people = compartments_scaled(&state, SIMULATED_POPULATION);
        if (!series_append(&series, &row, &(Error){0})) {
            abort();
        }
    }
    return series;
}

/* The sum of twelve uniform numbers is normal enough. */
double simulate_normal(Random *random) {
    double sum = 0;
    for (int i = 0; i < 12; i++) {
        sum += random_between(random, -0.5, 0.5);
    }
    return sum;
}

void add_noise(Series *series, double spread, double persistence, Random *random) {
    for (Compartment c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        double error = simulate_normal(random);
        double exact_before = 0;
        double noisy_before = 0;
        for (size_t step = 0; step < series->count; step++) {
            double *count = &series->rows[step].people.of[c];
            double exact = *count;
            *count = noisy_before + (exact - exact_before) * exp(spread * (error - spread / 2));
            if (c == CUMULATIVE_DEATHS) {
                exact_before = exact;
                noisy_before = *count;
            }
            error =
                persistence * error + sqrt(1 - persistence * persistence) * simulate_normal(random);
        }
    }
}

void blank(Series *series, Compartment compartment, int first, int last) {
    for (size_t step = 0; step < series->count; step++) {
        SeriesRow *row = &series->rows[step];
        if (row->year >= first && row->year <= last) {
            row->people.of[compartment] = NAN;
        }
    }
}

void blank_like_the_study(Series *series) {
    int first = series->rows[0].year;
    int last = series->rows[series->count - 1].year;
    blank(series, PRESCRIBED, first + 1, first + 6);
    blank(series, ILLICIT, first + 1, last - 4);
    blank(series, OUD, first + 1, last - 4);
}
