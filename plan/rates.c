/* A scenario's rates: fitted, then anchored, then as given, then under the what-if. */
#include "plan/steps.h"

#include <math.h>

/* The fit's own warnings are dropped, since most are about what the plan does not use. */
static bool run_fit(Scenario *scenario, const Monitor *monitor, Error *error) {
    Fit *fit = ARENA_NEW(&scenario->arena, Fit, 1);
    scenario->fit = fit;
    FitSettings settings = fit_default_settings();
    Notes warnings = {0};
    bool fitted = fit_series(scenario->series, &settings, monitor, fit, &warnings, error);
    notes_free(&warnings);
    return fitted;
}

static bool can_be_fitted(Scenario *scenario, Error *error) {
    FitSettings settings = fit_default_settings();
    return fit_prepare(scenario->series, &settings, ARENA_NEW(&scenario->arena, Fit, 1), error);
}

/* A `lives` plan uses the fit only to draw the epidemic's course, and can do without. */
static bool find_fit(Scenario *scenario, bool draft, const Monitor *monitor, Error *error) {
    if (!scenario_needs_a_fit(scenario)) {
        return true;
    }
    if (!can_be_fitted(scenario, error)) {
        if (scenario->settings.preset == PRESET_LIVES) {
            error_clear(error);
        }
        return !error_is_set(error);
    }
    return draft || run_fit(scenario, monitor, error);
}

static RateOrigin origin_of(const Scenario *scenario, int rate) {
    double value = scenario->status_quo.of[rate];
    if (rate >= FITTED_RATE_COUNT && value == LITERATURE_RATES.of[rate]) {
        return FROM_DEFAULT;
    }
    if (!isnan(scenario->settings.parameters.of[rate])) {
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

static void warn_of_rate(Scenario *scenario, int rate) {
    const Flow *flow = &FLOWS[rate];
    double value = scenario->status_quo.of[rate];
    RateOrigin origin = scenario->rate_origins[rate];
    bool decides_outcomes = flow->from == OUD;
    if (origin == FROM_MEDIAN) {
        notes_add(&scenario->warnings, "rate_from_median", NULL,
                  "The series says nothing of %s, the rate at which %s. The plan uses %g, the "
                  "median of the study's 42 states.",
                  flow->name, flow->meaning, value);
    } else if (origin == FROM_FIT && decides_outcomes && scenario->fit != NULL &&
               scenario->fit->rate_sources[rate] == RATE_UNIDENTIFIED) {
        notes_add(&scenario->warnings, "rate_unidentified", NULL,
                  "The outcomes rest on %s, the rate at which %s, and values far from %.3g fit the "
                  "series about as well.",
                  flow->name, flow->meaning, value);
    }
}

Rates what_if_rates(const WhatIf *what_if, const Rates *status_quo) {
    Rates rates = *status_quo;
    rates.of[RATE_MU] *= 1 - what_if->death_rate_cut;
    rates.of[RATE_ALPHA] *= 1 - what_if->prescribing_cut;
    return rates;
}

bool scenario_choose_rates(Scenario *scenario, const PlanInputs *inputs, const Monitor *monitor,
                           Error *error) {
    if (!find_fit(scenario, inputs->draft, monitor, error)) {
        return false;
    }
    const PlanSettings *settings = &scenario->settings;
    const Rates *fitted = scenario->fit != NULL ? &scenario->fit->rates : &MEDIAN_RATES;
    scenario->status_quo = start_anchor(&scenario->start, fitted, &settings->parameters);
    scenario->rates = what_if_rates(&settings->what_if, &scenario->status_quo);
    for (int rate = 0; rate < RATE_COUNT; rate++) {
        scenario->rate_origins[rate] = origin_of(scenario, rate);
        if (settings->preset != PRESET_LIVES) {
            warn_of_rate(scenario, rate);
        }
    }
    return true;
}
