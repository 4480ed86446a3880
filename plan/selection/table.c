/* One row for each member of SelectionSettings. */
#include "plan/selection/selection.h"

#include "plan/settings/rows.h"

#define MOST_APPLICATIONS 10000
#define MOST_LIMITS 500
#define MOST_SCORE 1e5
#define SCORE OPTIONAL_NUMBER, .min = -MOST_SCORE, .max = MOST_SCORE
#define MONEY_ASKED NUMBER, .presence = SETTING_REQUIRED, .above_min = true, DOLLARS(" a year")

static const Setting CODE = {.type = SETTING_TEXT};

static const Setting APPLICATION_FIELDS[] = {
    {SETTING(Application, id), OPTIONAL_TEXT},
    {SETTING(Application, applicant), OPTIONAL_TEXT},
    {SETTING(Application, category), OPTIONAL_TEXT},
    {SETTING(Application, counties), OPTIONAL_LIST_OF(CODE, const char *),
     .max = MAX_LISTED_COUNTIES},
    {SETTING(Application, group), OPTIONAL_TEXT},
    {SETTING(Application, programme), OPTIONAL_TEXT},
    {SETTING(Application, annual_budget), MONEY_ASKED},
    {SETTING(Application, least_award), OPTIONAL_NUMBER, DOLLARS(" a year")},
    {SETTING(Application, units), OPTIONAL_NUMBER, .max = MAX_PEOPLE},
    {SETTING(Application, score), SCORE},
    {0},
};

static const Setting APPLICATION = {.type = SETTING_OBJECT, .fields = APPLICATION_FIELDS};
static const Setting LIMIT = {.type = SETTING_OBJECT, .fields = LIMIT_FIELDS};

#define OF_SELECTION(member) SETTING(SelectionSettings, member)

const Setting SELECTION_SETTINGS[] = {
    {OF_SELECTION(annual_budget), MONEY_ASKED},
    {OF_SELECTION(limits), LIST_OF(LIMIT, PlanLimit), .max = MOST_LIMITS},
    {OF_SELECTION(rank_by), SETTING_CHOICE, SETTING_OPTIONAL, .words = WORDS("score", "deaths")},
    {OF_SELECTION(min_score), SCORE},
    {OF_SELECTION(keep), LIST_OF(CODE, const char *), .max = MOST_APPLICATIONS},
    {OF_SELECTION(exclude), LIST_OF(CODE, const char *), .max = MOST_APPLICATIONS},
    {OF_SELECTION(applications), LIST_OF(APPLICATION, Application), .presence = SETTING_REQUIRED,
     .min = 1, .max = MOST_APPLICATIONS},
    {0},
};

const char *const SELECTION_PLAN_SETTINGS[] = {
    "region",      "parameters", "start_year", "start_date",  "initial_state",
    "periods",     "rules",      "programmes", "measures",    "paid_by_others",
    "new_to_care", "fund",       "alongside",  "commitments", NULL,
};
