/* A fit job's result. docs/fitting.md describes each field. */
#ifndef HAVEN_SERVER_FITS_RESULT_H
#define HAVEN_SERVER_FITS_RESULT_H

#include "server/fits/findings.h"

json_t *fit_result_to_json(const FitFindings *findings);

#endif
