/* Why no plan exists, and what would mend it. */
#ifndef HAVEN_SOLVER_LIVES_CONFLICT_H
#define HAVEN_SOLVER_LIVES_CONFLICT_H

#include "solver/lives/problem.h"

typedef enum {
    LIVES_RULE_LIMIT, /* one bound of one limit */
    LIVES_RULE_BUDGET,
    LIVES_RULE_SITE_CAP, /* max_new_sites */
    LIVES_RULE_MAX_CUT,
    LIVES_RULE_GRANT, /* a county's ceilings, which cannot pay for its fixed sites */
} LivesRuleKind;

typedef struct {
    LivesRuleKind kind;
    size_t index;     /* of the limit, or of the grant's county */
    LivesBound bound; /* of a limit */
} LivesRule;

typedef struct {
    LivesRule rule;

    /* Its new value. For the budget or a grant, what each year's, and a grant's total, is raised
     * to if it is less. A minimum of 0 or a maximum of INFINITY drops the bound. */
    double value;
} LivesChange;

enum {
    LIVES_MAX_CAUSES = 50,
    LIVES_MAX_CHANGES = 50,
};

typedef struct {
    LivesRule causes[LIVES_MAX_CAUSES]; /* rules that no plan meets together; the first, if more */
    size_t cause_count;

    /* A plan has been found with all of these made. None if time ran out first. */
    LivesChange changes[LIVES_MAX_CHANGES];
    size_t change_count;

    double budget_instead; /* a change of the budget that mends it alone, or NAN */
} LivesConflict;

#endif
