/* The state that a scenario starts from, and its rates. */
#include "plan/scenario.h"

#include <math.h>

bool all_given(const double *values, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (isnan(values[i])) {
            return false;
        }
    }
    return true;
}

bool scenario_needs_a_fit(const Scenario *scenario) {
    return scenario->fit == NULL && !all_given(scenario->settings->parameters.of, RATE_COUNT);
}

StartSettings scenario_start_settings(const Scenario *scenario) {
    const PlanSettings *settings = scenario->settings;
    StartSettings choice = start_default_settings();
    choice.overrides = settings->initial_state;
    if (settings->start_year == START_YEAR_LATEST) {
        choice.choice = START_LATEST;
    } else if (settings->start_year != SETTING_UNSET) {
        choice.choice = START_IN_YEAR;
        choice.year = settings->start_year;
    }
    return choice;
}

/* The start is the state at the end of its year, so the plan begins with the next. */
static Month first_month(const Scenario *scenario) {
    Month month = {NO_YEAR, 1};
    if (scenario->settings->start_date != NULL) {
        month_parse(scenario->settings->start_date, &month);
    } else if (scenario->start.year != NO_YEAR) {
        month.year = scenario->start.year + 1;
    }
    return month;
}

bool scenario_choose_start(Scenario *scenario, const StartSettings *choice, Error *error) {
    Start *start = &scenario->start;
    if (!start_choose(scenario->series, choice, start, &scenario->warnings, error)) {
        return false;
    }
    if (start->year != NO_YEAR) {
        scenario->settings->start_year = start->latest ? START_YEAR_LATEST : start->year;
    }
    scenario->first_month = first_month(scenario);
    return true;
}

/* The fit's own warnings are dropped, since most are about what the plan does not use. */
static bool find_fit(Scenario *scenario, bool must_fit, const Monitor *monitor, Error *error) {
    if (!scenario_needs_a_fit(scenario)) {
        return true;
    }
    FitSettings settings = fit_default_settings();
    Fit *fit = ARENA_NEW(&scenario->arena, Fit, 1);
    if (!fit_prepare(scenario->series, &settings, fit, must_fit ? error : &(Error){0})) {
        return !must_fit;
    }
    if (scenario->draft) {
        return true;
    }
    scenario->fit = fit;
    return fit_series(scenario->series, &settings, monitor, fit, NULL, error);
}

static RateOrigin origin_of(const Scenario *scenario, int rate) {
    double value = scenario->rates.of[rate];
    if (rate >= FITTED_RATE_COUNT && value == LITERATURE_RATES.of[rate]) {
        return FROM_DEFAULT;
    }
    if (!isnan(scenario->settings->parameters.of[rate])) {
        return FROM_REQUEST;
    }
    if (scenario->fit == NULL) {
        return value == MEDIAN_RATES.of[rate] ? FROM_MEDIAN : FROM_ANCHOR;
    }
    if (value != scenario->fit->rates.of[rate]) {
        return FROM_ANCHOR;
    }
    RateSource source = scenario->fit->rate_sources[rate];
    if (source == RATE_FIXED) {
        return FROM_REQUEST;
    }
    return source == RATE_MEDIAN ? FROM_MEDIAN : FROM_FIT;
}

bool scenario_choose_rates(Scenario *scenario, bool must_fit, const Monitor *monitor,
                           Error *error) {
    if (!find_fit(scenario, must_fit, monitor, error)) {
        return false;
    }
    const Rates *fitted = scenario->fit != NULL ? &scenario->fit->rates : &MEDIAN_RATES;
    scenario->rates = start_anchor(&scenario->start, fitted, &scenario->settings->parameters);
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        scenario->rate_origins[rate] = origin_of(scenario, rate);
    }
    return true;
}
