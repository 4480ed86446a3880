/* One row for each member of PlanSettings. */
#include "plan/settings/settings.h"

#include "model/fit.h"
#include "model/interval.h"

#include <math.h>

#define MAX_PEOPLE 1e10
#define MAX_PATIENT_COST 1e7
#define MAX_WEIGHT 1e9
#define MAX_MILES 5000
#define MAX_GROUPS 50
#define MAX_SECONDS 3600
#define MAX_YEARS 10
#define LEAST_DIVISOR 1e-3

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
#define BY_PRESET(paper, practical, lives) .by_preset = ((const double[]){paper, practical, lives})
#define PAPERS .presets = IN_PAPERS_PROBLEM
#define LIVES .presets = IN_LIVES
#define RATE(symbol, rate)                                                                         \
    .name = (symbol), .offset = offsetof(Rates, of[rate]), OPTIONAL_NUMBER, .max = MAX_RATE,       \
    .unit = "a year",                                                                              \
    .blank = (int)(rate) < FITTED_RATE_COUNT ? "From the data" : "From the literature"
#define PEOPLE(symbol, compartment)                                                                \
    .name = (symbol), .offset = offsetof(Compartments, of[compartment]), OPTIONAL_NUMBER,          \
    .max = MAX_PEOPLE, .unit = "people", .blank = "From the data"

static const char MAIN[] = "Budget";
static const char FAIRNESS[] = "Fairness and coverage";
static const char MONEY[] = "Costs and capacity";
static const char EPIDEMIC[] = "The epidemic";
static const char SEARCH[] = "Scoring and search";
static const char AMENDMENT[] = "Amendment";

const char *const IMPUTATION_NAMES[] = {"none", "median", "mean", "neighbours", NULL};

static const Setting AMOUNT = {NUMBER, .max = MAX_DOLLARS};
static const Setting CODE = {.type = SETTING_TEXT};
static const Setting PLAN_YEAR = {.type = SETTING_INTEGER, .min = 1, .max = MAX_YEARS};

static const Setting PARAMETERS[] = {
    {RATE("phi", RATE_PHI), .label = "Disorder after illicit use"},
    {RATE("epsilon", RATE_EPSILON), .label = "Ending a prescription"},
    {RATE("beta", RATE_BETA), .label = "Turning to illicit use"},
    {RATE("zeta", RATE_ZETA), .label = "Entering treatment"},
    {RATE("mu", RATE_MU), .label = "Dying of an overdose"},
    {RATE("alpha", RATE_ALPHA), .label = "Starting a prescription"},
    {RATE("gamma", RATE_GAMMA), .label = "Disorder after a prescription"},
    {RATE("delta", RATE_DELTA), .label = "Recovering in treatment"},
    {RATE("sigma", RATE_SIGMA), .label = "Relapsing from treatment"},
    {0},
};

static const Setting INITIAL_STATE[] = {
    {PEOPLE("susceptible", SUSCEPTIBLE), .label = "Everyone else"},
    {PEOPLE("prescribed", PRESCRIBED), .label = "On prescribed opioids"},
    {PEOPLE("illicit", ILLICIT), .label = "Using illicit opioids"},
    {PEOPLE("oud", OUD), .label = "Opioid use disorder, untreated"},
    {PEOPLE("in_treatment", IN_TREATMENT), .label = "In treatment"},
    {PEOPLE("cumulative_deaths", CUMULATIVE_DEATHS), .label = "Overdose deaths, running total"},
    {0},
};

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

#define WEIGHT(member) SETTING(Weights, member), NUMBER, .max = MAX_WEIGHT, .lever = true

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
     .keeps_score = true, .label = "Fewest facilities"},
    {SETTING(CountyRule, max_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES,
     .keeps_score = true, .label = "Most facilities"},
    {SETTING(CountyRule, min_budget), OPTIONAL_NUMBER, DOLLARS(" a quarter"), .keeps_score = true,
     .label = "Least money"},
    {SETTING(CountyRule, max_budget), OPTIONAL_NUMBER, DOLLARS(" a quarter"),
     .label = "Most money"},
    {0},
};
static const Setting COUNTY_RULE = {.type = SETTING_OBJECT, .fields = COUNTY_RULE_FIELDS};

#define LISTED_COUNTIES(owner)                                                                     \
    SETTING(owner, counties), OPTIONAL_LIST_OF(CODE, const char *), .max = MAX_LISTED_COUNTIES,    \
                                                                    .label = "Counties"
#define MOST_VULNERABLE(owner)                                                                     \
    SETTING(owner, svi_top_share), OPTIONAL_NUMBER, .above_min = true, SHARE,                      \
                                                    .label = "Most vulnerable counties"

static const Setting GROUP_RULE_FIELDS[] = {
    {LISTED_COUNTIES(GroupRule)},
    {MOST_VULNERABLE(GroupRule)},
    {SETTING(GroupRule, min_budget_share), NUMBER, .presence = SETTING_REQUIRED, SHARE,
     .lever = true, .label = "Least share of the money"},
    {0},
};
static const Setting GROUP_RULE = {.type = SETTING_OBJECT, .fields = GROUP_RULE_FIELDS};

static const Setting RULES[] = {
    {SETTING(RuleSettings, hard_cap), OPTIONAL_TOGGLE, PAPERS, BY_PRESET(false, true, NAN),
     .keeps_score = true, .label = "Never exceed the facilities paid for"},
    {SETTING(RuleSettings, cover_every_county), OPTIONAL_TOGGLE, PAPERS,
     BY_PRESET(true, false, NAN), .keeps_score = true, .label = "A facility in every county"},
    {SETTING(RuleSettings, funding), SETTING_CHOICE, PAPERS, .section = MONEY,
     BY_PRESET(FUNDING_NEW_FACILITIES, FUNDING_CAPACITY, NAN), .label = "Money starts patients at",
     .words = WORDS("new_facilities", "capacity"),
     .word_labels = WORDS("New facilities only", "Every facility, up to its capacity")},
    {SETTING(RuleSettings, patients_per_facility), NUMBER, .max = MAX_PEOPLE, PAPERS,
     .section = MONEY, BY_PRESET(NAN, 80, NAN), .lever = true,
     .label = "Patients at a new facility", .unit = "patients a quarter", .blank = "No limit"},
    {SETTING(RuleSettings, patients_per_existing_facility), NUMBER, .max = MAX_PEOPLE, PAPERS,
     .section = MONEY, BY_PRESET(NAN, 20, NAN), .lever = true,
     .label = "Added patients at an existing facility", .unit = "patients a quarter",
     .blank = "0, once new facilities have a limit"},
    {SETTING(RuleSettings, county_patient_share), NUMBER, SHARE, PAPERS, .section = MONEY,
     BY_PRESET(NAN, 0.1, NAN), .lever = true,
     .label = "Most of a county's untreated to start in a quarter", .blank = "No limit"},
    {SETTING(RuleSettings, base_share), NUMBER, SHARE, PAPERS, BY_PRESET(0, 0.5, NAN),
     .lever = true, .label = "Budget shared out by need",
     .help = "A county gets its part only as far as its facilities can use it."},
    {SETTING(RuleSettings, svi_priority), NUMBER, .max = 1, BY_PRESET(0, 0.5, 0.25), .lever = true,
     .label = "Priority on vulnerable counties",
     .help = "A patient counts from 1 less this, where vulnerability is lowest, to 1 plus this, "
             "where it is highest."},
    {SETTING(RuleSettings, evenness), NUMBER, .max = 10, LIVES, .fallback = 2, .lever = true,
     .label = "Evenness",
     .help = "At 0 the money goes wherever it averts the most deaths. The higher it is, the more "
             "closely the money follows each county's need."},
    {SETTING(RuleSettings, counties), LIST_OF(COUNTY_RULE, CountyRule), .max = MAX_LISTED_COUNTIES,
     PAPERS, .label = "Limits for counties"},
    {SETTING(RuleSettings, group_floors), LIST_OF(GROUP_RULE, GroupRule), .max = MAX_GROUPS, PAPERS,
     .keeps_score = true, .label = "Floors for groups of counties"},
    {0},
};

#define OF_PROGRAMME(member) SETTING(Programme, member), OPTIONAL_NUMBER, .lever = true

static const Setting PROGRAMME_FIELDS[] = {
    {SETTING(Programme, id), SETTING_TEXT, SETTING_REQUIRED, .label = "Short name"},
    {SETTING(Programme, name), OPTIONAL_TEXT, .keeps_score = true, .label = "Programme"},
    {OF_PROGRAMME(cost_per_patient), .above_min = true, .max = MAX_PATIENT_COST, .unit = "dollars",
     .label = "A patient's year in care"},
    {OF_PROGRAMME(rate_ratio), SHARE, .label = "Death rate in care, against out of it"},
    {OF_PROGRAMME(reach), SHARE, .label = "Most of the untreated that it can reach"},
    {SETTING(Programme, paid_by_others), NUMBER, .max = 0.95, .unit = "share", .lever = true,
     .label = "Paid by Medicaid or insurers", .help = "Of the care, and of running a new site."},
    {OF_PROGRAMME(capacity), .min = 1, .max = MAX_PEOPLE, .unit = "patients",
     .label = "Places at a new site", .blank = "Needs no site"},
    {OF_PROGRAMME(setup_cost), DOLLARS(""), .label = "Opening a site"},
    {OF_PROGRAMME(running_cost), DOLLARS(" a year"), .label = "Running a new site"},
    {SETTING(Programme, lead), OPTIONAL_INTEGER, .max = MAX_HORIZON, .unit = "quarters",
     .lever = true, .label = "Wait until it takes patients"},
    {SETTING(Programme, existing), SETTING_CHOICE, SETTING_OPTIONAL, .label = "Today's sites",
     .words = WORDS("offices", "otps", "none"),
     .word_labels = WORDS("Clinics", "Methadone programmes", "None")},
    {OF_PROGRAMME(room), .max = MAX_PEOPLE, .unit = "patients",
     .label = "Spare places at each of today's sites"},
    {0},
};
static const Setting PROGRAMME = {.type = SETTING_OBJECT, .fields = PROGRAMME_FIELDS};

#define BOUND(member) SETTING(PlanLimit, member), .presence = SETTING_OPTIONAL, .lever = true

static const Setting LIMIT_FIELDS[] = {
    {SETTING(PlanLimit, name), OPTIONAL_TEXT, .label = "Name"},
    {LISTED_COUNTIES(PlanLimit), .blank = "All"},
    {SETTING(PlanLimit, group), OPTIONAL_TEXT, .label = "Group of counties", .blank = "All"},
    {MOST_VULNERABLE(PlanLimit), .blank = "All"},
    {SETTING(PlanLimit, rural), OPTIONAL_TOGGLE, .label = "Rural counties",
     .blank = "Rural or not"},
    {SETTING(PlanLimit, programmes), OPTIONAL_LIST_OF(CODE, const char *), .max = MOST_PROGRAMMES,
     .label = "Programmes", .blank = "All"},
    {SETTING(PlanLimit, years), OPTIONAL_LIST_OF(PLAN_YEAR, int), .max = MAX_YEARS,
     .label = "Years of the plan", .blank = "All"},
    {BOUND(min_budget), NUMBER, DOLLARS(" a year"), .label = "Least money"},
    {BOUND(max_budget), NUMBER, DOLLARS(" a year"), .label = "Most money"},
    {BOUND(min_share), NUMBER, SHARE, .label = "Least share of the budget"},
    {BOUND(max_share), NUMBER, SHARE, .label = "Largest share of the budget"},
    {BOUND(min_sites), .type = SETTING_INTEGER, .max = MAX_FACILITIES, .label = "Fewest new sites"},
    {BOUND(max_sites), .type = SETTING_INTEGER, .max = MAX_FACILITIES, .label = "Most new sites"},
    {0},
};
static const Setting LIMIT = {.type = SETTING_OBJECT, .fields = LIMIT_FIELDS};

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

static const Setting INTERVAL[] = {
    {SETTING(IntervalSettings, draws), SETTING_INTEGER, .min = MIN_DRAWS, .max = MAX_DRAWS,
     .fallback = DEFAULT_DRAWS, .label = "Random draws for the range"},
    {SETTING(IntervalSettings, seed), SETTING_INTEGER, .max = INT_MAX, .fallback = DEFAULT_SEED,
     .label = "Seed of the draws"},
    {SETTING(IntervalSettings, level), NUMBER, .min = 0.5, .max = 0.99, .unit = "share",
     .fallback = DEFAULT_INTERVAL_LEVEL, .label = "Draws that the range holds"},
    {0},
};

#define OF_PLAN(member) SETTING(PlanSettings, member)
#define BUDGETS OPTIONAL_LIST_OF(AMOUNT, double), .max = MAX_PERIODS, .single_allowed = true

const Setting PLAN_SETTINGS[] = {
    {OF_PLAN(region), OPTIONAL_TEXT, .label = "Region"},
    {OF_PLAN(preset), SETTING_CHOICE, .words = PRESET_NAMES, .label = "Approach",
     BY_PRESET(PRESET_PAPER, PRESET_PRACTICAL, PRESET_LIVES),
     .word_labels = WORDS("The paper's problem", "The paper's problem with practical rules",
                          "Most deaths averted")},

    {OF_PLAN(fit), OPTIONAL_TEXT, .label = "Fit", .blank = "A fresh fit"},
    {OF_PLAN(parameters), SETTING_OBJECT, .fields = PARAMETERS, .section = "Your own rates",
     .label = "Rates"},
    {OF_PLAN(start_year), OPTIONAL_INTEGER, .min = 1900, .max = 2200, .section = EPIDEMIC,
     BY_PRESET(NAN, START_YEAR_LATEST, START_YEAR_LATEST), .words = WORDS("latest"),
     .word_labels = WORDS("The latest year with deaths"), .label = "Start from the data of",
     .blank = "The last complete year"},
    {OF_PLAN(start_date), OPTIONAL_TEXT, .keeps_score = true, .section = MAIN, .unit = "date",
     .label = "First day", .help = "The first of a month. It moves no money."},
    {OF_PLAN(initial_state), SETTING_OBJECT, .fields = INITIAL_STATE, .section = "Your own counts",
     .label = "People at the start"},
    {OF_PLAN(anchor_rates), OPTIONAL_TOGGLE, .section = EPIDEMIC,
     .label = "Match that year's deaths and treatment", .blank = "Yes, if it is the latest"},
    {OF_PLAN(what_if), SETTING_OBJECT, .fields = WHAT_IF, .section = EPIDEMIC, .label = "What if"},

    {OF_PLAN(periods), SETTING_INTEGER, .min = 1, .max = MAX_HORIZON, .fallback = 8,
     .section = MAIN, .unit = "quarters", .label = "Length of the plan"},
    {OF_PLAN(quarterly_budget), BUDGETS, .section = MONEY, .lever = true, .rival = "annual_budget",
     .unit = "dollars a quarter", .label = "Budget by quarter", .blank = "The region's"},
    {OF_PLAN(annual_budget), BUDGETS, .section = MAIN, .lever = true, .rival = "quarterly_budget",
     .unit = "dollars a year", .label = "Treatment budget", .blank = "The region's"},
    {OF_PLAN(carry_forward), SETTING_FLAG, LIVES, .section = MAIN,
     .label = "Carry unspent money into later years"},
    {OF_PLAN(new_facilities), OPTIONAL_INTEGER, .max = MAX_FACILITIES, .section = MAIN,
     .lever = true, .label = "New sites allowed"},
    {OF_PLAN(rules), SETTING_OBJECT, .fields = RULES, .section = FAIRNESS, .label = "Rules"},

    {OF_PLAN(programmes), OPTIONAL_LIST_OF(PROGRAMME, Programme), .max = MOST_PROGRAMMES, LIVES,
     .section = "Programmes", .label = "Programmes"},
    {OF_PLAN(limits), LIST_OF(LIMIT, PlanLimit), .max = MAX_LISTED_COUNTIES, LIVES,
     .keeps_score = true, .section = "Limits", .label = "Limits"},
    {OF_PLAN(amends), OPTIONAL_TEXT, LIVES, .keeps_score = true, .section = AMENDMENT,
     .label = "Plan to amend"},
    {OF_PLAN(from_period), OPTIONAL_INTEGER, .max = MAX_HORIZON - 1, LIVES, .keeps_score = true,
     .section = AMENDMENT, .unit = "quarters", .label = "Quarters already past"},
    {OF_PLAN(spent), OPTIONAL_NUMBER, DOLLARS(""), LIVES, .keeps_score = true, .section = AMENDMENT,
     .label = "Spent so far", .blank = "As planned",
     .help = "In the plan year under way; or since the start, if money is carried forward."},
    {OF_PLAN(max_cut), OPTIONAL_NUMBER, SHARE, LIVES, .keeps_score = true, .section = AMENDMENT,
     .label = "Largest cut to a county", .blank = "No limit"},

    {OF_PLAN(d_max), OPTIONAL_NUMBER, DOLLARS(" a quarter"), PAPERS, .section = MONEY,
     .lever = true, .label = "Most money for a facility",
     .blank = "The region's; none if every facility is funded"},
    {OF_PLAN(d_min), NUMBER, DOLLARS(" a quarter"), PAPERS, .fallback = 5000, .section = MONEY,
     .lever = true, .label = "Least money for a facility"},
    {OF_PLAN(max_decrease), NUMBER, DOLLARS(""), PAPERS, .fallback = 10000, .section = MONEY,
     .lever = true, .keeps_score = true, .label = "Largest cut to a county between quarters"},
    {OF_PLAN(treatment_cost), OPTIONAL_NUMBER, .min = 0.01, .max = MAX_PATIENT_COST, PAPERS,
     .fallback = 448, .section = MONEY, .lever = true, .rival = "medication_mix", .unit = "dollars",
     .label = "Treatment cost, as in the paper",
     .help = "Starting one patient costs four times this."},
    {OF_PLAN(medication_mix), SETTING_OBJECT, .fields = MEDICATION_MIX, PAPERS, .section = MONEY,
     .label = "Mix of medications", .help = "The three shares set the treatment cost."},
    {OF_PLAN(medication_costs), SETTING_OBJECT, .fields = MEDICATION_COSTS, PAPERS,
     .section = MONEY, .label = "Costs of medications"},
    {OF_PLAN(facility_cost), NUMBER, DOLLARS(""), PAPERS, .fallback = 1e6, .keeps_score = true,
     .section = MONEY, .label = "Opening a facility"},
    {OF_PLAN(weights), SETTING_OBJECT, .fields = WEIGHTS, PAPERS, .section = SEARCH,
     .label = "Weights"},
    {OF_PLAN(spatial), SETTING_SWITCH, .fields = SPATIAL, PAPERS, .keeps_score = true,
     .section = FAIRNESS, .label = "Skip counties that others serve"},
    {OF_PLAN(robust), SETTING_SWITCH, .fields = ROBUST, PAPERS, .section = EPIDEMIC,
     .label = "Plan for an epidemic worse than forecast"},
    {OF_PLAN(impute), SETTING_CHOICE, .words = IMPUTATION_NAMES, PAPERS, .section = EPIDEMIC,
     .label = "Where a county lacks a value",
     .word_labels = WORDS("Stop and name it", "Use the median county's", "Use the mean",
                          "Use its neighbours'")},
    {OF_PLAN(method), SETTING_CHOICE, .words = WORDS("exact", "mccormick"), PAPERS,
     .keeps_score = true, .section = SEARCH, .label = "Method",
     .word_labels = WORDS("Exact", "The paper's approximation")},
    {OF_PLAN(segments), SETTING_INTEGER, .min = 1, .max = MAX_SEGMENTS, PAPERS, .fallback = 1,
     .keeps_score = true, .section = SEARCH, .label = "Pieces of that approximation"},

    {OF_PLAN(gap), NUMBER, SHARE, BY_PRESET(1e-6, 1e-6, 1e-4), .keeps_score = true,
     .section = SEARCH, .label = "Stop within this of the best"},
    {OF_PLAN(time_limit), NUMBER, .above_min = true, .max = MAX_SECONDS, .fallback = 60,
     .keeps_score = true, .section = SEARCH, .unit = "seconds", .label = "Stop after"},
    {OF_PLAN(access_miles), NUMBER, .max = MAX_MILES, .fallback = 30, .keeps_score = true,
     .section = FAIRNESS, .unit = "miles", .label = "Distance that counts as within reach"},
    {OF_PLAN(interval), SETTING_SWITCH, .fields = INTERVAL, BY_PRESET(false, false, true),
     .keeps_score = true, .section = SEARCH, .label = "Give a range for the deaths averted"},
    {0},
};
