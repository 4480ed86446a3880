/* The request of POST /v1/fits. */
#ifndef HAVEN_SERVER_FITS_REQUEST_H
#define HAVEN_SERVER_FITS_REQUEST_H

#include "formats/settings/settings.h"
#include "model/fit.h"

typedef struct {
    bool on;
    int draws;
    int seed;
    double level;
} BootstrapRequest;

typedef struct {
    const char *region;
    int first_year;
    int last_year; /* the years held out included */
    Rates fixed;
    SettingList breakpoints;    /* of int, or the word "auto" */
    SettingList changing_rates; /* of Rate */
    SettingList holdout_years;  /* of int: a single one is how many, a list is which */
    BootstrapRequest bootstrap;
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

#endif
