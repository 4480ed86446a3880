/* Fits the epidemic's rates to a region's yearly counts.
 *
 * The loss is the sum over observed cells of ((model - data) / m)², in shares of the population,
 * where m is the mean of that compartment's observed values. With the default settings this is
 * Luo and Stellato's fit. */
#ifndef HAVEN_MODEL_FIT_H
#define HAVEN_MODEL_FIT_H

#include "base/monitor.h"
#include "base/notes.h"
#include "model/course.h"

enum {
    MAX_RATE = 50 /* per year: people would stay a week. No fitted rate goes past it */
};

typedef struct {
    int first_year; /* NO_YEAR: the series' own */
    int last_year;  /* NO_YEAR: the series' own */
    Rates fixed;    /* NAN: fitted, or the default for alpha, gamma, delta and sigma */
    Breakpoints breakpoints;
    bool choose_breakpoints;         /* from the fitted years, in place of `breakpoints` */
    bool changes[FITTED_RATE_COUNT]; /* which rates change at a breakpoint: mu alone by default */
} FitSettings;

typedef enum {
    INITIAL_OBSERVED,
    INITIAL_BACK_CAST, /* from a later year, by the paper's rule for 1999 */
    INITIAL_ESTIMATED, /* along with the rates */
    INITIAL_MEDIAN,    /* the compartment is never observed */
    INITIAL_REMAINDER, /* the susceptible */
    INITIAL_UNCOUNTED, /* deaths are 0 until their count begins */
} InitialSource;

typedef enum {
    RATE_FITTED,
    RATE_UNIDENTIFIED, /* fitted, but very different values fit about as well */
    RATE_MEDIAN,       /* its compartment is never observed */
    RATE_FIXED,        /* by the settings, or by default */
} RateSource;

typedef struct {
    Rates rates; /* the latest era's, which a plan uses */
    double loss;
    Course course;
    Trajectory trajectory; /* over the years fitted, from CVODES, as the loss is */
    RateSource rate_sources[RATE_COUNT];
    InitialSource initial_sources[COMPARTMENT_COUNT];
    FitSettings settings; /* with the years and the breakpoints as they were settled */
    Series data;          /* the years fitted, with back-cast counts filled in */
} Fit;

static inline bool fit_moves_rate(const Fit *fit, Rate rate) {
    return fit->rate_sources[rate] == RATE_FITTED || fit->rate_sources[rate] == RATE_UNIDENTIFIED;
}

/* For the first FITTED_RATE_COUNT rates. */
static inline bool fit_changes_rate(const Fit *fit, Rate rate) {
    return fit->settings.changes[rate] && fit_moves_rate(fit, rate);
}

/* Errors blame no input but the first year, the last year and the breakpoints. `warnings` may be
 * NULL. */
bool fit_series(const Series *series, const FitSettings *settings, const Monitor *monitor, Fit *fit,
                Notes *warnings, Error *error);

/* prepare.c: from a series and settings to what a search needs: the years, the first year's state,
 * and which rates are left to find. */

/* The paper's fit of the whole series. */
FitSettings fit_default_settings(void);

/* All of fit_series() but the search, so it is quick. It refuses whatever that would refuse, and
 * settles fit->settings, fit->data and the sources. */
bool fit_prepare(const Series *series, const FitSettings *settings, Fit *fit, Error *error);

/* A compartment whose counts one of the first FITTED_RATE_COUNT rates needs and the years fitted
 * lack; COMPARTMENT_COUNT if there is none. */
Compartment fit_missing_witness(const Fit *fit, Rate rate);

/* accuracy.c: how far a trajectory lies from the counts, as the paper measures it. */

/* Over each compartment's observed years, the first included. NAN where there are none. */
typedef struct {
    Compartments mape;  /* percent of the count; a count of 0 is left out */
    Compartments pmape; /* percent of the population */
} Accuracy;

/* The trajectory starts in the first year of `data`, and is at least as long. */
Accuracy accuracy_of(const Series *data, const Trajectory *trajectory);

/* The yardstick: the fit's initial state under the literature's rates. Alpha, gamma, delta and
 * sigma stay the fit's. */
Course literature_course(const Fit *fit);

#endif
