#include "model/steps.h"

#include "model/fit.h"

#include "base/text.h"
#include "model/fit.h"

#include <math.h>

/* The last year's modelled deaths may be off by this share without a warning. */
static const double TOLERATED_MISS = 0.25;
static const double NEAR_MAX_RATE = 0.9 * MAX_RATE;

static void warn_of_initial(const Fit *fit, Compartment compartment, Notes *warnings) {
    const SeriesRow *first = &fit->data.rows[0];
    const char *phrase = COMPARTMENT_PHRASES[compartment];
    Figure people = figure_count(fit->course.initial.of[compartment] * first->population);
    switch (fit->initial_sources[compartment]) {
    case INITIAL_BACK_CAST:
        notes_add(warnings, "initial_back_cast", NULL,
                  "The series has no count of %s in %d. The fit starts from %s, back-cast from a "
                  "later year by the paper's rule.",
                  phrase, first->year, people.text);
        break;
    case INITIAL_ESTIMATED:
        notes_add(warnings, "initial_estimated", NULL,
                  "The series has no count of %s in %d. The fit starts from %s, estimated along "
                  "with the rates.",
                  phrase, first->year, people.text);
        break;
    case INITIAL_MEDIAN:
        notes_add(warnings, "never_observed", NULL,
                  "The years fitted have no count of %s. The fit starts from %s%s.", phrase,
                  people.text,
                  compartment == CUMULATIVE_DEATHS
                      ? ""
                      : ", the median share of the population in the study's 42 states");
        break;
    case INITIAL_UNCOUNTED:
        notes_add(warnings, "deaths_counted_late", NULL,
                  "The count of deaths begins in %d, after the other counts. The fit's cumulative "
                  "deaths also leave out the years before it.",
                  fit->course.deaths_counted_from);
        break;
    case INITIAL_OBSERVED:
    case INITIAL_REMAINDER:
        break;
    }
}

static void warn_of_rate(const Fit *fit, Rate rate, Notes *warnings) {
    const Flow *flow = &FLOWS[rate];
    double value = fit->rates.of[rate];
    if (fit->rate_sources[rate] == RATE_MEDIAN) {
        notes_add(warnings, "rate_from_median", NULL,
                  "%s, the rate at which %s, cannot be fitted without counts of %s after %d. It "
                  "is set to %g, the median of the study's 42 states.",
                  flow->name, flow->meaning, COMPARTMENT_PHRASES[fit_missing_witness(fit, rate)],
                  fit->course.first_year, value);
    } else if (fit_moves_rate(fit, rate) && value > NEAR_MAX_RATE) {
        notes_add(warnings, "rate_at_limit", NULL,
                  "%s, the rate at which %s, ran up to its limit of %d a year. Check that the "
                  "counts of %s are in people, not in thousands or percent.",
                  flow->name, flow->meaning, MAX_RATE, COMPARTMENT_PHRASES[flow->from]);
    } else if (fit->rate_sources[rate] == RATE_UNIDENTIFIED) {
        notes_add(warnings, "rate_unidentified", NULL,
                  "The data does not pin down %s, the rate at which %s: values far from %.3g fit "
                  "about as well.",
                  flow->name, flow->meaning, value);
    } else if (fit_moves_rate(fit, rate) && value == 0) {
        notes_add(warnings, "rate_at_limit", NULL,
                  "%s, the rate at which %s, ran down to its limit of 0. The data does not pin "
                  "it down, but shows only that it is small.",
                  flow->name, flow->meaning);
    }
}

static void warn_of_recent_deaths(const Fit *fit, Notes *warnings) {
    int year = series_observed_span(&fit->data, CUMULATIVE_DEATHS).last;
    double observed = series_deaths(&fit->data, year);
    if (year <= fit->course.first_year || isnan(observed)) {
        return;
    }
    size_t step = (size_t)(year - fit->course.first_year);
    double modelled = trajectory_deaths(&fit->trajectory, step) * fit->data.rows[step].population;
    if (fabs(modelled - observed) > fmax(TOLERATED_MISS * observed, 2 * sqrt(observed + 1))) {
        notes_add(warnings, "misses_recent_deaths", NULL,
                  "These rates give %s deaths in %d, against %s observed. Breakpoints let the "
                  "death rate change, and a plan that starts from the latest year anchors it.",
                  figure_count(modelled).text, year, figure_count(observed).text);
    }
}

void caveats_of_fit(const Fit *fit, Notes *warnings) {
    for (Compartment c = PRESCRIBED; c < COMPARTMENT_COUNT; c++) {
        warn_of_initial(fit, c, warnings);
    }
    for (Rate rate = 0; rate < (Rate)FITTED_RATE_COUNT; rate++) {
        warn_of_rate(fit, rate, warnings);
    }
    warn_of_recent_deaths(fit, warnings);
    if (fit->settings.choose_breakpoints && fit->course.breakpoints.count == 0) {
        notes_add(warnings, "no_breakpoint_found", NULL,
                  "No breakpoint improves the fit by more than chance would, so the rates are "
                  "constant.");
    }
}
