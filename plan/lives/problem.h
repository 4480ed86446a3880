/* A scenario as the solver's problem, and the solver's plan as a ledger. */
#ifndef HAVEN_PLAN_LIVES_PROBLEM_H
#define HAVEN_PLAN_LIVES_PROBLEM_H

#include "plan/lives/scenario.h"
#include "solver/contracts/solver.h"

enum {
    FREE_SITES = -1
};

/* What a plan that is only scored gives a county, beyond what is decided. Lists are by plan year.
 */
typedef struct {
    double dollars[MAX_PLAN_YEARS];
    bool is_split; /* `by_programme` is given; otherwise Haven chooses */
    bool spills;   /* what one programme cannot use may go to the others */
    double by_programme[MOST_PROGRAMMES][MAX_PLAN_YEARS];
    int sites[MOST_PROGRAMMES]; /* or FREE_SITES */
} Grant;

/* What may be varied to ask a scenario another question. */
typedef struct {
    double budgets[MAX_PLAN_QUARTERS];
    bool ignores_budget;
    const LivesLimit *limits;
    double max_sites; /* or NAN, as is the next */
    double max_cut;
    double evenness;
    bool is_unweighted;
    bool keeps_patients;    /* see lives_keep_patients() */
    const Ledger *sites_of; /* NULL, or a plan whose new sites this one has, and no others */
    const Grant *grants;    /* NULL, or one for each county, in place of every other rule */
} Terms;

/* The scenario's own. */
Terms lives_terms(const LivesScenario *scenario);

/* The same, keeping an amendment's patients unless its limits allow no such plan. */
Terms lives_terms_to_solve(const LivesScenario *scenario, const Monitor *monitor);

/* In dollars, for what is left of a plan year. */
typedef struct {
    double available; /* that it may award; with `carry_forward`, beside what earlier years leave */
    double theirs;    /* of commitments and measures */
    double for_orders; /* that sites on order must have */
    double for_shares; /* what a limit's share of the whole year is a share of */
} YearMoney;

typedef struct {
    YearMoney years[MAX_PLAN_YEARS];
    double late;     /* it arrives too late for any year to award */
    double one_time; /* the past left it, and it would start places that nothing could keep */
} Money;

Money lives_money(const LivesScenario *scenario, const double *budgets);

/* M: the yearly rate of the money for a plan's own care. */
double lives_care_rate(const LivesScenario *scenario, const Money *money, size_t year);

/* In dollars for a whole plan year, or in sites; NAN where there is none, or it has lapsed. */
double lives_bound(const LivesScenario *scenario, const Money *money, const LivesLimit *limit,
                   LimitBound bound, size_t year);

/* The least of a county's money to come in an amendment. It is held up only as far as it can use
 * the money without ordering another site. */
double lives_cut_floor(const LivesScenario *scenario, size_t county, double max_cut);

typedef enum {
    VENUE_TODAY,   /* today's sites, or none */
    VENUE_ORDERED, /* sites that an amended plan has ordered */
    VENUE_NEW,
    VENUE_COUNT
} Venue;

/* What an offer stands for. */
typedef struct {
    Venue venue;
    bool is_filled; /* by the patients that an amendment begins with */
    double held;    /* places that the plan has, beside those that the solver takes */
} OfferMeaning;

typedef enum {
    RULE_LIMIT,
    RULE_BUDGET,
    RULE_SITE_CAP,
    RULE_MAX_CUT,
    RULE_GRANT,
} RuleKind;

/* What a row stands for. */
typedef struct {
    RuleKind kind;
    size_t index; /* of the limit, the budget's plan year, or the county */
} RowRule;

/* The solver's year j is the plan's year `first_year` + j. */
typedef struct {
    ContractProblem contracts;
    Money money;
    OfferMeaning *offers;
    RowRule *rules; /* for each row */
} LivesProblem;

LivesProblem lives_problem(const LivesScenario *scenario, const Terms *terms, Arena *arena);

/* A step of that. While the money lasts, every filled place is held. A year with too little for
 * that is offered no other place. The lists are the problem's own, to write in. */
void lives_keep_patients(const LivesScenario *scenario, LivesProblem *problem, Curve *curves,
                         Offer *offers, SiteOption *sites);

/* What the held places count in a row. */
double lives_held_dollars(const LivesProblem *problem, const ContractRow *row);

/* The last step. */
void lives_add_rows(const LivesScenario *scenario, const Terms *terms, LivesProblem *problem,
                    Arena *arena);

/* A new site's award in a plan year, beside its places'. */
double lives_site_cost(const LivesScenario *scenario, size_t t, size_t year);

/* Whether the plan may order sites of a programme in a county at all. */
bool lives_may_order(const LivesScenario *scenario, size_t county, size_t t);

/* All that is decided, and the plan's contracts on top of it. The measures avert nothing yet. */
Ledger lives_ledger_of(const LivesScenario *scenario, const LivesProblem *problem,
                       const ContractPlan *plan, Arena *arena);

/* What one line of `ledger` has beyond the decided one, over some quarters. */
Quarter lives_beyond_decided(const LivesScenario *scenario, const Ledger *ledger, size_t county,
                             size_t t, AccountPart part, size_t first, size_t end);

/* The other way: the places and sites that `ledger` has beyond what is decided. */
ContractPlan lives_plan_of(const LivesScenario *scenario, const LivesProblem *problem,
                           const Ledger *ledger, Arena *arena);

#endif
