#include "model/fit.h"

#include "base/memory.h"
#include "model/inputs.h"

#include <math.h>

static const char TOO_LITTLE_DATA[] = "too_little_data";

enum {
    BACK_CAST_YEAR = 1999
};

/* The paper's rule: the count of 1999 is that of a later year times a national ratio. */
static const struct {
    Compartment compartment;
    int year;
    double ratio;
} BACK_CASTS[] = {
    {PRESCRIBED, 2010, 1.0 / 4},
    {ILLICIT, 2016, 1.6 / 2.6},
    {OUD, 2016, 6.0 / 9},
    {IN_TREATMENT, 2000, 0.75},
};

/* A first cumulative count of under this many years' deaths began in its own year. */
static const double FRESH_COUNT_YEARS = 1.5;

FitSettings fit_default_settings(void) {
    return (FitSettings){.fixed = NO_RATES, .changes = {[RATE_MU] = true}};
}

static YearSpan span_with_counts(const Series *series, const FitSettings *settings) {
    YearSpan span = {NO_YEAR, NO_YEAR};
    for (size_t i = 0; i < series->count; i++) {
        const SeriesRow *row = &series->rows[i];
        bool wanted = row->year >= settings->first_year &&
                      (settings->last_year == NO_YEAR || row->year <= settings->last_year);
        if (wanted && series_row_has_counts(row)) {
            span.first = span.first == NO_YEAR ? row->year : span.first;
            span.last = row->year;
        }
    }
    return span;
}

static bool check_years(const Series *series, const FitSettings *settings, Error *error) {
    YearSpan whole = span_with_counts(series, &(FitSettings){0});
    if (whole.first == whole.last) {
        return FAIL(error, ERROR_INVALID, TOO_LITTLE_DATA,
                    "A fit needs counts from at least two years, and the region's series has %s. "
                    "Upload yearly overdose deaths and populations.",
                    whole.first == NO_YEAR ? "none" : "them from only one");
    }
    if (isnan(series_population(series, whole.first))) {
        return FAIL(error, ERROR_INVALID, TOO_LITTLE_DATA,
                    "A fit needs the region's population, and its series has none in any year.");
    }
    YearSpan span = span_with_counts(series, settings);
    if (span.first == span.last) {
        bool starts_late = settings->last_year == NO_YEAR || settings->first_year >= whole.last;
        return FAIL_AT_INPUT(error, starts_late ? INPUT_FIRST_YEAR : INPUT_LAST_YEAR,
                             "A fit needs counts from at least two years, and the years chosen "
                             "have %s. The series has counts from %d to %d.",
                             span.first == NO_YEAR ? "none" : "only one", whole.first, whole.last);
    }
    return true;
}

static bool take_data(const Series *series, Fit *fit, Error *error) {
    YearSpan span = span_with_counts(series, &fit->settings);
    fit->settings.first_year = span.first;
    fit->settings.last_year = span.last;
    fit->course.first_year = span.first;
    series_slice(series, span.first, span.last, &fit->data);
    for (size_t i = 0; i < fit->data.count; i++) {
        SeriesRow *row = &fit->data.rows[i];
        row->population = series_population(series, row->year);
        if (!series_check_total(row, row->population, error)) {
            return false;
        }
    }
    return true;
}

static void back_cast(Fit *fit) {
    SeriesRow *first = &fit->data.rows[0];
    for (size_t i = 0; first->year == BACK_CAST_YEAR && i < COUNT_OF(BACK_CASTS); i++) {
        Compartment compartment = BACK_CASTS[i].compartment;
        double later = series_count(&fit->data, compartment, BACK_CASTS[i].year);
        if (isnan(first->people.of[compartment]) && !isnan(later)) {
            first->people.of[compartment] = later * BACK_CASTS[i].ratio;
            fit->initial_sources[compartment] = INITIAL_BACK_CAST;
        }
    }
}

/* Whether the cumulative count starts from zero in `year`, and so leaves out the deaths that the
 * model has before it. No initial value could make up for that. */
static bool death_count_begins(const Series *data, int year) {
    double count = series_count(data, CUMULATIVE_DEATHS, year);
    double own_year = series_deaths(data, year);
    if (!isnan(own_year)) {
        return count <= own_year;
    }
    int next = series_first_observed(data, CUMULATIVE_DEATHS, year + 1);
    double yearly = (series_count(data, CUMULATIVE_DEATHS, next) - count) / (next - year);
    return next == NO_YEAR || count < FRESH_COUNT_YEARS * yearly;
}

static void settle_initial(Fit *fit, Compartment compartment) {
    Course *course = &fit->course;
    int year = series_first_observed(&fit->data, compartment, course->first_year);
    double *share = &course->initial.of[compartment];
    InitialSource *source = &fit->initial_sources[compartment];
    if (year == course->first_year) {
        *share = series_share(&fit->data, compartment, year);
    } else if (year == NO_YEAR) {
        *share = MEDIAN_SHARES.of[compartment];
        *source = INITIAL_MEDIAN;
    } else if (compartment == CUMULATIVE_DEATHS && year > course->first_year + 1 &&
               death_count_begins(&fit->data, year)) {
        course->deaths_counted_from = year;
        *source = INITIAL_UNCOUNTED;
    } else {
        *share = series_share(&fit->data, compartment, year);
        *source = INITIAL_ESTIMATED;
    }
}

/* A count in the first year alone is the initial state, and says nothing of a rate. */
static bool is_counted_later(const Fit *fit, Compartment compartment) {
    return series_observed_span(&fit->data, compartment).last > fit->course.first_year;
}

Compartment fit_missing_witness(const Fit *fit, Rate rate) {
    if (!is_counted_later(fit, RATE_WITNESSES[rate])) {
        return RATE_WITNESSES[rate];
    }
    /* With no count to hold it back, phi would explain every rise in deaths by a disorder that
     * grows without end, and a plan would carry that growth on. */
    return rate == RATE_PHI && !is_counted_later(fit, OUD) ? OUD : COMPARTMENT_COUNT;
}

static void settle_rates(Fit *fit) {
    fit->rates = rates_overridden(&MEDIAN_RATES, &fit->settings.fixed);
    for (Rate rate = 0; rate < RATE_COUNT; rate++) {
        if (rate >= (Rate)FITTED_RATE_COUNT || !isnan(fit->settings.fixed.of[rate])) {
            fit->rate_sources[rate] = RATE_FIXED;
        } else {
            bool is_witnessed = fit_missing_witness(fit, rate) == COMPARTMENT_COUNT;
            fit->rate_sources[rate] = is_witnessed ? RATE_FITTED : RATE_MEDIAN;
        }
    }
    fit->course.eras[0] = fit->rates;
}

static bool check_breakpoint(const Fit *fit, Rate rate, int year, Error *error) {
    YearSpan seen = series_observed_span(&fit->data, RATE_WITNESSES[rate]);
    int earliest = (seen.first > fit->course.first_year ? seen.first : seen.first + 1) + 1;
    if (year < earliest || year > seen.last) {
        return FAIL_AT_INPUT(error, INPUT_BREAKPOINTS,
                             "%s cannot change in %d: it needs counts of %s under both the old "
                             "rate and the new, and the years fitted have them from %d to %d.",
                             FLOWS[rate].name, year, COMPARTMENT_PHRASES[RATE_WITNESSES[rate]],
                             seen.first, seen.last);
    }
    return true;
}

static bool check_breakpoints(const Fit *fit, Error *error) {
    const Breakpoints *breakpoints = &fit->settings.breakpoints;
    bool any_changes = false;
    for (Rate rate = 0; rate < (Rate)FITTED_RATE_COUNT; rate++) {
        if (!fit_changes_rate(fit, rate)) {
            continue;
        }
        any_changes = true;
        for (size_t i = 0; i < breakpoints->count; i++) {
            if (!check_breakpoint(fit, rate, breakpoints->years[i], error)) {
                return false;
            }
        }
    }
    for (size_t i = 1; i < breakpoints->count; i++) {
        if (breakpoints->years[i] <= breakpoints->years[i - 1]) {
            return FAIL_AT_INPUT(error, INPUT_BREAKPOINTS,
                                 "Breakpoints must rise, and %d follows %d.", breakpoints->years[i],
                                 breakpoints->years[i - 1]);
        }
    }
    if (!any_changes && (breakpoints->count > 0 || fit->settings.choose_breakpoints)) {
        return FAIL_AT_INPUT(error, INPUT_BREAKPOINTS,
                             "No rate can change at a breakpoint: those chosen are fixed, or the "
                             "series has no counts that would identify them.");
    }
    return true;
}

bool fit_prepare(const Series *series, const FitSettings *settings, Fit *fit, Error *error) {
    *fit = (Fit){.settings = *settings, .initial_sources = {[SUSCEPTIBLE] = INITIAL_REMAINDER}};
    if (settings->choose_breakpoints) {
        fit->settings.breakpoints.count = 0;
    }
    if (!check_years(series, settings, error) || !take_data(series, fit, error)) {
        return false;
    }
    back_cast(fit);
    for (Compartment c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        settle_initial(fit, c);
    }
    course_fill_susceptible(&fit->course);
    settle_rates(fit);
    return series_check_total(&fit->data.rows[0], fit->data.rows[0].population, error) &&
           check_breakpoints(fit, error);
}
