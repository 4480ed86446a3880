/* Fits the epidemic's rates to a region's yearly counts.
 *
 * The loss is the sum over observed cells of ((model - data) / m)², in shares of the population,
 * where m is the mean of that compartment's observed values. With the default settings this is
 * Luo and Stellato's fit. */
#ifndef HAVEN_MODEL_FIT_H
#define HAVEN_MODEL_FIT_H

#include "base/monitor.h"
#include "base/notes.h"
#include "model/reference.h"
#include "model/series.h"

enum {
    MAX_BREAKPOINTS = 6,
    MAX_RATE = 50, /* per year: people would stay a week. No fitted rate goes past it */
};

typedef struct {
    size_t count;
    int years[MAX_BREAKPOINTS]; /* rising; each is the first year under new rates */
} Breakpoints;

typedef struct {
    int first_year; /* NO_YEAR: the series' own */
    int last_year;  /* NO_YEAR: the series' own */
    Rates fixed;    /* NAN: fitted, or the default for alpha, gamma, delta and sigma */
    Breakpoints breakpoints;
    bool choose_breakpoints;         /* from the fitted years, in place of `breakpoints` */
    bool changes[FITTED_RATE_COUNT]; /* which rates change at a breakpoint: mu alone by default */
} FitSettings;

/* The paper's fit of the whole series. */
FitSettings fit_default_settings(void);

typedef enum {
    INITIAL_OBSERVED,
    INITIAL_BACK_CAST, /* from a later year, by the paper's rule for 1999 */
    INITIAL_ESTIMATED, /* along with the rates */
    INITIAL_MEDIAN,    /* the compartment is never observed */
    INITIAL_REMAINDER, /* the susceptible */
} InitialSource;

typedef enum {
    RATE_FITTED,
    RATE_UNIDENTIFIED, /* fitted, but very different values fit about as well */
    RATE_MEDIAN,       /* its compartment is never observed */
    RATE_FIXED,        /* by the settings, or by default */
} RateSource;

/* Everything that decides a trajectory. */
typedef struct {
    int first_year;
    Compartments initial; /* shares of the population in the first year */
    Breakpoints breakpoints;
    Rates eras[MAX_BREAKPOINTS + 1]; /* before the first breakpoint, and from each on */
} Course;

typedef struct {
    Rates rates; /* the latest era's, which a plan uses */
    double loss;
    Course course;
    RateSource rate_sources[RATE_COUNT];
    InitialSource initial_sources[COMPARTMENT_COUNT];
    FitSettings settings; /* with the years and the breakpoints as they were settled */
    Series data;          /* the years fitted, with back-cast counts filled in */
} Fit;

/* Errors name no field but `/first_year`, `/last_year` and `/breakpoints`. */
bool fit_series(const Series *series, const FitSettings *settings, const Monitor *monitor, Fit *fit,
                Notes *warnings, Error *error);

#endif
