#include "plan/lives/settings.h"

#include "plan/settings/rows.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_LIMIT_NAME = 120
};

static const char AMENDMENT[] = "Amendment";

static const Setting CODE = {.type = SETTING_TEXT};
static const Setting PLAN_YEAR = {.type = SETTING_INTEGER, .min = 1, .max = MAX_PLAN_YEARS};

#define LISTED_COUNTIES(owner)                                                                     \
    SETTING(owner, counties), OPTIONAL_LIST_OF(CODE, const char *), .max = MAX_LISTED_COUNTIES,    \
                                                                    .label = "Counties"
#define MOST_VULNERABLE(owner)                                                                     \
    SETTING(owner, svi_top_share), OPTIONAL_NUMBER, .above_min = true, SHARE,                      \
                                                    .label = "Most vulnerable counties"

/* At a priority of 1 the least vulnerable county would count for nothing, which has no logarithm.
 */
static const Setting RULES[] = {
    {SETTING(LivesRuleSettings, svi_priority), NUMBER, .max = 0.9, .fallback = 0.25, .lever = true,
     .label = "Priority on vulnerable counties",
     .help = "A patient counts from 1 less this, where vulnerability is lowest, to 1 plus this, "
             "where it is highest."},
    {SETTING(LivesRuleSettings, evenness), NUMBER, .max = 10, .fallback = 2, .lever = true,
     .label = "Evenness",
     .help = "At 0 the money goes wherever it averts the most deaths. The higher it is, the more "
             "closely the money follows each county's need."},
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
    {SETTING(PlanLimit, years), OPTIONAL_LIST_OF(PLAN_YEAR, int), .max = MAX_PLAN_YEARS,
     .label = "Years of the plan", .blank = "All"},
    {BOUND(min_budget), NUMBER, DOLLARS(" a year"), .label = "Least money"},
    {BOUND(max_budget), NUMBER, DOLLARS(" a year"), .label = "Most money"},
    {BOUND(min_share), NUMBER, SHARE, .label = "Least share of the budget"},
    {BOUND(max_share), NUMBER, SHARE, .label = "Largest share of the budget"},
    {BOUND(min_sites), .type = SETTING_INTEGER, .max = MAX_PLAN_SITES, .label = "Fewest new sites"},
    {BOUND(max_sites), .type = SETTING_INTEGER, .max = MAX_PLAN_SITES, .label = "Most new sites"},
    {0},
};
static const Setting LIMIT = {.type = SETTING_OBJECT, .fields = LIMIT_FIELDS};

#define OWN(member) SETTING(LivesSettings, member)

const Setting LIVES_SETTINGS[] = {
    {ROW_REGION},
    {ROW_PRESET, .fallback = PRESET_LIVES},
    {ROW_FIT},
    {ROW_PARAMETERS},
    {ROW_START_YEAR, .fallback = START_YEAR_LATEST},
    {ROW_START_DATE},
    {ROW_INITIAL_STATE},
    {ROW_PERIODS},
    {ROW_QUARTERLY_BUDGET},
    {ROW_ANNUAL_BUDGET},
    {OWN(carry_forward), SETTING_FLAG, .section = MAIN,
     .label = "Carry unspent money into later years"},
    {ROW_NEW_FACILITIES},
    {OWN(rules), SETTING_OBJECT, .fields = RULES, .section = FAIRNESS, .label = "Rules"},

    {OWN(programmes), OPTIONAL_LIST_OF(PROGRAMME, Programme), .max = MOST_PROGRAMMES,
     .section = "Programmes", .label = "Programmes"},
    {OWN(limits), LIST_OF(LIMIT, PlanLimit), .max = MAX_LISTED_COUNTIES, .keeps_score = true,
     .section = "Limits", .label = "Limits"},
    {OWN(amends), .of_one_region = true, OPTIONAL_TEXT, .keeps_score = true, .section = AMENDMENT,
     .label = "Plan to amend"},
    {OWN(from_period), OPTIONAL_INTEGER, .max = MAX_HORIZON - 1, .keeps_score = true,
     .section = AMENDMENT, .unit = "quarters", .label = "Quarters already past"},
    {OWN(spent), OPTIONAL_NUMBER, DOLLARS(""), .keeps_score = true, .section = AMENDMENT,
     .label = "Spent so far", .blank = "As planned",
     .help = "In the plan year under way; or since the start, if money is carried forward."},
    {OWN(max_cut), OPTIONAL_NUMBER, SHARE, .keeps_score = true, .section = AMENDMENT,
     .label = "Largest cut to a county", .blank = "No limit"},

    {ROW_GAP, .fallback = 1e-4},
    {ROW_TIME_LIMIT},
    {ROW_ACCESS_MILES, .fallback = 30},
    {ROW_INTERVAL, .fallback = true},
    {0},
};

LivesSettings lives_default_settings(void) {
    LivesSettings settings;
    settings_reset(LIVES_SETTINGS, &settings);
    return settings;
}

static void check_limit_scope(const LivesSettings *settings, const PlanLimit *limit, size_t index,
                              Arena *arena, Error *error) {
    const char *const *ids = limit->programmes.items;
    for (size_t t = 0; t < limit->programmes.count; t++) {
        if (programme_index(&settings->programmes, ids[t]) == settings->programmes.count) {
            error_add_field(error, arena_format(arena, "/limits/%zu/programmes/%zu", index, t),
                            "Limit %zu names the programme \"%s\", which the plan does not have.",
                            index + 1, ids[t]);
        }
    }
    const int *years = limit->years.items;
    for (size_t y = 0; y < limit->years.count; y++) {
        if ((size_t)years[y] > plan_settings_years(&settings->plan)) {
            error_add_field(error, arena_format(arena, "/limits/%zu/years/%zu", index, y),
                            "Limit %zu names year %d, and the plan ends in year %zu.", index + 1,
                            years[y], plan_settings_years(&settings->plan));
        }
    }
}

static void check_limit(const PlanLimit *limit, size_t index, Arena *arena, Error *error) {
    bool bounds_money = !isnan(limit->min_budget) || !isnan(limit->max_budget) ||
                        !isnan(limit->min_share) || !isnan(limit->max_share);
    if (!bounds_money && limit->min_sites == SETTING_UNSET && limit->max_sites == SETTING_UNSET) {
        error_add_field(error, arena_format(arena, "/limits/%zu", index),
                        "Limit %zu sets nothing. Give it a least or a most: of money, of the "
                        "budget's share, or of new sites.",
                        index + 1);
    }
    if (limit->name != NULL && strlen(limit->name) > LONGEST_LIMIT_NAME) {
        error_add_field(error, arena_format(arena, "/limits/%zu/name", index),
                        "A limit's name is at most %d letters long.", LONGEST_LIMIT_NAME);
    }
}

static void check_amendment(const LivesSettings *settings, Error *error) {
    bool has_period = settings->from_period != SETTING_UNSET;
    if (settings->amends == NULL &&
        (has_period || !isnan(settings->spent) || !isnan(settings->max_cut))) {
        const char *name = has_period               ? "from_period"
                           : isnan(settings->spent) ? "max_cut"
                                                    : "spent";
        error_add_field(error, "/amends", "\"%s\" belongs to an amendment, which needs \"amends\".",
                        name);
    } else if (settings->amends != NULL &&
               (!has_period || settings->from_period >= settings->plan.periods)) {
        error_add_field(
            error, "/from_period",
            "An amendment needs \"from_period\", from 0 to %d in a plan of %d quarters.",
            settings->plan.periods - 1, settings->plan.periods);
    }
}

bool lives_settle(LivesSettings *settings, Arena *arena, Error *error) {
    plan_settings_settle(&settings->plan, (size_t)settings->plan.periods, error);
    programmes_settle(&settings->programmes, arena, error);
    const PlanLimit *limits = settings->limits.items;
    for (size_t l = 0; l < settings->limits.count; l++) {
        check_limit(&limits[l], l, arena, error);
        check_limit_scope(settings, &limits[l], l, arena, error);
    }
    check_amendment(settings, error);
    return !error_is_set(error);
}
