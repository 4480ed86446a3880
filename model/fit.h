/* Fits the epidemic's rates to a region's yearly counts.
 *
 * The loss is the sum over observed cells of ((model - data) / m)², in shares of the population,
 * where m is the mean of that compartment's observed values. With the default settings this is
 * Luo and Stellato's fit. */
#ifndef HAVEN_MODEL_FIT_H
#define HAVEN_MODEL_FIT_H

#include "base/monitor.h"
#include "base/notes.h"
#include "model/fit_state.h"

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
