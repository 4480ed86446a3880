/* The result of a plan under `lives`. */
#ifndef HAVEN_PLAN_LIVES_RESULT_H
#define HAVEN_PLAN_LIVES_RESULT_H

#include "plan/lives/scenario.h"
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

struct LivesResult {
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
};

/* `result` is from plan_result_begin(). */
bool lives_plan(PlanResult *result, const Monitor *monitor, Error *error);

/* Spends each county's grant as well as it can. What breaks the budget or a limit is among the
 * solution's violations. `result` is to be freed whatever the outcome. */
bool lives_evaluate(const Scenario *scenario, const LivesGrant *grants, const Monitor *monitor,
                    PlanResult *result, Error *error);

/* lives_precheck(), with the settings at fault among the error's places. */
bool lives_refuse_conflicts(const Scenario *scenario, Error *error);

/* Of `plan`, which is the amendment's own or the earlier one. */
Remainder lives_remainder(const LivesProblem *problem, const LivesPlan *plan, size_t county);

/* The settings that give each of a limit's bounds. */
extern const char *const LIMIT_BOUND_NAMES[LIVES_BOUND_COUNT];

#endif
