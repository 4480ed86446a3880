/* The part of a fit job's result that is the Fit itself, written and read back. */
#ifndef HAVEN_SERVER_FITS_STORED_FIT_H
#define HAVEN_SERVER_FITS_STORED_FIT_H

#include "model/fit.h"

#include <jansson.h>

/* Sets the members of `result` for all of the fit but its data, which is in `observed`. */
void stored_fit_write(const Fit *fit, json_t *result);

/* Rebuilds the Fit from the job's `result`, without fitting again: fit->rates are the latest
 * rates, and the whole can go to outlook_draw(). */
bool stored_fit_read(const json_t *result, Fit *fit, Error *error);

#endif
