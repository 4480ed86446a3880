/* The settings that both models have. Each model's own struct begins with a PlanSettings, and its
 * table has the rows below wherever it likes, with its own defaults.
 *
 * What is unset is NAN, SETTING_UNSET, NULL or an empty list, as row.h describes. An error names a
 * setting by its path: "/rules/evenness" for programs, and "rules.evenness" in its message. */
#ifndef HAVEN_PLAN_SETTINGS_SETTINGS_H
#define HAVEN_PLAN_SETTINGS_SETTINGS_H

#include "base/error.h"
#include "model/epidemic.h"
#include "model/interval.h"
#include "plan/calendar.h"
#include "plan/settings/row.h"
#include "solver/horizon.h"

enum {
    MAX_PLAN_QUARTERS = MAX_HORIZON,
    MAX_PLAN_YEARS = MAX_HORIZON / QUARTERS_PER_YEAR,
    MAX_PLAN_SITES = 1000000,
    MAX_LISTED_COUNTIES = 100000,
    START_YEAR_LATEST = SETTING_FIRST_WORD,
};

#define MAX_DOLLARS 1e12
#define MAX_PEOPLE 1e10
#define MAX_PATIENT_COST 1e7
#define MAX_MILES 5000
#define MAX_SECONDS 3600

typedef enum {
    PRESET_LIVES,
    PRESET_PAPER,
    PRESET_COUNT
} Preset;

/* Each ends in NULL. */
extern const char *const PRESET_NAMES[];
extern const char *const PRESET_LABELS[];

typedef struct {
    const char *region;
    Preset preset;

    const char *fit;
    Rates parameters;
    int start_year;
    const char *start_date;
    Compartments initial_state;

    int periods;
    SettingList quarterly_budget; /* of dollars */
    SettingList annual_budget;
    int new_facilities;

    double gap;
    double time_limit;
    double access_miles;
    IntervalSettings interval;
} PlanSettings;

/* Adds any fault to `error`. A list of quarterly budgets must have `quarters` of them. */
void plan_settings_settle(PlanSettings *settings, size_t quarters, Error *error);

/* In dollars, from whichever of the two budgets is given. */
double plan_settings_budget(const PlanSettings *settings, size_t period);

size_t plan_settings_years(const PlanSettings *settings);

#endif
