/* Rules that no plan keeps together, and a change that mends them. */
#ifndef HAVEN_PLAN_LIVES_CONFLICT_H
#define HAVEN_PLAN_LIVES_CONFLICT_H

#include "plan/lives/problem.h"

enum {
    MOST_CAUSES = 50
};

typedef struct {
    RuleKind kind;
    size_t index; /* of a limit, as is the bound */
    LimitBound bound;
} Rule;

typedef struct {
    Rule rule;
    double value; /* for the budget, what each unfinished year's is raised to if it is less */
} RuleChange;

typedef struct {
    Rule causes[MOST_CAUSES];
    size_t cause_count; /* which may be more than are listed */

    /* A plan has been found with all of these made. None if the time ran out first. */
    RuleChange changes[MOST_CAUSES];
    size_t change_count;

    double budget_instead; /* a change of the budget that mends it alone, or INFINITY */
} Conflict;

/* For a scenario that has been proven to have no plan. */
Conflict conflict_find(const LivesScenario *scenario, double seconds, const Monitor *monitor);

/* Fills an "infeasible" error, with a place for each cause. */
void conflict_refuse(const LivesScenario *scenario, const Conflict *conflict, Error *error);

/* As the settings have it; 0 for the budget. */
double rule_value(const LivesScenario *scenario, Rule rule);

/* The value at which it is no rule. */
double rule_lifted_value(Rule rule);

bool rule_is_share(Rule rule);

#endif
