/* A region and the settings of a `lives` plan, with all that is already decided.
 *
 * Symbols are those of docs/lives-method.md. Quarters and plan years count from 0. */
#ifndef HAVEN_PLAN_LIVES_SCENARIO_H
#define HAVEN_PLAN_LIVES_SCENARIO_H

#include "plan/lives/ledger.h"
#include "plan/lives/settings.h"

typedef struct {
    double death_rate; /* m: of an untreated person, a year */
    double weight;     /* w */
    double deaths;     /* D: a year */
    TodaysSites sites;
} LivesCounty;

/* A programme as this budget sees it: its costs are net of what others pay. */
typedef struct {
    const Programme *programme;
    bool has_sites;
    double cost;
    double running_cost;
    double others_ratio; /* what others pay for each dollar of those two */
    double full_effect;  /* ν (1 − ρ): of a place that is full throughout */
    double effect;       /* e: of a place at today's sites, or with none */
    size_t opening;      /* the quarter from which such a place takes patients */
} Care;

/* A plan year, as far as it is still to come. */
typedef struct {
    size_t first; /* quarter */
    size_t end;
    double length; /* L: in years, and 0 for one that is over */
} PlanYear;

/* What commitments and other funds have of one county's pool in one year. For a measure, `places`
 * are the units that this plan's commitments give, and `running` those of other funds. */
typedef struct {
    double places;
    double in_room; /* those with no site of their own */
    double running; /* those with no wait */
} Claim;

typedef struct {
    size_t county;
    double share;
} Portion;

/* How something is shared among counties. The shares add up to 1. */
typedef struct {
    const Portion *portions;
    size_t count;
} Spread;

typedef struct {
    CommitmentRecord record;
    const Commitment *given; /* NULL for one of the amended plan's that has ended */
    size_t use;
    Spread spread;
    double places;       /* or units a year */
    const Quarter *past; /* its own line; or, if it has moved, the one that it has left behind */
} Committed;

typedef enum {
    BOUND_MIN_BUDGET,
    BOUND_MAX_BUDGET,
    BOUND_MIN_SHARE,
    BOUND_MAX_SHARE,
    BOUND_MIN_SITES,
    BOUND_MAX_SITES,
    BOUND_COUNT,
} LimitBound;

/* The settings that give them. */
extern const char *const LIMIT_BOUND_NAMES[BOUND_COUNT];

static inline bool bound_is_minimum(LimitBound bound) {
    return bound == BOUND_MIN_BUDGET || bound == BOUND_MIN_SHARE || bound == BOUND_MIN_SITES;
}

/* What a ledger has under a limit. Money that a report has returned still counts as awarded. */
typedef struct {
    double dollars[MAX_PLAN_YEARS];
    double sites;
} LimitUse;

typedef struct {
    const char *label;      /* reads well mid-sentence: `the limit on rural counties` */
    const size_t *counties; /* ascending */
    size_t county_count;
    unsigned uses; /* bit u for use u */
    unsigned years;
    double bounds[BOUND_COUNT]; /* NAN for none */
    LimitUse decided;
} LivesLimit;

/* A contract's report beside what was expected of it, over the quarters that are past. */
typedef struct {
    size_t county; /* or the count of counties, for the region */
    size_t use;
    double awarded;
    BeforeAndAfter spending;
    BeforeAndAfter patients; /* in the last of those quarters */
    BeforeAndAfter averted;
    bool verified;
} Variance;

typedef struct ChosenSites ChosenSites;

/* The stored jobs that the settings name. */
typedef struct {
    const PlanRecord *amended;       /* or NULL */
    const PlanRecord *base;          /* the plan that it is based on, or NULL */
    const PlanRecord *const *others; /* of other funds */
    size_t other_count;
    const ChosenSites *siting; /* NULL once its sites are among the commitments */
} RelatedPlans;

typedef struct {
    Scenario plan;
    LivesSettings settings;
    RelatedPlans related;

    LivesCounty *counties;
    double untreated;        /* A₀ */
    double death_rate;       /* of an untreated person in the region as a whole, a year */
    const char *deaths_name; /* what the start year's count of deaths is of, or NULL */
    bool knows_treatment;    /* its count of people in treatment is recent enough to build on */
    Care care[MOST_PROGRAMMES];
    size_t care_count;

    size_t from_period; /* q: the first quarter to be planned */
    PlanYear years[MAX_PLAN_YEARS];
    size_t first_year; /* that is not over */
    size_t year_count;
    double budgets[MAX_PLAN_QUARTERS];       /* as they arrive */
    double shown_budgets[MAX_PLAN_QUARTERS]; /* the same in each year, but past quarters' as they
                                                were */

    /* The past, the commitments, the measures' units, and what sites on order must cost. */
    Ledger decided;
    Ledger earlier; /* the amended plan, by these counties and uses */
    Claim *claims;  /* see lives_claim() */
    Committed *commitments;
    size_t commitment_count;
    const double *today[MOST_MEASURES]; /* each county's units a year, before any fund's */
    size_t acts_from[MOST_MEASURES];    /* a quarter */
    LivesLimit *limits;
    Variance *variances;
    size_t variance_count;

    uint64_t fingerprint; /* the same for the same question, whatever it amends */
} LivesScenario;

/* Settles the settings, fills the region's gaps, chooses the start, and enters all that is decided.
 * One error lists all that the region lacks ("region_incomplete").
 *
 * `scenario` starts zeroed, but for its arena, which may hold the other arguments. It is to be
 * freed with scenario_free() whatever the outcome. `related` and `monitor` may be NULL. */
bool lives_build(const LivesSettings *settings, const PlanInputs *inputs,
                 const RelatedPlans *related, const Monitor *monitor, LivesScenario *scenario,
                 Error *error);

static inline Claim *lives_claim(const LivesScenario *scenario, size_t county, size_t use,
                                 size_t year) {
    size_t account = county * scenario->decided.use_count + use;
    return &scenario->claims[account * scenario->year_count + year];
}

/* The people that a programme can reach in a county, before any commitment. */
static inline double lives_pool(const LivesScenario *scenario, size_t county, size_t t) {
    return scenario->care[t].programme->reach * scenario->untreated *
           scenario->plan.counties[county].need;
}

/* How a county's pool divides in a year, once commitments and other funds have had theirs. */
typedef struct {
    double today;   /* at today's sites, or with none */
    double ordered; /* at sites that an amended plan has ordered */
    double least;   /* of those, the places that they must have */
    double rest;    /* for further sites */
} Room;

Room lives_room(const LivesScenario *scenario, size_t county, size_t t, size_t year);

LimitUse lives_limit_use(const LivesLimit *limit, const Ledger *ledger);

/* o: how full, on average over the quarters to be planned, are places that open in `opening`. */
double lives_fullness(const LivesScenario *scenario, int ramp, size_t opening);

/* Enters `patients` in a quarter, with the deaths that they avert and what others pay for them. */
void lives_enter_patients(const LivesScenario *scenario, size_t county, size_t t, double patients,
                          Quarter *quarter);

/* A stored plan's accounts by the scenario's counties and uses. It keeps its own quarters, and
 * borrows its lines. Accounts that have no place are left out. */
Ledger lives_align(const LivesScenario *scenario, const PlanRecord *record, Arena *arena);

/* Among `counties` (FIPS codes) or a group's, or else all; by `shares` if given, or else by need.
 * Faults are at members of `pointer`. */
bool lives_spread(LivesScenario *scenario, const SettingList *counties, const char *group,
                  const SettingList *shares, const char *pointer, Spread *spread, Error *error);

/* The deaths that `units` more a year of a measure avert in a year, in a county with `deaths` a
 * year and `today` units. */
double measure_averts(const LivesMeasure *measure, double deaths, double today, double units);

/* Shares `units` a year among the counties, first to those with the fewest for each death. */
void measure_share_out(const LivesScenario *scenario, const double *held, double units,
                       double *shares);

/* mu spreads all deaths over the untreated, though some are of people in treatment. */
double untreated_death_rate(const Rates *rates, const Compartments *people);

#endif
