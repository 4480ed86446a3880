/* Everything that a fit job works out. */
#ifndef HAVEN_SERVER_FITS_FINDINGS_H
#define HAVEN_SERVER_FITS_FINDINGS_H

#include "model/accuracy.h"
#include "model/backtest.h"
#include "model/bootstrap.h"
#include "server/fits/request.h"

typedef struct {
    FitRequest request;
    FitOrder order;
    Series series; /* the region's whole series */
    Fit fit;
    Trajectory trajectory; /* these two run on through the years held out */
    Trajectory literature;
    Accuracy errors;
    Accuracy literature_errors;
    double seconds;         /* for the above */
    FitIntervals intervals; /* if the request has a bootstrap */
    Backtest backtest;      /* if it holds years out */
    Notes warnings;
} FitFindings;

/* Fills the rest from the request, the order and the series. */
bool fit_findings_work_out(FitFindings *findings, const Monitor *monitor, Error *error);

#endif
