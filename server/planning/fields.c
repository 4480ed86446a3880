#include "server/planning/fields.h"

#include "model/fit.h"
#include "model/interval.h"

#define MAX_PEOPLE 1e10
#define MAX_WEIGHT 1e9
#define MAX_MILES 5000
#define MAX_GROUPS 50
#define MAX_SECONDS 3600
#define LEAST_DIVISOR 1e-3

#define OPTIONAL_NUMBER .type = SETTING_NUMBER, .presence = SETTING_OPTIONAL
#define OPTIONAL_INTEGER .type = SETTING_INTEGER, .presence = SETTING_OPTIONAL
#define OPTIONAL_TOGGLE .type = SETTING_TOGGLE, .presence = SETTING_OPTIONAL
#define OPTIONAL_TEXT .type = SETTING_TEXT, .presence = SETTING_OPTIONAL
#define RATE(label, rate)                                                                          \
    .name = (label), .offset = offsetof(Rates, of[rate]), OPTIONAL_NUMBER, .max = MAX_RATE
#define PEOPLE(label, compartment)                                                                 \
    .name = (label), .offset = offsetof(Compartments, of[compartment]), OPTIONAL_NUMBER,           \
    .max = MAX_PEOPLE

const char *const IMPUTATION_NAMES[] = {"none", "median", "mean", "neighbours", NULL};
static const char *const PRESET_NAMES[] = {"paper", "practical", NULL};
static const char *const FUNDING_NAMES[] = {"new_facilities", "capacity", NULL};
static const char *const METHOD_NAMES[] = {"exact", "mccormick", NULL};
static const char *const START_WORDS[] = {"latest", NULL};

static const Setting DOLLARS = {.type = SETTING_NUMBER, .max = MAX_DOLLARS};
static const Setting FIPS = {.type = SETTING_TEXT};

static const Setting PARAMETERS[] = {
    {RATE("phi", RATE_PHI)},     {RATE("epsilon", RATE_EPSILON)},
    {RATE("beta", RATE_BETA)},   {RATE("zeta", RATE_ZETA)},
    {RATE("mu", RATE_MU)},       {RATE("alpha", RATE_ALPHA)},
    {RATE("gamma", RATE_GAMMA)}, {RATE("delta", RATE_DELTA)},
    {RATE("sigma", RATE_SIGMA)}, {0},
};

static const Setting INITIAL_STATE[] = {
    {PEOPLE("susceptible", SUSCEPTIBLE)},
    {PEOPLE("prescribed", PRESCRIBED)},
    {PEOPLE("illicit", ILLICIT)},
    {PEOPLE("oud", OUD)},
    {PEOPLE("in_treatment", IN_TREATMENT)},
    {PEOPLE("cumulative_deaths", CUMULATIVE_DEATHS)},
    {0},
};

static const Setting WHAT_IF[] = {
    {SETTING(WhatIf, death_rate_cut), SETTING_NUMBER, .max = 1},
    {SETTING(WhatIf, prescribing_cut), SETTING_NUMBER, .max = 1},
    {0},
};

static const Setting MEDICATION_MIX[] = {
    {SETTING(Medications, methadone), OPTIONAL_NUMBER, .max = 1},
    {SETTING(Medications, buprenorphine), OPTIONAL_NUMBER, .max = 1},
    {SETTING(Medications, naltrexone), OPTIONAL_NUMBER, .max = 1},
    {0},
};

/* A year of treatment in 2016, from the National Institute on Drug Abuse. */
static const Setting MEDICATION_COSTS[] = {
    {SETTING(Medications, methadone), SETTING_NUMBER, .min = 1, .max = 1e7, .fallback = 6552},
    {SETTING(Medications, buprenorphine), SETTING_NUMBER, .min = 1, .max = 1e7, .fallback = 5980},
    {SETTING(Medications, naltrexone), SETTING_NUMBER, .min = 1, .max = 1e7, .fallback = 14112},
    {0},
};

static const Setting WEIGHTS[] = {
    {SETTING(Weights, deaths), OPTIONAL_NUMBER, .max = MAX_WEIGHT},
    {SETTING(Weights, oud), OPTIONAL_NUMBER, .max = MAX_WEIGHT},
    {SETTING(Weights, prescribing), OPTIONAL_NUMBER, .max = MAX_WEIGHT},
    {SETTING(Weights, svi), OPTIONAL_NUMBER, .max = MAX_WEIGHT},
    {SETTING(Weights, population), OPTIONAL_NUMBER, .max = MAX_WEIGHT},
    {SETTING(Weights, over_allowance), OPTIONAL_NUMBER, .max = MAX_WEIGHT},
    {SETTING(Weights, health_scale), OPTIONAL_NUMBER, .min = LEAST_DIVISOR, .max = MAX_WEIGHT},
    {0},
};

static const Setting COUNTY_RULE_FIELDS[] = {
    {SETTING(CountyRule, fips), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(CountyRule, min_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES},
    {SETTING(CountyRule, max_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES},
    {SETTING(CountyRule, min_budget), OPTIONAL_NUMBER, .max = MAX_DOLLARS},
    {SETTING(CountyRule, max_budget), OPTIONAL_NUMBER, .max = MAX_DOLLARS},
    {0},
};
static const Setting COUNTY_RULE = {.type = SETTING_OBJECT, .fields = COUNTY_RULE_FIELDS};

static const Setting GROUP_RULE_FIELDS[] = {
    {SETTING(GroupRule, counties), SETTING_LIST, SETTING_OPTIONAL, .min = 1,
     .max = MAX_LISTED_COUNTIES, .item = &FIPS, .item_size = sizeof(const char *)},
    {SETTING(GroupRule, svi_top_share), OPTIONAL_NUMBER, .above_min = true, .max = 1},
    {SETTING(GroupRule, min_budget_share), SETTING_NUMBER, SETTING_REQUIRED, .max = 1},
    {0},
};
static const Setting GROUP_RULE = {.type = SETTING_OBJECT, .fields = GROUP_RULE_FIELDS};

static const Setting RULES[] = {
    {SETTING(RulesRequest, hard_cap), OPTIONAL_TOGGLE},
    {SETTING(RulesRequest, cover_every_county), OPTIONAL_TOGGLE},
    {SETTING(RulesRequest, funding), SETTING_CHOICE, SETTING_OPTIONAL, .words = FUNDING_NAMES},
    {SETTING(RulesRequest, patients_per_facility), OPTIONAL_NUMBER, .max = MAX_PEOPLE},
    {SETTING(RulesRequest, patients_per_existing_facility), OPTIONAL_NUMBER, .max = MAX_PEOPLE},
    {SETTING(RulesRequest, county_patient_share), OPTIONAL_NUMBER, .max = 1},
    {SETTING(RulesRequest, base_share), OPTIONAL_NUMBER, .max = 1},
    {SETTING(RulesRequest, svi_priority), OPTIONAL_NUMBER, .max = 1},
    {SETTING(RulesRequest, counties), SETTING_LIST, .max = MAX_LISTED_COUNTIES,
     .item = &COUNTY_RULE, .item_size = sizeof(CountyRule)},
    {SETTING(RulesRequest, group_floors), SETTING_LIST, .max = MAX_GROUPS, .item = &GROUP_RULE,
     .item_size = sizeof(GroupRule)},
    {0},
};

static const Setting SPATIAL[] = {
    {SETTING(SpatialRequest, radius_miles), OPTIONAL_NUMBER, .max = MAX_MILES},
    {0},
};

static const Setting ROBUST[] = {
    {SETTING(RobustRequest, rho), SETTING_NUMBER, .max = 1, .fallback = 0.4},
    {SETTING(RobustRequest, psi), SETTING_NUMBER, .above_min = true, .max = 10, .fallback = 1.1},
    {0},
};

static const Setting INTERVAL[] = {
    {SETTING(IntervalRequest, draws), SETTING_INTEGER, .min = MIN_DRAWS, .max = MAX_DRAWS,
     .fallback = DEFAULT_DRAWS},
    {SETTING(IntervalRequest, seed), SETTING_INTEGER, .max = INT_MAX, .fallback = DEFAULT_SEED},
    {SETTING(IntervalRequest, level), SETTING_NUMBER, .min = 0.5, .max = 0.99,
     .fallback = DEFAULT_INTERVAL_LEVEL},
    {0},
};

const Setting PLAN_FIELDS[] = {
    {SETTING(PlanRequest, region), OPTIONAL_TEXT},
    {SETTING(PlanRequest, preset), SETTING_CHOICE, .words = PRESET_NAMES},

    {SETTING(PlanRequest, fit), OPTIONAL_TEXT},
    {SETTING(PlanRequest, parameters), SETTING_OBJECT, .fields = PARAMETERS},
    {SETTING(PlanRequest, start_year), OPTIONAL_INTEGER, .min = 1900, .max = 2200,
     .words = START_WORDS},
    {SETTING(PlanRequest, start_date), OPTIONAL_TEXT},
    {SETTING(PlanRequest, initial_state), SETTING_OBJECT, .fields = INITIAL_STATE},
    {SETTING(PlanRequest, anchor_rates), OPTIONAL_TOGGLE},
    {SETTING(PlanRequest, what_if), SETTING_OBJECT, .fields = WHAT_IF},

    {SETTING(PlanRequest, periods), SETTING_INTEGER, .min = 1, .max = MAX_HORIZON, .fallback = 8},
    {SETTING(PlanRequest, quarterly_budget), SETTING_LIST, SETTING_OPTIONAL, .min = 1,
     .max = MAX_PERIODS, .item = &DOLLARS, .item_size = sizeof(double), .single_allowed = true},
    {SETTING(PlanRequest, annual_budget), SETTING_LIST, SETTING_OPTIONAL, .min = 1,
     .max = MAX_PERIODS, .item = &DOLLARS, .item_size = sizeof(double), .single_allowed = true},
    {SETTING(PlanRequest, new_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES},
    {SETTING(PlanRequest, d_max), OPTIONAL_NUMBER, .max = MAX_DOLLARS},
    {SETTING(PlanRequest, d_min), SETTING_NUMBER, .max = MAX_DOLLARS, .fallback = 5000},
    {SETTING(PlanRequest, max_decrease), SETTING_NUMBER, .max = MAX_DOLLARS, .fallback = 10000},
    {SETTING(PlanRequest, treatment_cost), OPTIONAL_NUMBER, .min = 0.01, .max = 1e7},
    {SETTING(PlanRequest, medication_mix), SETTING_OBJECT, .fields = MEDICATION_MIX},
    {SETTING(PlanRequest, medication_costs), SETTING_OBJECT, .fields = MEDICATION_COSTS},
    {SETTING(PlanRequest, facility_cost), SETTING_NUMBER, .max = MAX_DOLLARS, .fallback = 1e6},

    {SETTING(PlanRequest, weights), SETTING_OBJECT, .fields = WEIGHTS},
    {SETTING(PlanRequest, rules), SETTING_OBJECT, .fields = RULES},
    {SETTING(PlanRequest, spatial), SETTING_SWITCH, .fields = SPATIAL},
    {SETTING(PlanRequest, robust), SETTING_SWITCH, .fields = ROBUST},
    {SETTING(PlanRequest, impute), SETTING_CHOICE, .words = IMPUTATION_NAMES},

    {SETTING(PlanRequest, method), SETTING_CHOICE, .words = METHOD_NAMES},
    {SETTING(PlanRequest, segments), SETTING_INTEGER, .min = 1, .max = MAX_SEGMENTS, .fallback = 1},
    {SETTING(PlanRequest, gap), SETTING_NUMBER, .max = 1, .fallback = 1e-6},
    {SETTING(PlanRequest, time_limit), SETTING_NUMBER, .above_min = true, .max = MAX_SECONDS,
     .fallback = 60},

    {SETTING(PlanRequest, access_miles), SETTING_NUMBER, .max = MAX_MILES, .fallback = 30},
    {SETTING(PlanRequest, interval), SETTING_SWITCH, .fields = INTERVAL},
    {0},
};
