#include "formats/fits/fits.h"

#include "model/backtest.h"
#include "model/interval.h"
#include "plan/settings/rows.h"

#include <math.h>
#include <stdlib.h>

enum {
    MIN_YEAR = 1000,
    MAX_YEAR = 9999,
};

#define YEAR_RANGE .min = MIN_YEAR, .max = MAX_YEAR

static const char *const AUTO[] = {"auto", NULL};
static const char *const FITTED_RATE_NAMES[] = {"phi", "epsilon", "beta", "zeta", "mu", NULL};

static const Setting YEAR_ITEM = {.type = SETTING_INTEGER, YEAR_RANGE};
static const Setting RATE_ITEM = {.type = SETTING_CHOICE, .words = FITTED_RATE_NAMES};
static const Setting HOLDOUT_ITEM = {.type = SETTING_INTEGER, .max = MAX_YEAR};

static const Setting FIT_SETTINGS[] = {
    {SETTING(FitRequest, region), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(FitRequest, first_year), SETTING_INTEGER, SETTING_OPTIONAL, YEAR_RANGE},
    {SETTING(FitRequest, last_year), SETTING_INTEGER, SETTING_OPTIONAL, YEAR_RANGE},
    {SETTING(FitRequest, fixed), SETTING_OBJECT, .fields = PARAMETER_FIELDS},
    {SETTING(FitRequest, breakpoints), SETTING_LIST, .max = MAX_BREAKPOINTS, .words = AUTO,
     .item = &YEAR_ITEM, .item_size = sizeof(int)},
    {SETTING(FitRequest, changing_rates), SETTING_LIST, SETTING_OPTIONAL, .min = 1,
     .max = FITTED_RATE_COUNT, .item = &RATE_ITEM, .item_size = sizeof(int)},
    {SETTING(FitRequest, holdout_years), SETTING_LIST, SETTING_OPTIONAL, .max = MAX_HOLDOUT_YEARS,
     .item = &HOLDOUT_ITEM, .item_size = sizeof(int), .single_allowed = true},
    {SETTING(FitRequest, bootstrap), SETTING_SWITCH, .fallback = true, .fields = INTERVAL_FIELDS},
    {0},
};

static int ascending(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

static void sort_years(SettingList *years) {
    if (years->count > 1) {
        qsort(years->items, years->count, sizeof(int), ascending);
    }
}

static void default_list(SettingList *list, int item, Arena *arena) {
    if (!list->given) {
        list->items = arena_copy(arena, &item, 1, sizeof item);
        list->count = 1;
    }
}

bool fit_request_decode(const json_t *fields, Arena *arena, FitRequest *request, Error *error) {
    if (!settings_decode(fields, &(SettingGroup){FIT_SETTINGS, request}, 1, arena, error)) {
        return false;
    }
    sort_years(&request->breakpoints);
    sort_years(&request->holdout_years);
    default_list(&request->changing_rates, RATE_MU, arena);
    default_list(&request->holdout_years, 0, arena);
    request->holdout_years.single |= !request->holdout_years.given;
    for (int rate = FITTED_RATE_COUNT; rate < RATE_COUNT; rate++) {
        if (isnan(request->fixed.of[rate])) {
            request->fixed.of[rate] = LITERATURE_RATES.of[rate];
        }
    }
    return true;
}

static int year_or_none(int year) {
    return year == SETTING_UNSET ? NO_YEAR : year;
}

static FitSettings settings_of(const FitRequest *request) {
    FitSettings settings = {
        .first_year = year_or_none(request->first_year),
        .last_year = year_or_none(request->last_year),
        .fixed = request->fixed,
        .breakpoints.count = request->breakpoints.count,
        .choose_breakpoints = request->breakpoints.word != NULL,
    };
    const int *years = request->breakpoints.items;
    for (size_t i = 0; i < request->breakpoints.count; i++) {
        settings.breakpoints.years[i] = years[i];
    }
    const int *rates = request->changing_rates.items;
    for (size_t i = 0; i < request->changing_rates.count; i++) {
        settings.changes[rates[i]] = true;
    }
    return settings;
}

/* `deaths` are the years with death counts, between the request's first and last. */
static bool read_held_out(const SettingList *holdout, YearSpan deaths, YearSpan *held_out,
                          Error *error) {
    const int *items = holdout->items;
    if (holdout->single && items[0] > MAX_HOLDOUT_YEARS) {
        return FAIL_AT_FIELD(error, "/holdout_years",
                             "\"holdout_years\" is how many of the last years to hold out, at most "
                             "%d, or a list of them such as [2017, 2018, 2019].",
                             MAX_HOLDOUT_YEARS);
    }
    if (deaths.first == NO_YEAR) {
        return FAIL_AT_FIELD(error, "/holdout_years",
                             "A backtest needs overdose deaths, and the series has none in the "
                             "years chosen.");
    }
    for (size_t i = 1; i < holdout->count; i++) {
        if (items[i] != items[i - 1] + 1) {
            return FAIL_AT_FIELD(error, "/holdout_years",
                                 "The years held out must follow one another, and %d follows %d.",
                                 items[i], items[i - 1]);
        }
    }
    *held_out = holdout->single ? (YearSpan){deaths.last - items[0] + 1, deaths.last}
                                : (YearSpan){items[0], items[holdout->count - 1]};
    if (held_out->first <= deaths.first + 1 || held_out->last > deaths.last) {
        return FAIL_AT_FIELD(error, "/holdout_years",
                             "The years %d to %d cannot be held out. They need counts of deaths, "
                             "as do two years before them, and the years chosen have those from "
                             "%d to %d.",
                             held_out->first, held_out->last, deaths.first, deaths.last);
    }
    return true;
}

static bool settle_held_out(const SettingList *holdout, const Fit *whole, FitOrder *order,
                            Error *error) {
    if (holdout->count == 0 || (holdout->single && *(const int *)holdout->items == 0)) {
        return true;
    }
    YearSpan deaths = series_observed_span(&whole->data, CUMULATIVE_DEATHS);
    if (!read_held_out(holdout, deaths, &order->held_out, error)) {
        return false;
    }
    order->settings.last_year = order->held_out.first - 1;
    return true;
}

bool fit_request_settle(const FitRequest *request, const Series *series, FitOrder *order,
                        Error *error) {
    *order = (FitOrder){.settings = settings_of(request)};
    Fit fit;
    if (!fit_prepare(series, &order->settings, &fit, error) ||
        !settle_held_out(&request->holdout_years, &fit, order, error) ||
        !fit_prepare(series, &order->settings, &fit, error)) {
        return false;
    }
    order->settings = fit.settings;
    return true;
}

json_t *fit_request_echo(const FitRequest *request, const FitOrder *order) {
    bool backtest = order->held_out.last != NO_YEAR;
    FitRequest filled = *request;
    filled.first_year = order->settings.first_year;
    filled.last_year = backtest ? order->held_out.last : order->settings.last_year;
    json_t *echo = json_object();
    settings_echo(FIT_SETTINGS, &filled, echo);
    return echo;
}
