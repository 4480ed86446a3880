/* The state that a scenario starts from. */
#include "plan/steps.h"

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
    return scenario->fit == NULL && !all_given(scenario->settings.parameters.of, RATE_COUNT);
}

static StartSettings start_settings(const PlanSettings *settings) {
    StartSettings choice = start_default_settings();
    choice.disorder_alone = settings->preset == PRESET_LIVES;
    choice.overrides = settings->initial_state;
    if (settings->start_year == START_YEAR_LATEST) {
        choice.choice = START_LATEST;
    } else if (settings->start_year != SETTING_UNSET) {
        choice.choice = START_IN_YEAR;
        choice.year = settings->start_year;
    }
    if (settings->anchor_rates != SETTING_UNSET) {
        choice.anchor = settings->anchor_rates ? ANCHOR_ALWAYS : ANCHOR_NEVER;
    }
    return choice;
}

/* The start is the state at the end of its year, so the plan begins with the next. */
static Month first_month(const Scenario *scenario) {
    Month month = {NO_YEAR, 1};
    if (scenario->settings.start_date != NULL) {
        month_parse(scenario->settings.start_date, &month);
    } else if (scenario->start.year != NO_YEAR) {
        month.year = scenario->start.year + 1;
    }
    return month;
}

bool scenario_choose_start(Scenario *scenario, Error *error) {
    PlanSettings *settings = &scenario->settings;
    Start *start = &scenario->start;
    StartSettings choice = start_settings(settings);
    if (!start_choose(scenario->series, &choice, start, &scenario->warnings, error)) {
        return false;
    }
    if (start->year != NO_YEAR) {
        settings->start_year = start->latest ? START_YEAR_LATEST : start->year;
    }
    settings->anchor_rates = start->anchored;
    scenario->first_month = first_month(scenario);
    return true;
}
