#include "plan/settings/rows.h"

#include "model/epidemic.h"
#include "model/fit.h"
#include "model/interval.h"

#include <math.h>

#define RATE(symbol, rate)                                                                         \
    .name = (symbol), .offset = offsetof(Rates, of[rate]), OPTIONAL_NUMBER, .max = MAX_RATE,       \
    .unit = "a year",                                                                              \
    .blank = (int)(rate) < FITTED_RATE_COUNT ? "From the data" : "From the literature"
#define PEOPLE(symbol, compartment)                                                                \
    .name = (symbol), .offset = offsetof(Compartments, of[compartment]), OPTIONAL_NUMBER,          \
    .max = MAX_PEOPLE, .unit = "people", .blank = "From the data"

const char *const PRESET_NAMES[] = {"lives", "paper", NULL};
const char *const PRESET_LABELS[] = {"Most deaths averted", "The paper's problem", NULL};

const Setting AMOUNT_ITEM = {NUMBER, .max = MAX_DOLLARS};

const Setting PARAMETER_FIELDS[] = {
    {RATE("phi", RATE_PHI), .label = "Disorder after illicit use"},
    {RATE("epsilon", RATE_EPSILON), .label = "Ending a prescription"},
    {RATE("beta", RATE_BETA), .label = "Turning to illicit use"},
    {RATE("zeta", RATE_ZETA), .label = "Entering treatment"},
    {RATE("mu", RATE_MU), .label = "Dying of an overdose"},
    {RATE("alpha", RATE_ALPHA), .label = "Starting a prescription"},
    {RATE("gamma", RATE_GAMMA), .label = "Disorder after a prescription"},
    {RATE("delta", RATE_DELTA), .label = "Recovering in treatment"},
    {RATE("sigma", RATE_SIGMA), .label = "Relapsing from treatment"},
    {0},
};

const Setting INITIAL_STATE_FIELDS[] = {
    {PEOPLE("susceptible", SUSCEPTIBLE), .label = "Everyone else"},
    {PEOPLE("prescribed", PRESCRIBED), .label = "On prescribed opioids"},
    {PEOPLE("illicit", ILLICIT), .label = "Using illicit opioids"},
    {PEOPLE("oud", OUD), .label = "Opioid use disorder, untreated"},
    {PEOPLE("in_treatment", IN_TREATMENT), .label = "In treatment"},
    {PEOPLE("cumulative_deaths", CUMULATIVE_DEATHS), .label = "Overdose deaths, running total"},
    {0},
};

const Setting INTERVAL_FIELDS[] = {
    {SETTING(IntervalSettings, draws), SETTING_INTEGER, .min = MIN_DRAWS, .max = MAX_DRAWS,
     .fallback = DEFAULT_DRAWS, .label = "Random draws for the range"},
    {SETTING(IntervalSettings, seed), SETTING_INTEGER, .max = INT_MAX, .fallback = DEFAULT_SEED,
     .label = "Seed of the draws"},
    {SETTING(IntervalSettings, level), NUMBER, .min = 0.5, .max = 0.99, .unit = "share",
     .fallback = DEFAULT_INTERVAL_LEVEL, .label = "Draws that the range holds"},
    {0},
};

static void default_unfitted_rates(PlanSettings *settings) {
    if (settings->fit != NULL) {
        return;
    }
    for (int rate = FITTED_RATE_COUNT; rate < RATE_COUNT; rate++) {
        if (isnan(settings->parameters.of[rate])) {
            settings->parameters.of[rate] = LITERATURE_RATES.of[rate];
        }
    }
}

static void check_start_date(const char *date, Error *error) {
    Month month;
    if (date != NULL && !month_parse(date, &month)) {
        error_add_field(error, "/start_date",
                        "\"start_date\" must be the first day of a month, such as \"2026-07-01\".");
    }
}

size_t plan_settings_years(const PlanSettings *settings) {
    return ((size_t)settings->periods + QUARTERS_PER_YEAR - 1) / QUARTERS_PER_YEAR;
}

double plan_settings_budget(const PlanSettings *settings, size_t period) {
    const SettingList *annual = &settings->annual_budget;
    if (!annual->given) {
        const SettingList *quarterly = &settings->quarterly_budget;
        return ((const double *)quarterly->items)[quarterly->single ? 0 : period];
    }
    size_t year = period / QUARTERS_PER_YEAR;
    const double *yearly = annual->items;
    return yearly[year < annual->count ? year : annual->count - 1] / QUARTERS_PER_YEAR;
}

static bool check_budget(const PlanSettings *settings, size_t periods, Error *error) {
    const SettingList *quarterly = &settings->quarterly_budget;
    const SettingList *annual = &settings->annual_budget;
    if (quarterly->given && annual->given) {
        return FAIL_AT_FIELD(error, "/annual_budget",
                             "Give \"annual_budget\" or \"quarterly_budget\", not both. To drop an "
                             "inherited one, set it to null.");
    }
    if (quarterly->given && !quarterly->single && quarterly->count != periods) {
        return FAIL_AT_FIELD(
            error, "/quarterly_budget",
            "\"quarterly_budget\" must be one number, or %zu of them for periods 0 "
            "to %zu, not %zu.",
            periods, periods - 1, quarterly->count);
    }
    if (annual->given && !annual->single && annual->count != plan_settings_years(settings)) {
        return FAIL_AT_FIELD(
            error, "/annual_budget",
            "\"annual_budget\" must be one number, or %zu of them for %d quarters, "
            "not %zu.",
            plan_settings_years(settings), settings->periods, annual->count);
    }
    return true;
}

void plan_settings_settle(PlanSettings *settings, size_t quarters, Error *error) {
    default_unfitted_rates(settings);
    check_budget(settings, quarters, error);
    check_start_date(settings->start_date, error);
}
