#include "plan/paper/settings.h"

#include "plan/settings/rows.h"

#include <math.h>

#define MAX_WEIGHT 1e9
#define LEAST_DIVISOR 1e-3
#define USUAL_TREATMENT_COST 448

/* Lets thirds be typed as 0.33. */
static const double MIX_TOLERANCE = 0.011;
static const double COST_TOLERANCE = 1e-9;

const char *const IMPUTATION_NAMES[] = {"none", "median", "mean", "neighbours", NULL};

static const Setting WHAT_IF[] = {
    {SETTING(WhatIf, death_rate_cut), NUMBER, SHARE, .lever = true,
     .label = "Suppose naloxone cuts the death rate by"},
    {SETTING(WhatIf, prescribing_cut), NUMBER, SHARE, .lever = true,
     .label = "Suppose prescribing falls by"},
    {0},
};

static const Setting MEDICATION_MIX[] = {
    {SETTING(Medications, methadone), OPTIONAL_NUMBER, SHARE, .label = "Patients on methadone"},
    {SETTING(Medications, buprenorphine), OPTIONAL_NUMBER, SHARE,
     .label = "Patients on buprenorphine"},
    {SETTING(Medications, naltrexone), OPTIONAL_NUMBER, SHARE, .label = "Patients on naltrexone"},
    {0},
};

#define YEAR_OF_CARE NUMBER, .min = 1, .max = MAX_PATIENT_COST, .unit = "dollars"

/* In 2016, from the National Institute on Drug Abuse. */
static const Setting MEDICATION_COSTS[] = {
    {SETTING(Medications, methadone), YEAR_OF_CARE, .fallback = 6552,
     .label = "A year of methadone"},
    {SETTING(Medications, buprenorphine), YEAR_OF_CARE, .fallback = 5980,
     .label = "A year of buprenorphine"},
    {SETTING(Medications, naltrexone), YEAR_OF_CARE, .fallback = 14112,
     .label = "A year of naltrexone"},
    {0},
};

#define WEIGHT(member) SETTING(PaperWeights, member), NUMBER, .max = MAX_WEIGHT, .lever = true

static const Setting WEIGHTS[] = {
    {WEIGHT(deaths), .fallback = 10, .label = "Weight of a death"},
    {WEIGHT(oud), .fallback = 9, .label = "Weight of a quarter untreated"},
    {WEIGHT(prescribing), .fallback = 0.001, .label = "Weight of prescribing in siting"},
    {WEIGHT(svi), .fallback = 0.009, .label = "Weight of vulnerability in siting"},
    {WEIGHT(population), .fallback = 0.001, .label = "Weight of population in spending"},
    {WEIGHT(over_allowance), .presence = SETTING_OPTIONAL,
     .label = "Penalty for a facility not paid for", .blank = "10, or 9 from 10,000 deaths on"},
    {WEIGHT(health_scale), .presence = SETTING_OPTIONAL, .min = LEAST_DIVISOR,
     .label = "Divisor of the health weights", .blank = "100, or 1,000 from 10,000 deaths on"},
    {0},
};

static const Setting COUNTY_RULE_FIELDS[] = {
    {SETTING(CountyRule, fips), SETTING_TEXT, SETTING_REQUIRED, .label = "County"},
    {SETTING(CountyRule, min_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES,
     .label = "Fewest facilities"},
    {SETTING(CountyRule, max_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES,
     .label = "Most facilities"},
    {SETTING(CountyRule, min_budget), OPTIONAL_NUMBER, DOLLARS(" a quarter"),
     .label = "Least money"},
    {SETTING(CountyRule, max_budget), OPTIONAL_NUMBER, DOLLARS(" a quarter"),
     .label = "Most money"},
    {0},
};
static const Setting COUNTY_RULE = {.type = SETTING_OBJECT, .fields = COUNTY_RULE_FIELDS};

static const Setting RULES[] = {
    {SETTING(PaperRuleSettings, hard_cap), SETTING_FLAG, .keeps_score = true,
     .label = "Never exceed the facilities paid for"},
    {SETTING(PaperRuleSettings, cover_every_county), SETTING_FLAG, .fallback = true,
     .keeps_score = true, .label = "A facility in every county"},
    {SETTING(PaperRuleSettings, counties), LIST_OF(COUNTY_RULE, CountyRule),
     .max = MAX_LISTED_COUNTIES, .keeps_score = true, .label = "Limits for counties"},
    {0},
};

static const Setting SPATIAL[] = {
    {SETTING(SpatialSettings, radius_miles), OPTIONAL_NUMBER, .max = MAX_MILES, .unit = "miles",
     .lever = true, .label = "Served means a facility within", .blank = "A neighbouring county's"},
    {0},
};

static const Setting ROBUST[] = {
    {SETTING(RobustSettings, rho), NUMBER, SHARE, .fallback = 0.4, .lever = true,
     .label = "How far the counts may be off"},
    {SETTING(RobustSettings, psi), NUMBER, .above_min = true, .max = 10, .fallback = 1.1,
     .label = "Growth of that doubt each quarter"},
    {0},
};

#define OWN(member) SETTING(PaperSettings, member)

const Setting PAPER_SETTINGS[] = {
    {ROW_REGION},
    {ROW_PRESET, .fallback = PRESET_PAPER},
    {ROW_FIT},
    {ROW_PARAMETERS},
    {ROW_START_YEAR, .presence = SETTING_OPTIONAL},
    {ROW_START_DATE, .keeps_score = true},
    {ROW_INITIAL_STATE},
    {OWN(anchor_rates), OPTIONAL_TOGGLE, .section = EPIDEMIC,
     .label = "Match that year's deaths and treatment", .blank = "Yes, if it is the latest"},
    {OWN(what_if), SETTING_OBJECT, .fields = WHAT_IF, .section = EPIDEMIC, .label = "What if"},

    {ROW_PERIODS},
    {ROW_QUARTERLY_BUDGET},
    {ROW_ANNUAL_BUDGET},
    {ROW_NEW_FACILITIES},
    {OWN(rules), SETTING_OBJECT, .fields = RULES, .section = FAIRNESS, .label = "Rules"},

    {OWN(d_max), .keeps_score = true, OPTIONAL_NUMBER, DOLLARS(" a quarter"), .section = MONEY,
     .lever = true, .label = "Most money for a facility", .blank = "The region's"},
    {OWN(d_min), .keeps_score = true, NUMBER, DOLLARS(" a quarter"), .fallback = 5000,
     .section = MONEY, .lever = true, .label = "Least money for a facility"},
    {OWN(max_decrease), NUMBER, DOLLARS(""), .fallback = 10000, .section = MONEY, .lever = true,
     .keeps_score = true, .label = "Largest cut to a county between quarters"},
    {OWN(treatment_cost), OPTIONAL_NUMBER, .min = 0.01, .max = MAX_PATIENT_COST,
     .fallback = USUAL_TREATMENT_COST, .section = MONEY, .lever = true, .rival = "medication_mix",
     .unit = "dollars", .label = "Treatment cost, as in the paper",
     .help = "Starting one patient costs four times this."},
    {OWN(medication_mix), SETTING_OBJECT, .fields = MEDICATION_MIX, .section = MONEY,
     .label = "Mix of medications", .help = "The three shares set the treatment cost."},
    {OWN(medication_costs), SETTING_OBJECT, .fields = MEDICATION_COSTS, .section = MONEY,
     .label = "Costs of medications"},
    {OWN(facility_cost), NUMBER, DOLLARS(""), .fallback = 1e6, .keeps_score = true,
     .section = MONEY, .label = "Opening a facility"},
    {OWN(weights), SETTING_OBJECT, .fields = WEIGHTS, .section = SEARCH, .label = "Weights"},
    {OWN(spatial), SETTING_SWITCH, .fields = SPATIAL, .keeps_score = true, .section = FAIRNESS,
     .label = "Skip counties that others serve"},
    {OWN(robust), SETTING_SWITCH, .fields = ROBUST, .section = EPIDEMIC,
     .label = "Plan for an epidemic worse than forecast"},
    {OWN(impute), SETTING_CHOICE, .words = IMPUTATION_NAMES, .section = EPIDEMIC,
     .label = "Where a county lacks a value",
     .word_labels = WORDS("Stop and name it", "Use the median county's", "Use the mean",
                          "Use its neighbours'")},
    {OWN(method), SETTING_CHOICE, .words = WORDS("exact", "mccormick"), .keeps_score = true,
     .section = SEARCH, .label = "Method",
     .word_labels = WORDS("Exact", "The paper's approximation")},
    {OWN(segments), SETTING_INTEGER, .min = 1, .max = MAX_SEGMENTS, .fallback = 1,
     .keeps_score = true, .section = SEARCH, .label = "Pieces of that approximation"},

    {ROW_GAP, .fallback = 1e-6},
    {ROW_TIME_LIMIT},
    {ROW_ACCESS_MILES, .fallback = 30},
    {ROW_INTERVAL},
    {0},
};

PaperSettings paper_default_settings(void) {
    PaperSettings settings = {0};
    settings_reset(PAPER_SETTINGS, &settings);
    return settings;
}

static void default_number(double *number, double fallback) {
    if (isnan(*number)) {
        *number = fallback;
    }
}

static void spread_annual_budget(PlanSettings *settings, size_t periods, Arena *arena) {
    bool single = settings->annual_budget.single;
    size_t count = single ? 1 : periods;
    double *quarterly = ARENA_NEW(arena, double, count);
    for (size_t k = 0; k < count; k++) {
        quarterly[k] = plan_settings_budget(settings, k);
    }
    settings->quarterly_budget =
        (SettingList){.items = quarterly, .count = count, .given = true, .single = single};
    settings->annual_budget = (SettingList){0};
}

/* Starting a patient costs d / Δ, and that is to be one quarter of the mix's yearly cost. */
static void price_medication_mix(PaperSettings *settings, Error *error) {
    Medications *mix = &settings->medication_mix;
    const Medications *costs = &settings->medication_costs;
    default_number(&mix->methadone, 0);
    default_number(&mix->buprenorphine, 0);
    default_number(&mix->naltrexone, 0);
    double total = mix->methadone + mix->buprenorphine + mix->naltrexone;
    if (fabs(total - 1) > MIX_TOLERANCE) {
        error_add_field(error, "/medication_mix",
                        "The shares of \"medication_mix\" must add up to 1, not %g.", total);
        return;
    }
    double yearly = mix->methadone * costs->methadone + mix->buprenorphine * costs->buprenorphine +
                    mix->naltrexone * costs->naltrexone;
    double cost = yearly / total * PERIOD_YEARS * PERIOD_YEARS;
    if (fabs(settings->treatment_cost - cost) > COST_TOLERANCE * cost) {
        error_add_field(error, "/treatment_cost",
                        "\"medication_mix\" makes \"treatment_cost\" %g, not %g. Leave one of the "
                        "two out.",
                        cost, settings->treatment_cost);
    }
    settings->treatment_cost = cost;
}

static void settle_treatment_cost(PaperSettings *settings, Error *error) {
    const Medications *mix = &settings->medication_mix;
    if (isnan(mix->methadone) && isnan(mix->buprenorphine) && isnan(mix->naltrexone)) {
        default_number(&settings->treatment_cost, USUAL_TREATMENT_COST);
    } else {
        price_medication_mix(settings, error);
    }
}

bool paper_settle(PaperSettings *settings, Arena *arena, Error *error) {
    /* The problem has a period K, which treats nobody and needs no year of its own. */
    size_t periods = (size_t)settings->plan.periods + 1;
    plan_settings_settle(&settings->plan, periods, error);
    if (!error_is_set(error) && settings->plan.annual_budget.given) {
        spread_annual_budget(&settings->plan, periods, arena);
    }
    settle_treatment_cost(settings, error);
    return !error_is_set(error);
}
