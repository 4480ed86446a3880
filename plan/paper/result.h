/* A plan under the paper's model and all that is known of it, whether solved for or only scored. */
#ifndef HAVEN_PLAN_PAPER_RESULT_H
#define HAVEN_PLAN_PAPER_RESULT_H

#include "plan/own_plan.h"
#include "plan/paper/report/outcomes.h"
#include "plan/paper/report/reasons.h"
#include "plan/paper/scenario.h"
#include "plan/result.h"

/* What every one of its results says of itself. */
extern const char PAPER_CAVEAT[];

/* It starts zeroed, borrows its scenario, must not be moved, and is to be freed whatever the
 * outcome. */
typedef struct {
    const PaperScenario *scenario;
    bool solved;
    Proof proof;            /* where it was solved for */
    PaperSolution solution; /* of a plan that was only scored, just its plan and evaluation */
    PaperReport report;     /* of that plan */
    PaperAlternatives alternatives; /* unknown until paper_explain() */
    double status_quo_deaths;       /* with neither the plan nor any what-if */
    Interval range;                 /* of the deaths averted; NAN unless the settings ask for it */
    Access access;
    Notes warnings; /* about the plan; the scenario has those about its inputs */
    Arena arena;
} PaperResult;

/* Finds the best plan, and checks it. Fails with "infeasible", "no_plan_in_time", or
 * ERROR_CANCELLED if it is stopped before any plan. */
bool paper_plan(const PaperScenario *scenario, const Monitor *monitor, PaperResult *result,
                Error *error);

/* Solves a few neighbouring problems, to make a solved plan's prices and reasons exact. */
void paper_explain(PaperResult *result, const Monitor *monitor);

/* Scores any plan, and takes it over. */
bool paper_evaluate(const PaperScenario *scenario, PaperPlan plan, const Monitor *monitor,
                    PaperResult *result, Error *error);

void paper_result_free(PaperResult *result);

/* Refuses a user's own plan that cannot be scored. Where a downloaded plan says one thing twice and
 * only one was edited, it keeps that one. `exported` has an item for each county. */
bool paper_settle_own_plan(OwnPlan *own, PaperScenario *scenario, const ExportedCounty *exported,
                           Error *error);

bool paper_score_own_plan(const OwnPlan *own, PaperScenario *scenario, const Monitor *monitor,
                          PaperResult *result, Error *error);

enum {
    PAPER_RULE_COUNT = 12
};

/* A plan that a state might draw up without a solver. */
typedef struct {
    const char *id; /* such as "svi-even-spatial" */
    const char *name;
    const char *facilities_rule;
    const char *budget_rule;
    bool spatial;
    PaperResult result; /* a county's broken rule is listed once, for its worst period */
} PaperBenchmark;

typedef struct {
    PaperBenchmark items[PAPER_RULE_COUNT];
    size_t count;
} PaperBenchmarks;

/* Adds a warning to the scenario if the spatial rules are left out. `benchmarks` starts zeroed, and
 * each item's result is to be freed whatever the outcome. */
bool paper_score_rules(PaperScenario *scenario, const Monitor *monitor, PaperBenchmarks *benchmarks,
                       Error *error);

#endif
