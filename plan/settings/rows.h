/* What tables of settings are written with. Only those tables include it. */
#ifndef HAVEN_PLAN_SETTINGS_ROWS_H
#define HAVEN_PLAN_SETTINGS_ROWS_H

#include "plan/settings/settings.h"

#define NUMBER .type = SETTING_NUMBER
#define OPTIONAL_NUMBER .type = SETTING_NUMBER, .presence = SETTING_OPTIONAL
#define OPTIONAL_INTEGER .type = SETTING_INTEGER, .presence = SETTING_OPTIONAL
#define OPTIONAL_TOGGLE .type = SETTING_TOGGLE, .presence = SETTING_OPTIONAL
#define OPTIONAL_TEXT .type = SETTING_TEXT, .presence = SETTING_OPTIONAL
#define LIST_OF(row, item_type) .type = SETTING_LIST, .item = &(row), .item_size = sizeof(item_type)
#define OPTIONAL_LIST_OF(row, item_type)                                                           \
    LIST_OF(row, item_type), .presence = SETTING_OPTIONAL, .min = 1
#define SHARE .max = 1, .unit = "share"
#define DOLLARS(period) .max = MAX_DOLLARS, .unit = "dollars" period
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Sections of the form. */
#define MAIN "Budget"
#define FAIRNESS "Fairness and coverage"
#define MONEY "Costs and capacity"
#define EPIDEMIC "The epidemic"
#define SEARCH "Scoring and search"

extern const Setting AMOUNT_ITEM;
extern const Setting PARAMETER_FIELDS[];
extern const Setting INITIAL_STATE_FIELDS[];
extern const Setting INTERVAL_FIELDS[];

#define OF_PLAN(member) SETTING(PlanSettings, member)
#define BUDGETS                                                                                    \
    OPTIONAL_LIST_OF(AMOUNT_ITEM, double), .max = MAX_PLAN_QUARTERS + 1, .single_allowed = true,   \
                                           .lever = true, .blank = "The region's"

/* The rows of a PlanSettings. A table gives the `fallback` of those that have none here. */
#define ROW_REGION OF_PLAN(region), OPTIONAL_TEXT, .label = "Region"
#define ROW_PRESET                                                                                 \
    OF_PLAN(preset), SETTING_CHOICE, .words = PRESET_NAMES, .word_labels = PRESET_LABELS,          \
                                     .label = "Approach"
#define ROW_FIT                                                                                    \
    OF_PLAN(fit), OPTIONAL_TEXT, .of_one_region = true, .label = "Fit", .blank = "A fresh fit"
#define ROW_PARAMETERS                                                                             \
    OF_PLAN(parameters), SETTING_OBJECT, .fields = PARAMETER_FIELDS, .section = "Your own rates",  \
                                         .label = "Rates"
#define ROW_START_YEAR                                                                             \
    OF_PLAN(start_year), SETTING_INTEGER,                                                          \
        .min = 1900, .max = 2200, .section = EPIDEMIC, .words = WORDS("latest"),                   \
        .word_labels = WORDS("The latest year with deaths"), .label = "Start from the data of",    \
        .blank = "The last complete year"
#define ROW_START_DATE                                                                             \
    OF_PLAN(start_date), OPTIONAL_TEXT, .section = MAIN, .unit = "date", .label = "First day"
#define ROW_INITIAL_STATE                                                                          \
    OF_PLAN(initial_state), SETTING_OBJECT, .fields = INITIAL_STATE_FIELDS,                        \
                                            .section = "Your own counts",                          \
                                            .label = "People at the start"
#define ROW_PERIODS                                                                                \
    OF_PLAN(periods), SETTING_INTEGER, .min = 1, .max = MAX_PLAN_QUARTERS, .fallback = 8,          \
                                       .section = MAIN, .unit = "quarters",                        \
                                       .label = "Length of the plan"
#define ROW_QUARTERLY_BUDGET                                                                       \
    OF_PLAN(quarterly_budget), BUDGETS, .section = MONEY, .rival = "annual_budget",                \
                                        .unit = "dollars a quarter", .label = "Budget by quarter"
#define ROW_ANNUAL_BUDGET                                                                          \
    OF_PLAN(annual_budget), BUDGETS, .section = MAIN, .rival = "quarterly_budget",                 \
                                     .unit = "dollars a year", .label = "Treatment budget"
#define ROW_NEW_FACILITIES                                                                         \
    OF_PLAN(new_facilities), OPTIONAL_INTEGER, .max = MAX_PLAN_SITES, .section = MAIN,             \
                                               .lever = true, .label = "New sites allowed"
#define ROW_GAP                                                                                    \
    OF_PLAN(gap), NUMBER, SHARE, .keeps_score = true, .section = SEARCH,                           \
                                 .label = "Stop within this of the best"
#define ROW_TIME_LIMIT                                                                             \
    OF_PLAN(time_limit), NUMBER, .above_min = true, .max = MAX_SECONDS, .fallback = 60,            \
                                 .keeps_score = true, .section = SEARCH, .unit = "seconds",        \
                                 .label = "Stop after"
#define ROW_ACCESS_MILES                                                                           \
    OF_PLAN(access_miles), NUMBER, .max = MAX_MILES, .keeps_score = true, .section = FAIRNESS,     \
                                   .unit = "miles",                                                \
                                   .label = "Distance that counts as within reach"
#define ROW_INTERVAL                                                                               \
    OF_PLAN(interval), SETTING_SWITCH, .fields = INTERVAL_FIELDS, .keeps_score = true,             \
                                       .section = SEARCH,                                          \
                                       .label = "Give a range for the deaths averted"

#endif
