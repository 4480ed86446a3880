/* The job that fits the epidemic model. */
#ifndef HAVEN_SERVER_FITS_KIND_H
#define HAVEN_SERVER_FITS_KIND_H

#include "server/jobs/kind.h"

extern const JobKind FIT_KIND;

#endif
