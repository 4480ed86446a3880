/* A fit's settings and what it has found, which its steps share. */
#ifndef HAVEN_MODEL_FIT_STATE_H
#define HAVEN_MODEL_FIT_STATE_H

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

#endif
