/* The settings of the paper's problem. Their rows, in settings.c, say what each means. */
#ifndef HAVEN_PLAN_PAPER_SETTINGS_H
#define HAVEN_PLAN_PAPER_SETTINGS_H

#include "plan/settings/settings.h"
#include "solver/paper/solver.h"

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
    bool hard_cap;
    bool cover_every_county;
    SettingList counties; /* of CountyRule */
} PaperRuleSettings;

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
    PlanSettings plan;
    int anchor_rates;
    WhatIf what_if;
    PaperRuleSettings rules;

    double d_max;
    double d_min;
    double max_decrease;
    double treatment_cost;
    Medications medication_mix;
    Medications medication_costs;
    double facility_cost;
    PaperWeights weights;
    SpatialSettings spatial;
    RobustSettings robust;
    Imputation impute;
    PaperMethod method;
    int segments;

    /* No request sets this. A sensitivity changes each rate by this share, after any what-if. */
    Rates changes;
} PaperSettings;

extern const Setting PAPER_SETTINGS[];

PaperSettings paper_default_settings(void);

/* Fills in the defaults that depend on other settings, and refuses settings that contradict each
 * other. Each value must be in its row's range. Settling twice changes nothing. */
bool paper_settle(PaperSettings *settings, Arena *arena, Error *error);

#endif
