/* Planning under `lives`, from a scenario to a result. docs/architecture.md has a whole program.
 * Any number of threads may each plan at once. */
#ifndef HAVEN_PLAN_LIVES_RESULT_H
#define HAVEN_PLAN_LIVES_RESULT_H

#include "plan/lives/problem.h"
#include "plan/own_plan.h"

/* Nobody lets a contract for less than this a year, so such awards are shown as one pool. */
#define SMALL_AWARD_DOLLARS 50000.0

enum {
    MOST_USES = MOST_PROGRAMMES + MOST_MEASURES + 1,
    MAX_COUNTY_BINDS = 12,
};

/* A sum over some of the plan's accounts. Only care has patients and places. */
typedef struct {
    double dollars; /* awarded */
    double spending;
    double patient_years;
    double patients; /* in the last quarter, as are the places */
    double places;
    double patients_started;
    double new_sites;
    double deaths_averted;
} Total;

typedef struct {
    const char *name; /* NULL for the counties in no group */
    size_t county_count;
    double need;
    Total total;
} GroupTotal;

/* Five sums that add up to a county's money for care, less its commitments'. */
typedef struct {
    double by_need;
    double for_risk;
    double for_vulnerability;
    double for_commitments;
    double for_costs_and_limits;
} Award;

typedef struct {
    Total total;
    bool is_small; /* its sites get something, and less than SMALL_AWARD_DOLLARS a year */
    bool cut_binds;
    Award award;
    const char *binding[MAX_COUNTY_BINDS]; /* the paths of the settings that it is up against */
    size_t binding_count;
    const char *reason;
} CountyResult;

typedef struct {
    LimitUse use;
    bool binds[BOUND_COUNT]; /* in some year */
} LimitResult;

typedef enum {
    FALL_COMMITMENT_ENDS,
    FALL_LESS_MONEY,
    FALL_OTHERS_SERVE,
    FALL_SITE_CANCELLED,
    FALL_LIMIT,
    FALL_MONEY_MOVES,
    FALL_OWN_PLAN,
    FALL_CAUSE_COUNT
} FallCause;

/* Each completes "because". */
extern const char *const FALL_CAUSE_WORDS[FALL_CAUSE_COUNT];

/* A contract that has fewer places than in the quarter before. */
typedef struct {
    size_t county;
    size_t programme;
    size_t period;
    BeforeAndAfter places;
    double patients_dropped;
    FallCause cause;
} Fall;

/* What a further share of the budget would do in one use. */
typedef struct {
    double dollars;
    double spending;
    double deaths_averted; /* NAN where it was not worked out */
    Interval range;
} NextDollars;

/* It borrows its scenario. Ranges are NAN unless the settings ask for them. */
typedef struct {
    const LivesScenario *scenario;
    bool solved;    /* and not only scored */
    bool unchanged; /* an amendment of nothing, which returns the earlier plan */
    Proof proof;
    double objective;
    double dollar_prices[MAX_PLAN_YEARS]; /* how far it would fall for one more */
    double site_price;

    Money money;
    Ledger ledger;
    const Quarter **commitment_lines; /* for each of the scenario's */

    Total all;
    Total care;
    Total uses[MOST_USES];
    Quarter quarters[MAX_PLAN_QUARTERS]; /* the places are those of care */
    CountyResult *counties;
    GroupTotal *groups; /* by name; none unless a county has a group */
    size_t group_count;
    Total small_awards;
    double for_sites; /* of the awards for care */
    double unspent;
    double to_continue; /* dollars a year */
    bool has_awards;    /* below an evenness of 1, money does not follow need closely enough */

    LimitResult *limits;
    bool budget_binds;
    bool site_cap_binds;
    Notes violations; /* only a plan that was scored can have any */
    Fall *falls;
    size_t fall_count;

    Interval range;
    Interval care_range;
    Interval measure_ranges[MOST_MEASURES];
    NextDollars next_care;
    NextDollars next_measures[MOST_MEASURES];
    double deaths_averted_if_uneven;    /* at no evenness and no priority; or NAN, as is the next */
    double deaths_averted_if_by_deaths; /* with care's money divided by deaths */

    Compartments baseline[MAX_PLAN_QUARTERS + 1];
    Compartments trajectory[MAX_PLAN_QUARTERS + 1];
    Notes warnings; /* about the plan; the scenario has those about its inputs */
    Arena arena;
} LivesResult;

/* Fails as lives_solve() would, if a fraction of a second can prove it and find a mend, so that a
 * request can be refused before it is queued. */
bool lives_precheck(const LivesScenario *scenario, Error *error);

/* Finds the best plan, checks it, and sets it beside what other budgets and rules would do. Fails
 * with "infeasible", "no_plan_in_time", or ERROR_CANCELLED if it is stopped before any plan.
 * `monitor` may be NULL, and `result` is to be freed whatever the outcome, here and below. */
bool lives_solve(const LivesScenario *scenario, const Monitor *monitor, LivesResult *result,
                 Error *error);

/* Spends each county's grant as well as it can, and lists the budgets and limits that it breaks. */
bool lives_evaluate(const LivesScenario *scenario, const Grant *grants, const Monitor *monitor,
                    LivesResult *result, Error *error);

void lives_result_free(LivesResult *result);

/* The money for care, divided among the counties by `shares`. */
Grant *grants_by_shares(const LivesScenario *scenario, const double *shares, Arena *arena);

/* The dollars and sites of a stored plan. */
Grant *grants_of_plan(const LivesScenario *scenario, const PlanRecord *plan, Arena *arena);

/* Refuses a user's own plan that cannot be scored, and rewrites each of its rows to say all that
 * is meant: by year and programme, with the splits of any `exported` plan that it came from. */
bool lives_settle_own_plan(OwnPlan *own, LivesScenario *scenario, const PlanRecord *exported,
                           Error *error);

bool lives_score_own_plan(const OwnPlan *own, LivesScenario *scenario, const Monitor *monitor,
                          LivesResult *result, Error *error);

/* The most by which a year's money, in all or for a programme, falls short of its fixed sites. */
double grant_shortfall(const LivesScenario *scenario, const Grant *grant);

/* Spends what a programme could not use on the county's others, where its grant allows that. */
void grants_spill(const LivesScenario *scenario, const Grant *grants,
                  const ContractProblem *problem, ContractPlan *plan);

/* Of one account. */
Total lives_total(const LivesScenario *scenario, const Account *account, size_t use);

/* For the steps of a result, in their order. */

/* Enters the deaths that the measures avert in the quarters to come. */
void lives_avert_by_measures(const LivesScenario *scenario, Ledger *ledger);

void lives_add_totals(LivesResult *result);
void lives_audit(LivesResult *result, const Grant *grants);
void lives_find_falls(LivesResult *result);
void lives_add_course(LivesResult *result);
void lives_add_ranges(LivesResult *result);
void lives_add_reasons(LivesResult *result);
void lives_add_warnings(LivesResult *result);

/* Of the budget still to come. */
#define NEXT_SHARE 0.01

#endif
