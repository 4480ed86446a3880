/* The result of a plan under `lives`. */
#ifndef HAVEN_PLAN_LIVES_RESULT_H
#define HAVEN_PLAN_LIVES_RESULT_H

#include "plan/lives/scenario.h"
#include "plan/own_plan.h"
#include "plan/result.h"
#include "solver/lives/solver.h"

/* Nobody lets a contract for less than this a year, so such awards are shown as one pool. */
#define SMALL_AWARD_DOLLARS 50000.0

/* A sum over some of the plan's counties and programmes. */
typedef struct {
    double dollars;
    double patient_years;
    double patients; /* in care in the last quarter */
    int new_sites;
    double deaths_averted;
} Total;

typedef struct {
    const char *name; /* NULL for the counties in no group */
    size_t county_count;
    double need;
    Total total;
} GroupTotal;

/* Four sums of dollars that add up to a county's. */
typedef struct {
    double by_need;
    double for_risk;
    double for_vulnerability;
    double for_costs_and_limits;
} Award;

enum {
    MAX_COUNTY_BINDS = 12
};

typedef struct {
    Total total;
    bool is_small; /* it gets something, and less than SMALL_AWARD_DOLLARS a year */
    Award award;
    const char *binding[MAX_COUNTY_BINDS]; /* the paths of the settings that it is up against */
    size_t binding_count;
    const char *reason;
} CountyResult;

/* From the first amended quarter on. */
typedef struct {
    double dollars;
    int new_sites; /* all that are on order or open */
} Remainder;

/* In people and dollars, over the plan's K quarters. */
typedef struct {
    double deaths_averted;
    double deaths;
    double baseline_deaths;
    double in_treatment; /* at the end, as are the next two */
    double in_treatment_added;
    double oud_reduced;
    long new_facilities;
    double budget_available;
    double treatment_spending;
    double unspent;
    double facility_spending;
    double total_cost;
    double dollars_per_death_averted; /* NAN where there are none */
} Headline;

/* It starts zeroed, borrows its scenario, and is to be freed whatever the outcome. */
typedef struct {
    const LivesScenario *scenario;
    bool solved;
    Proof proof; /* where it was solved for */
    double objective;
    Headline headline;
    Interval range; /* of the deaths averted; NAN unless the settings ask for it */

    int *new_facilities; /* for each county */
    double *dollars;     /* for each county, over the K quarters */
    Access access;
    Notes warnings; /* about the plan; the scenario has those about its inputs */

    Arena arena;

    LivesSolution solution;
    bool unchanged; /* an amendment of nothing, which returns the earlier plan */

    Total all;
    Total programmes[LIVES_MAX_PROGRAMMES];
    CountyResult *counties;
    GroupTotal *groups; /* by name; none unless a county has a group */
    size_t group_count;
    Total small_awards;
    bool has_awards; /* below an evenness of 1, money does not follow need closely enough */

    double paid_by_others;           /* dollars */
    double deaths_averted_if_uneven; /* at no evenness and no priority; NAN if not worked out */
    double spent[MAX_HORIZON];
    double patients[MAX_HORIZON];
    Compartments baseline[MAX_HORIZON + 1];
    Compartments trajectory[MAX_HORIZON + 1];
} LivesResult;

bool lives_plan(const LivesScenario *scenario, const Monitor *monitor, LivesResult *result,
                Error *error);

void lives_result_free(LivesResult *result);

bool lives_settle_own_plan(OwnPlan *own, LivesScenario *scenario, const ExportedCounty *exported,
                           Error *error);

bool lives_score_own_plan(const OwnPlan *own, LivesScenario *scenario, const Monitor *monitor,
                          LivesResult *result, Error *error);

/* Spends each county's grant as well as it can. What breaks the budget or a limit is among the
 * solution's violations. `result` is to be freed whatever the outcome. */
bool lives_evaluate(const LivesScenario *scenario, const LivesGrant *grants, const Monitor *monitor,
                    LivesResult *result, Error *error);

/* lives_precheck(), with the settings at fault among the error's places. */
bool lives_refuse_conflicts(const LivesScenario *scenario, Error *error);

/* Of `plan`, which is the amendment's own or the earlier one. */
Remainder lives_remainder(const LivesProblem *problem, const LivesPlan *plan, size_t county);

/* The settings that give each of a limit's bounds. */
extern const char *const LIMIT_BOUND_NAMES[LIVES_BOUND_COUNT];

#endif
