/* One row for each member of LivesSettings. */
#include "plan/lives/settings.h"

#include "plan/settings/rows.h"

#define MOST_PAID_BY_OTHERS 0.95
#define MOST_NAMED_USES (MOST_PROGRAMMES + MOST_MEASURES)
#define ID(owner) SETTING(owner, id), SETTING_TEXT, SETTING_REQUIRED, .label = "Short name"
#define QUARTERS .max = MAX_PLAN_QUARTERS, .unit = "quarters"
#define COUNTIES(owner)                                                                            \
    SETTING(owner, counties), OPTIONAL_LIST_OF(CODE, const char *),                                \
        .max = MAX_LISTED_COUNTIES, .label = "Counties", .blank = "All"
#define GROUP(owner)                                                                               \
    SETTING(owner, group), OPTIONAL_TEXT, .label = "Group of counties", .blank = "All"
#define YEARS(owner)                                                                               \
    SETTING(owner, years), OPTIONAL_LIST_OF(PLAN_YEAR, int),                                       \
        .max = MAX_PLAN_YEARS, .label = "Years of the plan", .blank = "All"

static const char CARE[] = "Programmes";
static const char DECIDED[] = "Already decided";
static const char AMENDMENT[] = "Amendment";

static const Setting CODE = {.type = SETTING_TEXT};
static const Setting PLAN_YEAR = {.type = SETTING_INTEGER, .min = 1, .max = MAX_PLAN_YEARS};
static const Setting UNITS = {NUMBER, .max = MAX_PEOPLE};

static const Setting RULES[] = {
    {SETTING(LivesRules, svi_priority), NUMBER, .max = 0.9, .fallback = 0.25, .lever = true,
     .label = "Priority on vulnerable counties",
     .help = "A death averted counts from 1 less this, where vulnerability is lowest, to 1 plus "
             "this, where it is highest."},
    {SETTING(LivesRules, evenness), NUMBER, .max = 10, .fallback = 2, .lever = true,
     .label = "Evenness",
     .help = "At 0 the money goes wherever it averts the most deaths. The higher it is, the more "
             "closely the money follows each county's need."},
    {0},
};

#define OF_PROGRAMME(member) SETTING(Programme, member), OPTIONAL_NUMBER, .lever = true

const Setting PROGRAMME_FIELDS[] = {
    {ID(Programme)},
    {SETTING(Programme, name), OPTIONAL_TEXT, .keeps_score = true, .label = "Programme"},
    {OF_PROGRAMME(cost_per_patient), .min = 1, .max = MAX_PATIENT_COST, .unit = "dollars",
     .label = "A patient's year in care"},
    {OF_PROGRAMME(rate_ratio), SHARE, .label = "Death rate in care, against out of it"},
    {OF_PROGRAMME(reach), SHARE, .label = "Most of the untreated that it can reach"},
    {OF_PROGRAMME(paid_by_others), .max = MOST_PAID_BY_OTHERS, .unit = "share",
     .label = "Paid by Medicaid or insurers", .blank = "As for all care"},
    {SETTING(Programme, ramp), OPTIONAL_INTEGER, .min = 1, QUARTERS, .lever = true,
     .label = "Time for places to fill"},
    {OF_PROGRAMME(stay), .min = 0.25, .max = 50, .unit = "years", .keeps_score = true,
     .label = "Usual stay in care"},
    {OF_PROGRAMME(capacity), .min = 1, .max = MAX_PEOPLE, .unit = "patients",
     .label = "Places at a new site", .blank = "Needs no site"},
    {OF_PROGRAMME(least_caseload), .min = 1, .max = MAX_PEOPLE, .unit = "patients",
     .label = "Fewest places at a new site"},
    {OF_PROGRAMME(setup_cost), DOLLARS(""), .label = "Opening a site"},
    {OF_PROGRAMME(running_cost), DOLLARS(" a year"), .label = "Running a new site"},
    {SETTING(Programme, lead), OPTIONAL_INTEGER, QUARTERS, .lever = true,
     .label = "Wait until it takes patients"},
    {SETTING(Programme, existing), SETTING_CHOICE, SETTING_OPTIONAL, .label = "Today's sites",
     .words = WORDS("offices", "otps", "none"),
     .word_labels = WORDS("Clinics", "Methadone programmes", "None")},
    {OF_PROGRAMME(room), .max = MAX_PEOPLE, .unit = "patients",
     .label = "Spare places at each of today's sites"},
    {0},
};

#define OF_MEASURE(member) SETTING(LivesMeasure, member), .lever = true

const Setting MEASURE_FIELDS[] = {
    {ID(LivesMeasure)},
    {SETTING(LivesMeasure, name), OPTIONAL_TEXT, .keeps_score = true, .label = "Measure"},
    {SETTING(LivesMeasure, unit), OPTIONAL_TEXT, .keeps_score = true, .label = "Counted in"},
    {OF_MEASURE(today), LIST_OF(UNITS, KeyedNumber), .presence = SETTING_REQUIRED, .min = 1,
     .max = MAX_LISTED_COUNTIES, .single_allowed = true, .keyed = true, .unit = "a year",
     .label = "Provided today",
     .help = "By everyone: pharmacies and other programmes count too. The answer turns on it."},
    {OF_MEASURE(annual_budget), OPTIONAL_LIST_OF(AMOUNT_ITEM, double), .max = MAX_PLAN_YEARS,
     .single_allowed = true, .unit = "dollars a year", .label = "Its budget", .blank = "Nothing"},
    {OF_MEASURE(cost_per_unit), OPTIONAL_NUMBER, .min = 0.01, .max = MAX_PATIENT_COST,
     .unit = "dollars", .label = "Cost of one"},
    {OF_MEASURE(most_averted), OPTIONAL_NUMBER, .max = 0.95, .unit = "share",
     .label = "Most of the deaths that it could avert"},
    {OF_MEASURE(scale), OPTIONAL_NUMBER, .min = 0.01, .max = 1e6, .unit = "for each yearly death",
     .label = "Amount that has 63% of that effect"},
    {OF_MEASURE(lead), OPTIONAL_INTEGER, QUARTERS, .label = "Wait until it acts"},
    {0},
};

#define BOUND(member) SETTING(PlanLimit, member), .presence = SETTING_OPTIONAL, .lever = true

const Setting LIMIT_FIELDS[] = {
    {SETTING(PlanLimit, name), OPTIONAL_TEXT, .label = "Name"},
    {COUNTIES(PlanLimit)},
    {GROUP(PlanLimit)},
    {SETTING(PlanLimit, svi_top_share), OPTIONAL_NUMBER, .above_min = true, SHARE,
     .label = "Most vulnerable counties", .blank = "All"},
    {SETTING(PlanLimit, rural), OPTIONAL_TOGGLE, .label = "Rural counties",
     .blank = "Rural or not"},
    {SETTING(PlanLimit, programmes), OPTIONAL_LIST_OF(CODE, const char *), .max = MOST_NAMED_USES,
     .label = "Programmes", .blank = "All"},
    {YEARS(PlanLimit)},
    {BOUND(min_budget), NUMBER, DOLLARS(" a year"), .label = "Least money"},
    {BOUND(max_budget), NUMBER, DOLLARS(" a year"), .label = "Most money"},
    {BOUND(min_share), NUMBER, SHARE, .label = "Least share of the budget"},
    {BOUND(max_share), NUMBER, SHARE, .label = "Largest share of the budget"},
    {BOUND(min_sites), .type = SETTING_INTEGER, .max = MAX_PLAN_SITES, .label = "Fewest new sites"},
    {BOUND(max_sites), .type = SETTING_INTEGER, .max = MAX_PLAN_SITES, .label = "Most new sites"},
    {0},
};

static const Setting PLACE_FIELDS[] = {
    {SETTING(CommittedPlace, tract), OPTIONAL_TEXT, .label = "Census tract"},
    {SETTING(CommittedPlace, town), OPTIONAL_TEXT, .label = "Town"},
    {SETTING(CommittedPlace, latitude), NUMBER, .presence = SETTING_REQUIRED, .min = -90, .max = 90,
     .label = "Latitude"},
    {SETTING(CommittedPlace, longitude), NUMBER, .presence = SETTING_REQUIRED, .min = -180,
     .max = 180, .label = "Longitude"},
    {0},
};

#define OF_COMMITMENT(member) SETTING(Commitment, member)

const Setting COMMITMENT_FIELDS[] = {
    {OF_COMMITMENT(name), OPTIONAL_TEXT, .keeps_score = true, .label = "Name"},
    {OF_COMMITMENT(category), OPTIONAL_TEXT, .keeps_score = true, .label = "Category"},
    {OF_COMMITMENT(annual_budget), NUMBER, .presence = SETTING_REQUIRED, DOLLARS(" a year"),
     .label = "Money"},
    {OF_COMMITMENT(programme), OPTIONAL_TEXT, .label = "Programme", .blank = "A set-aside"},
    {COUNTIES(Commitment)},
    {GROUP(Commitment)},
    {OF_COMMITMENT(shares), OPTIONAL_LIST_OF(AMOUNT_ITEM, double), .max = MAX_LISTED_COUNTIES,
     .label = "Each county's share", .blank = "By need"},
    {OF_COMMITMENT(places), OPTIONAL_NUMBER, .max = MAX_PEOPLE, .unit = "patients",
     .label = "Places", .blank = "What the money buys"},
    {OF_COMMITMENT(units), OPTIONAL_NUMBER, .max = MAX_PEOPLE, .unit = "a year",
     .label = "Kits or other units", .blank = "What the money buys"},
    {YEARS(Commitment)},
    {OF_COMMITMENT(lead), SETTING_INTEGER, QUARTERS, .label = "Wait until it opens"},
    {OF_COMMITMENT(setup_cost), NUMBER, DOLLARS(""), .label = "Cost of opening"},
    {OF_COMMITMENT(own_site), SETTING_FLAG, .label = "Has a site of its own"},
    {OF_COMMITMENT(other_fund), SETTING_FLAG, .label = "Paid from another fund"},
    {OF_COMMITMENT(place), SETTING_SWITCH, .fields = PLACE_FIELDS, .keeps_score = true,
     .label = "Place"},
    {OF_COMMITMENT(source), OPTIONAL_TEXT, .keeps_score = true, .label = "Came from"},
    {0},
};

const Setting ACTUAL_FIELDS[] = {
    {SETTING(Actual, fips), OPTIONAL_TEXT, .label = "County", .blank = "The whole region"},
    {SETTING(Actual, programme), OPTIONAL_TEXT, .label = "Programme", .blank = "Set-asides"},
    {SETTING(Actual, spent), NUMBER, .presence = SETTING_REQUIRED, DOLLARS(""),
     .label = "Spent since the start"},
    {SETTING(Actual, patients), OPTIONAL_NUMBER, .max = MAX_PEOPLE, .unit = "patients",
     .label = "Patients at the end of the last quarter", .blank = "Not counted"},
    {0},
};

static const Setting CANCELLED_FIELDS[] = {
    {SETTING(CancelledSites, fips), SETTING_TEXT, SETTING_REQUIRED, .label = "County"},
    {SETTING(CancelledSites, programme), SETTING_TEXT, SETTING_REQUIRED, .label = "Programme"},
    {SETTING(CancelledSites, sites), OPTIONAL_INTEGER, .min = 1, .max = MAX_PLAN_SITES,
     .label = "Sites", .blank = "All"},
    {0},
};

static const Setting SITE_FIELDS[] = {
    {SETTING(FundedSite, places), OPTIONAL_NUMBER, .min = 1, .max = MAX_PEOPLE, .unit = "patients",
     .label = "Places at each site"},
    {SETTING(FundedSite, setup_cost), OPTIONAL_NUMBER, DOLLARS(""), .label = "Opening each site"},
    {SETTING(FundedSite, lead), OPTIONAL_INTEGER, QUARTERS, .label = "Wait until each opens"},
    {0},
};

#define ITEM(table)                                                                                \
    { .type = SETTING_OBJECT, .fields = (table) }

static const Setting PROGRAMME = ITEM(PROGRAMME_FIELDS);
static const Setting MEASURE = ITEM(MEASURE_FIELDS);
static const Setting LIMIT = ITEM(LIMIT_FIELDS);
static const Setting COMMITMENT = ITEM(COMMITMENT_FIELDS);
static const Setting ACTUAL = ITEM(ACTUAL_FIELDS);
static const Setting CANCELLED = ITEM(CANCELLED_FIELDS);

#define OF_LIVES(member) SETTING(LivesSettings, member)
#define NAMES_A_JOB .of_one_region = true, .keeps_score = true
#define OF_AMENDMENT(member) OF_LIVES(member), .keeps_score = true, .section = AMENDMENT

const Setting LIVES_SETTINGS[] = {
    {ROW_REGION},
    {ROW_PRESET, .fallback = PRESET_LIVES},
    {ROW_FIT, .keeps_score = true},
    {ROW_PARAMETERS},
    {ROW_START_YEAR, .fallback = START_YEAR_LATEST},
    {ROW_START_DATE,
     .help =
         "The first of a month. Usual prices rise by 3% a year up to it, by Haven's judgement."},
    {ROW_INITIAL_STATE},

    {ROW_PERIODS},
    {ROW_QUARTERLY_BUDGET},
    {ROW_ANNUAL_BUDGET},
    {OF_LIVES(carry_forward), SETTING_FLAG, .section = MAIN,
     .label = "Carry unspent money into later years"},
    {ROW_NEW_FACILITIES, .blank = "No limit"},
    {OF_LIVES(rules), SETTING_OBJECT, .fields = RULES, .section = FAIRNESS, .label = "Rules"},

    {OF_LIVES(paid_by_others), NUMBER, .max = MOST_PAID_BY_OTHERS, .unit = "share", .lever = true,
     .section = MAIN, .label = "Share of care that insurers pay",
     .help = "Of the care, and of running a new site. At 0 the budget pays in full, as for people "
             "without insurance."},
    {OF_LIVES(new_to_care), NUMBER, .min = 0.01, SHARE, .fallback = USUAL_NEW_TO_CARE,
     .lever = true, .section = CARE, .label = "Patients who would not otherwise be in care"},
    {OF_LIVES(programmes), OPTIONAL_LIST_OF(PROGRAMME, Programme), .max = MOST_PROGRAMMES,
     .section = CARE, .label = "Programmes"},
    {OF_LIVES(measures), LIST_OF(MEASURE, LivesMeasure), .max = MOST_MEASURES,
     .section = "Naloxone and other measures", .label = "Measures"},
    {OF_LIVES(limits), LIST_OF(LIMIT, PlanLimit), .max = MAX_LISTED_COUNTIES, .keeps_score = true,
     .section = "Limits", .label = "Limits"},

    {OF_LIVES(commitments), LIST_OF(COMMITMENT, Commitment), .max = MOST_COMMITMENTS,
     .section = DECIDED, .label = "Commitments"},
    {OF_LIVES(fund), OPTIONAL_TEXT, .keeps_score = true, .section = DECIDED, .label = "Fund",
     .help = "A plan counts the adopted plans of the region's other named funds."},
    {OF_LIVES(alongside), LIST_OF(CODE, const char *), .presence = SETTING_OPTIONAL,
     .max = MOST_OTHER_FUNDS, .of_one_region = true, .section = DECIDED,
     .label = "Other funds' plans", .blank = "Those adopted"},
    {OF_LIVES(siting), OPTIONAL_TEXT, NAMES_A_JOB, .section = DECIDED, .label = "Siting to fund"},
    {OF_LIVES(site), SETTING_OBJECT, .fields = SITE_FIELDS, .keeps_score = true, .section = DECIDED,
     .label = "Each funded site"},
    {OF_LIVES(selection), OPTIONAL_TEXT, NAMES_A_JOB, .section = DECIDED,
     .label = "Applications to fund"},

    {OF_LIVES(amends), OPTIONAL_TEXT, NAMES_A_JOB, .section = AMENDMENT, .label = "Plan to amend"},
    {OF_AMENDMENT(from_period), OPTIONAL_INTEGER, .max = MAX_PLAN_QUARTERS - 1, .unit = "quarters",
     .label = "Quarters already past"},
    {OF_AMENDMENT(spent), OPTIONAL_NUMBER, DOLLARS(""), .label = "Spent so far",
     .blank = "As planned",
     .help = "In the plan year under way; or since the start, if money is carried forward."},
    {OF_AMENDMENT(actuals), LIST_OF(ACTUAL, Actual), .max = MAX_LISTED_COUNTIES,
     .label = "Reports"},
    {OF_AMENDMENT(max_cut), OPTIONAL_NUMBER, SHARE, .label = "Largest cut to a county",
     .blank = "No limit"},
    {OF_AMENDMENT(cancel_sites), LIST_OF(CANCELLED, CancelledSites), .max = MAX_LISTED_COUNTIES,
     .label = "Sites that fell through"},

    {ROW_GAP, .fallback = 1e-4},
    {ROW_TIME_LIMIT},
    {ROW_ACCESS_MILES, .fallback = 17},
    {ROW_INTERVAL, .fallback = true},
    {0},
};
