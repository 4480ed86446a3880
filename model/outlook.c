#include "model/outlook.h"

#include "base/memory.h"
#include "model/bootstrap.h"

#include <math.h>
#include <stdlib.h>

/* A plan's patients add up, so the deaths that it averts centre this far into its horizon. The
 * start year's deaths centre half a year before the start. */
static const double EFFECT_CENTRE = 0.7;
static const double HALF_A_YEAR = 0.5;

static const double ASSUMED_YEARLY_DRIFT = 0.15; /* of the logarithm of the death rate */
static const double YEARLY_STALENESS = 0.07;     /* of the logarithm of a count from another year */
enum {
    LEAST_CHANGES = 4
};

static double log_death_rate(const Series *series, int year) {
    /* One more keeps a year without deaths out of the logarithm. */
    return log((series_deaths(series, year) + 1) / series_population(series, year));
}

/* How far the death rate moved over `lag` years, up to the start. The freedom is that of changes
 * that do not overlap. */
static Scatter changes_over(const OutlookBasis *basis, int lag) {
    const Series *series = basis->series;
    int count = 0;
    double squares = 0;
    for (size_t i = 0; i < series->count && series->rows[i].year <= basis->start->year; i++) {
        int year = series->rows[i].year;
        double change = log_death_rate(series, year) - log_death_rate(series, year - lag);
        if (!isnan(change)) {
            count++;
            squares += change * change;
        }
    }
    return (Scatter){.spread = count > 0 ? sqrt(squares / count) : 0, .freedom = count / lag};
}

/* From the longest lag that the series can tell, carried on as a random walk would be. */
static Scatter drift_of(const OutlookBasis *basis) {
    double years = EFFECT_CENTRE * basis->years + HALF_A_YEAR;
    for (int lag = (int)ceil(years); lag >= 1; lag--) {
        Scatter drift = changes_over(basis, lag);
        if (drift.freedom >= LEAST_CHANGES) {
            drift.spread *= sqrt(years / lag);
            return drift;
        }
    }
    return (Scatter){.spread = ASSUMED_YEARLY_DRIFT * sqrt(years), .freedom = LEAST_CHANGES};
}

/* A count's own noise, from the steps between neighbouring counts. Its distance from the fitted
 * trajectory would not do: that is mostly the model's error, which starting from the count avoids.
 */
static Scatter noise_of_counts(const Series *series, Compartment compartment) {
    Scatter noise = {0};
    double variances = 0;
    for (size_t i = 0; i < series->count; i++) {
        int year = series->rows[i].year;
        double step = log(series_share(series, compartment, year) /
                          series_share(series, compartment, year - 1));
        if (isfinite(step)) {
            variances += step * step / 2;
            noise.freedom++;
        }
    }
    for (; noise.freedom < LEAST_CHANGES; noise.freedom++) {
        variances += ASSUMED_SPREAD * ASSUMED_SPREAD;
    }
    noise.spread = sqrt(variances / noise.freedom);
    return noise;
}

static Scatter start_scatter(const OutlookBasis *basis, Compartment compartment) {
    const Start *start = basis->start;
    if (start->sources[compartment] != START_OBSERVED) {
        bool given = start->sources[compartment] == START_GIVEN;
        return (Scatter){.spread = given ? 0 : BETWEEN_STATES_SPREAD, .freedom = LEAST_CHANGES};
    }
    Scatter noise = noise_of_counts(basis->series, compartment);
    double years_old = abs(start->year - start->source_years[compartment]);
    noise.spread = hypot(noise.spread, YEARLY_STALENESS * sqrt(years_old));
    return noise;
}

static double draw_factor(const Scatter *scatter, Random *random) {
    double spread = scatter_draw_spread(scatter, random);
    return exp(spread * random_normal(random));
}

/* Whoever a compartment gains or loses is susceptible, so the population stays as it is. */
static Start draw_start(const Start *given, const Scatter *scatters, Random *random) {
    Start start = *given;
    double *susceptible = &start.people.of[SUSCEPTIBLE];
    for (Compartment c = PRESCRIBED; c < CUMULATIVE_DEATHS; c++) {
        double gained = start.people.of[c] * (draw_factor(&scatters[c], random) - 1);
        gained = fmin(gained, *susceptible);
        start.people.of[c] += gained;
        *susceptible -= gained;
    }
    return start;
}

static void fill_draws(const OutlookBasis *basis, const Course *courses, size_t count,
                       Random *random, Outlook *draws) {
    Scatter drift = drift_of(basis);
    Scatter scatters[COMPARTMENT_COUNT] = {0};
    for (Compartment c = PRESCRIBED; c < CUMULATIVE_DEATHS; c++) {
        scatters[c] = start_scatter(basis, c);
    }
    for (size_t i = 0; i < count; i++) {
        Start start = draw_start(basis->start, scatters, random);
        const Rates *fitted =
            basis->fit != NULL ? &courses[i].eras[courses[i].breakpoints.count] : &MEDIAN_RATES;
        Rates rates = start_anchor(&start, fitted, &basis->given);
        rates.of[RATE_MU] *= draw_factor(&drift, random);
        draws[i] = (Outlook){rates_overridden(&rates, &basis->given), start.people};
    }
}

bool outlook_draw(const OutlookBasis *basis, const IntervalSettings *settings,
                  const Monitor *monitor, Outlook *draws, Error *error) {
    size_t count = (size_t)settings->draws;
    Course *courses = allocate(count, sizeof *courses);
    Random random = {(uint64_t)settings->seed};
    bool drawn =
        basis->fit == NULL || bootstrap_draw(basis->fit, count, &random, monitor, courses, error);
    if (drawn) {
        fill_draws(basis, courses, count, &random, draws);
    }
    free(courses);
    return drawn;
}
