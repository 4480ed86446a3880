/* The settings of a plan. Their rows, in table.c, say what each means.
 *
 * What is unset is NAN, SETTING_UNSET, NULL or an empty list, as row.h describes. An error names a
 * setting by its path: "/rules/base_share" for programs, and "rules.base_share" in its message. */
#ifndef HAVEN_PLAN_SETTINGS_SETTINGS_H
#define HAVEN_PLAN_SETTINGS_SETTINGS_H

#include "base/arena.h"
#include "plan/settings/programmes.h"
#include "plan/settings/row.h"
#include "solver/paper/solver.h"

enum {
    MAX_LISTED_COUNTIES = 100000,
    START_YEAR_LATEST = SETTING_FIRST_WORD,
};

#define MAX_DOLLARS 1e12

typedef enum {
    IMPUTE_NONE,
    IMPUTE_MEDIAN,
    IMPUTE_MEAN,
    IMPUTE_NEIGHBOURS,
} Imputation;

extern const char *const IMPUTATION_NAMES[];

typedef struct {
    const char *fips;
    int min_facilities;
    int max_facilities;
    double min_budget;
    double max_budget;
} CountyRule;

typedef struct {
    SettingList counties; /* of FIPS codes */
    double svi_top_share;
    double min_budget_share;
} GroupRule;

typedef struct {
    int hard_cap;
    int cover_every_county;
    int funding;
    double patients_per_facility;
    double patients_per_existing_facility;
    double county_patient_share;
    double base_share;
    double svi_priority;
    double evenness;
    SettingList counties;     /* of CountyRule */
    SettingList group_floors; /* of GroupRule */
} RuleSettings;

typedef struct {
    const char *name;
    SettingList counties; /* of FIPS codes */
    const char *group;
    double svi_top_share;
    int rural;
    SettingList programmes; /* of ids */
    SettingList years;      /* of int, from 1 */
    double min_budget;
    double max_budget;
    double min_share;
    double max_share;
    int min_sites;
    int max_sites;
} PlanLimit;

typedef struct {
    double methadone;
    double buprenorphine;
    double naltrexone;
} Medications;

typedef struct {
    double death_rate_cut;  /* the share taken off mu */
    double prescribing_cut; /* the share taken off alpha */
} WhatIf;

typedef struct {
    bool on;
    double radius_miles;
} SpatialSettings;

typedef struct {
    bool on;
    double rho;
    double psi;
} RobustSettings;

typedef struct {
    bool on;
    int draws;
    int seed;
    double level;
} IntervalSettings;

typedef struct {
    const char *region;
    Preset preset;

    const char *fit;
    Rates parameters;
    int start_year;
    const char *start_date;
    Compartments initial_state;
    int anchor_rates;
    WhatIf what_if;

    int periods;
    SettingList quarterly_budget; /* of dollars */
    SettingList annual_budget;
    bool carry_forward;
    int new_facilities;
    RuleSettings rules;

    SettingList programmes; /* of Programme */
    SettingList limits;     /* of PlanLimit */
    const char *amends;
    int from_period;
    double spent;
    double max_cut;

    double d_max;
    double d_min;
    double max_decrease;
    double treatment_cost;
    Medications medication_mix;
    Medications medication_costs;
    double facility_cost;
    Weights weights;
    SpatialSettings spatial;
    RobustSettings robust;
    Imputation impute;
    Method method;
    int segments;

    double gap;
    double time_limit;
    double access_miles;
    IntervalSettings interval;
} PlanSettings;

extern const Setting PLAN_SETTINGS[];

/* As if nothing but the preset were given. */
PlanSettings plan_settings_for(Preset preset);

/* Fills in the defaults that depend on other settings, and refuses settings that contradict each
 * other. Each value must be in its row's range. Settling twice changes nothing. */
bool plan_settings_settle(PlanSettings *settings, Arena *arena, Error *error);

/* In dollars, from whichever of the two budgets is given. */
double plan_settings_budget(const PlanSettings *settings, size_t period);

#endif
