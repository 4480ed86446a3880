/* Refuses a region for what it lacks, unless the settings stand in for that. */
#include "plan/steps.h"

#include "region/lacks.h"

#include <math.h>

void scenario_lacks(Error *error, const char *pointer, const char *format, ...) {
    char message[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    error_describe(error, ERROR_INVALID, "region_incomplete", "%s%s%s", error->detail,
                   error_is_set(error) ? " " : "", message);
    error_add_field(error, pointer, "%s", message);
}

/* Each of these gives the setting to blame for a lack, or NULL if it does not stop this plan. */

static const char *blame_for_budget(const PlanSettings *settings, const Lack *lack) {
    if (lack->field == BUDGET_NEW_FACILITIES) {
        return settings->new_facilities == SETTING_UNSET ? "/new_facilities" : NULL;
    }
    if (settings->quarterly_budget.given || settings->annual_budget.given) {
        return NULL;
    }
    return settings->preset == PRESET_LIVES ? "/annual_budget" : "/quarterly_budget";
}

/* A series that is there but too thin is left for the start and the fit to explain. */
static const char *blame_for_series(const Scenario *scenario, const Lack *lack) {
    const PlanSettings *settings = &scenario->settings;
    if (settings->preset == PRESET_LIVES) {
        return isnan(settings->parameters.of[RATE_MU]) ? "/region" : NULL;
    }
    bool is_needed =
        scenario_needs_a_fit(scenario) || !all_given(settings->initial_state.of, COMPARTMENT_COUNT);
    bool is_empty = scenario->region->year_count == 0;
    return is_needed && is_empty && lack->field != SERIES_POPULATION ? "/region" : NULL;
}

static const char *blame_for_counties(const Scenario *scenario, const Lack *lack) {
    bool may_be_imputed = lack->field == COUNTY_SVI || lack->field == COUNTY_PRESCRIBING_RATE;
    size_t lacking = scenario_counties_without(scenario, (CountyField)lack->field).count;
    if (!may_be_imputed || lacking == scenario->county_count) {
        return "/region";
    }
    return scenario->settings.impute == IMPUTE_NONE ? "/impute" : NULL;
}

void scenario_require_data(const Scenario *scenario, Error *error) {
    bool is_lives = scenario->settings.preset == PRESET_LIVES;
    Lacks lacks = region_lacks(scenario->region, is_lives ? FOR_LIVES : FOR_PAPER);
    for (const Lack *lack = lacks.items; lack < lacks.items + lacks.count; lack++) {
        const char *pointer = NULL;
        if (lack->table == TABLE_BUDGET) {
            pointer = blame_for_budget(&scenario->settings, lack);
        } else if (lack->table == TABLE_SERIES) {
            pointer = blame_for_series(scenario, lack);
        } else {
            pointer = blame_for_counties(scenario, lack);
        }
        if (pointer != NULL) {
            scenario_lacks(error, pointer, "%s %s", lack->message, lack->source);
        }
    }
}
