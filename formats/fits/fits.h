/* A fit job's request and result. docs/fitting.md describes each field. */
#ifndef HAVEN_FORMATS_FITS_FITS_H
#define HAVEN_FORMATS_FITS_FITS_H

#include "formats/settings/settings.h"
#include "model/backtest.h"
#include "model/bootstrap.h"

typedef struct {
    const char *region;
    int first_year;
    int last_year; /* the years held out included */
    Rates fixed;
    SettingList breakpoints;    /* of int, or the word "auto" */
    SettingList changing_rates; /* of Rate */
    SettingList holdout_years;  /* of int: a single one is how many, a list is which */
    IntervalSettings bootstrap;
} FitRequest;

bool fit_request_decode(const json_t *fields, Arena *arena, FitRequest *request, Error *error);

/* What a request comes to for one series. */
typedef struct {
    FitSettings settings;
    YearSpan held_out; /* NO_YEAR without a backtest */
} FitOrder;

/* Refuses whatever the fit would refuse. */
bool fit_request_settle(const FitRequest *request, const Series *series, FitOrder *order,
                        Error *error);

/* The request with every default filled in. */
json_t *fit_request_echo(const FitRequest *request, const FitOrder *order);

/* Everything that a fit job works out. */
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

json_t *fit_result_to_json(const FitFindings *findings);

/* Sets the members of `result` for all of the fit but its data, which is in `observed`. */
void stored_fit_write(const Fit *fit, json_t *result);

/* Rebuilds the Fit from the job's `result`, without fitting again: fit->rates are the latest
 * rates, and the whole can go to outlook_draw(). */
bool stored_fit_read(const json_t *result, Fit *fit, Error *error);

#endif
