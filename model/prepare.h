/* From a series and settings to what a search needs: the years, the first year's state, and which
 * rates are left to find. */
#ifndef HAVEN_MODEL_PREPARE_H
#define HAVEN_MODEL_PREPARE_H

#include "model/fit_state.h"

/* The paper's fit of the whole series. */
FitSettings fit_default_settings(void);

/* All of fit_series() but the search, so it is quick. It refuses whatever that would refuse, and
 * settles fit->settings, fit->data and the sources. */
bool fit_prepare(const Series *series, const FitSettings *settings, Fit *fit, Error *error);

/* A compartment whose counts one of the first FITTED_RATE_COUNT rates needs and the years fitted
 * lack; COMPARTMENT_COUNT if there is none. */
Compartment fit_missing_witness(const Fit *fit, Rate rate);

#endif
