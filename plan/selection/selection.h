/* Which of a round's applications to fund, on a `lives` scenario's need, care and measures. */
#ifndef HAVEN_PLAN_SELECTION_SELECTION_H
#define HAVEN_PLAN_SELECTION_SELECTION_H

#include "plan/lives/scenario.h"
#include "solver/selection/selection.h"

typedef enum {
    RANK_BY_SCORE,
    RANK_BY_DEATHS,
} RankBy;

typedef struct {
    const char *id;
    const char *applicant;
    const char *category;
    SettingList counties; /* of FIPS codes */
    const char *group;
    const char *programme; /* or a measure, or any other word */
    double annual_budget;
    double least_award;
    double units;
    double score;
} Application;

typedef struct {
    double annual_budget;
    SettingList limits;       /* of PlanLimit */
    SettingList applications; /* of Application */
    int rank_by;
    double min_score;
    SettingList keep; /* of ids */
    SettingList exclude;
} SelectionSettings;

extern const Setting SELECTION_SETTINGS[];

/* The names of the settings that it shares with a plan. Ends in NULL. */
extern const char *const SELECTION_PLAN_SETTINGS[];

/* What applications ask money for: one of the scenario's uses, or any other word. */
typedef struct {
    const char *id; /* NULL for those that do not say */
    const char *name;
    size_t use; /* that of the set-asides for another word */
} Activity;

typedef struct {
    const Application *given;
    size_t activity;
    Spread spread;
    Ask ask;
    bool is_kept;
    bool is_excluded;
} Entrant;

typedef struct {
    SelectionSettings settings;
    LivesScenario *scenario; /* in whose arena all this lives */
    Activity *activities;
    size_t activity_count;
    Entrant *entrants; /* by score, and then in the order of the list */
    size_t entrant_count;
    size_t budget;       /* the index of the budget, which follows the limits in these three */
    MoneyLimit *bounds;  /* dollars a year */
    double *committed;   /* to commitments and measures, before any award */
    const char **labels; /* each reads well mid-sentence */
    const Curve *curves; /* a plan's, by county and year */
} Competition;

/* Checks the settings against the scenario, which has no limits yet, and fills in their defaults.
 */
bool competition_open(LivesScenario *scenario, const SelectionSettings *settings,
                      Competition *competition, Error *error);

typedef enum {
    STOPPED_BY_NOTHING,
    STOPPED_BY_BUDGET,
    STOPPED_BY_MAXIMUM,
    STOPPED_BY_MINIMUMS,
    STOPPED_BY_SEARCH,
    STOPPED_BY_EXCLUDE,
    STOPPED_BY_MIN_SCORE,
} StoppedBy;

typedef struct {
    const Entrant *entrant;
    size_t rank; /* from 1; 0 for one that is ruled out */
    double award;
    double usual_award; /* without `keep` and `exclude` */
    StoppedBy stopped_by;
    size_t limit; /* for STOPPED_BY_MAXIMUM */
    const char *reason;
    double units;   /* that count; this and the next are NAN where nothing is claimed */
    double averted; /* over the scenario's quarters */
} Verdict;

typedef struct {
    Verdict *verdicts; /* one for each entrant: by rank, and then those ruled out */
    double *dollars;   /* in each limit and then the budget, with what was committed */
    bool is_proven;
} Awards;

/* Fails with "infeasible", "no_selection_found" or ERROR_CANCELLED. */
bool competition_judge(const Competition *competition, const Monitor *monitor, Awards *awards,
                       Error *error);

/* The rest is for the files of this folder. */

/* The places or units that the awards so far give, by county and use. */
typedef struct {
    const Competition *competition;
    double *units;
} Supplied;

Supplied supplied_new(const Competition *competition);
double units_counted(const Competition *competition, const Entrant *entrant, double award);
void supplied_add(Supplied *supplied, const Entrant *entrant, double award);

/* For each dollar that it asks, as a plan would weigh them. More supply never raises it. */
double further_deaths_averted(const Supplied *supplied, const Entrant *entrant);

/* Its part in what all the supply averts. */
double deaths_averted_by(const Supplied *supplied, const Entrant *entrant, double award);

/* `dollars` are those in each limit before its turn. */
const char *reason_for(const Competition *competition, const Verdict *verdict,
                       const double *dollars);

/* Returns false. */
bool refuse_minimums(const Competition *competition, const Selection *selection, Error *error);

#endif
