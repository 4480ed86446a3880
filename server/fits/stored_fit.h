/* What another job needs from a finished fit job. */
#ifndef HAVEN_SERVER_FITS_STORED_FIT_H
#define HAVEN_SERVER_FITS_STORED_FIT_H

#include "model/fit.h"

#include <jansson.h>

/* Rebuilds the Fit from the job's `result`, without fitting again: fit->rates are the latest
 * rates, and the whole can go to outlook_draw(). */
bool stored_fit_read(const json_t *result, Fit *fit, Error *error);

#endif
