/* The settings of a `lives` plan. Their rows, in table.c, say what each means. */
#ifndef HAVEN_PLAN_LIVES_SETTINGS_H
#define HAVEN_PLAN_LIVES_SETTINGS_H

#include "plan/settings/settings.h"
#include "solver/contracts/problem.h"

enum {
    MOST_PROGRAMMES = CONTRACT_MAX_KINDS,
    MOST_MEASURES = 6,
    MOST_COMMITMENTS = 5000,
    MOST_OTHER_FUNDS = 20,
};

/* The death rate in care against out of it, and its 95% range: Santo and others, 2021. */
#define POOLED_RATE_RATIO 0.47
#define POOLED_RATE_RATIO_LOW 0.42
#define POOLED_RATE_RATIO_HIGH 0.53

#define USUAL_NEW_TO_CARE 0.8

/* Stands for all care, beside the measures' ids. */
#define CARE_ID "care"

typedef enum {
    EXISTING_OFFICES, /* a county's facilities less its methadone programmes */
    EXISTING_OTPS,
    EXISTING_NONE,
} ExistingSites;

/* A kind of care. Its costs are whole: before what others pay. */
typedef struct {
    const char *id;
    const char *name;
    double cost_per_patient; /* dollars for a year in care */
    double rate_ratio;
    double reach;
    double paid_by_others; /* NAN for the plan's */
    int ramp;              /* quarters for places to fill */
    double stay;           /* mean years in care */
    double capacity;       /* places at a new site; NAN where it needs no site */
    double least_caseload;
    double setup_cost;
    double running_cost; /* dollars a year */
    int lead;            /* quarters */
    int existing;        /* an ExistingSites */
    double room;         /* further patients at each of today's sites */
} Programme;

/* Something that acts on a county's deaths, such as naloxone, and has no patients. */
typedef struct {
    const char *id;
    const char *name;
    const char *unit;
    SettingList today;         /* units a year: one number, or a KeyedNumber for each county */
    SettingList annual_budget; /* of dollars */
    double cost_per_unit;
    double most_averted; /* a */
    double scale;        /* S */
    int lead;
} LivesMeasure;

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
    bool on;
    const char *tract;
    const char *town;
    double latitude;
    double longitude;
} CommittedPlace;

/* An award that a plan takes as given. */
typedef struct {
    const char *name;
    const char *category;
    double annual_budget;
    const char *programme; /* or a measure; NULL for a set-aside */
    SettingList counties;  /* of FIPS codes */
    const char *group;
    SettingList shares; /* of double, beside `counties` */
    double places;
    double units;
    SettingList years; /* of int, from 1 */
    int lead;
    double setup_cost;
    bool own_site;
    bool other_fund;
    CommittedPlace place;
    const char *source; /* the siting or selection that it came from */
} Commitment;

/* What a contract has really done. Without a county, it is of the set-asides that name none. */
typedef struct {
    const char *fips;
    const char *programme; /* or a measure; NULL for set-asides */
    double spent;          /* since the plan's start */
    double patients;       /* at the end of the last quarter, or NAN */
} Actual;

typedef struct {
    const char *fips;
    const char *programme;
    int sites; /* unset for all */
} CancelledSites;

typedef struct {
    double places;
    double setup_cost;
    int lead;
} FundedSite;

typedef struct {
    double svi_priority;
    double evenness;
} LivesRules;

typedef struct {
    PlanSettings plan;
    bool carry_forward;
    LivesRules rules;
    double paid_by_others;
    double new_to_care;
    SettingList programmes;  /* of Programme */
    SettingList measures;    /* of LivesMeasure */
    SettingList limits;      /* of PlanLimit */
    SettingList commitments; /* of Commitment */

    const char *fund;
    SettingList alongside; /* of job ids */
    const char *siting;    /* this and `selection` become commitments at submission */
    FundedSite site;
    const char *selection;

    const char *amends;
    int from_period;
    double spent;
    SettingList actuals; /* of Actual */
    double max_cut;
    SettingList cancel_sites; /* of CancelledSites */
} LivesSettings;

extern const Setting LIVES_SETTINGS[];
extern const Setting PROGRAMME_FIELDS[];
extern const Setting MEASURE_FIELDS[];
extern const Setting LIMIT_FIELDS[];
extern const Setting COMMITMENT_FIELDS[];
extern const Setting ACTUAL_FIELDS[];

/* As if nothing were given. */
LivesSettings lives_default_settings(void);

/* Fills in the defaults that depend on other settings, and refuses settings that contradict each
 * other. Each value must be in its row's range. Settling twice changes nothing. */
bool lives_settle(LivesSettings *settings, Arena *arena, Error *error);

/* Money goes to *uses*: the programmes, then the measures, and last the set-asides. These two give
 * the set-asides' index for a NULL id, and one past it for an unknown one. A use's full name
 * will do for its id. */
size_t lives_use_named(const LivesSettings *settings, const char *id);
size_t lives_set_aside_use(const LivesSettings *settings);

/* Of a use that is a measure. */
const LivesMeasure *lives_use_measure(const LivesSettings *settings, size_t use);

/* NULL for the set-asides. */
const char *lives_use_id(const LivesSettings *settings, size_t use);
const char *lives_use_name(const LivesSettings *settings, size_t use);

/* The share of a programme's care and running cost that this budget pays. */
double lives_own_share(const LivesSettings *settings, const Programme *programme);

#endif
