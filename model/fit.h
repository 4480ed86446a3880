/* Fits the epidemic's rates to a region's yearly counts.
 *
 * The loss is the sum over observed cells of ((model - data) / m)², in shares of the population,
 * where m is the mean of that compartment's observed values. With the default settings this is
 * Luo and Stellato's fit. */
#ifndef HAVEN_MODEL_FIT_H
#define HAVEN_MODEL_FIT_H

#include "base/monitor.h"
#include "base/notes.h"
#include "model/prepare.h"

/* Errors blame no input but the first year, the last year and the breakpoints. */
bool fit_series(const Series *series, const FitSettings *settings, const Monitor *monitor, Fit *fit,
                Notes *warnings, Error *error);

#endif
