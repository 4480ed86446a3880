/* The search for the best plan of a model, before any check. */
#ifndef HAVEN_SOLVER_CONTRACTS_SEARCH_H
#define HAVEN_SOLVER_CONTRACTS_SEARCH_H

#include "base/monitor.h"
#include "solver/contracts/model.h"
#include "solver/termination.h"

typedef struct {
    double gap;            /* INFINITY asks for any plan, and no prices */
    double deadline;       /* on clock_seconds() */
    double first_deadline; /* while there is no plan */
    const Monitor *monitor;
} ContractLimits;

typedef struct {
    Termination termination; /* optimal unless it was stopped */
    ContractPlan plan;
    double objective; /* INFINITY if there is no plan */
    double bound;     /* INFINITY if there can be none */
    size_t nodes;
    double *prices; /* for each of the problem's rows */
} ContractsFound;

/* search.c */
ContractsFound contracts_search(const ContractModel *model, const ContractLimits *limits,
                                Arena *arena);

/* budgets.c. A *budget* is a ceiling on all the dollars of some years. */

typedef struct BudgetPath BudgetPath;

BudgetPath *contracts_budget_path(const ContractModel *model, Arena *arena);

/* Whether the budgets are all the rows on dollars. */
bool contracts_has_only_budgets(const BudgetPath *path);

/* The best places for the plan's sites under the budgets alone, and their objective: INFINITY if
 * the sites cost too much. Sets the budgets' items of `prices`, which is for the problem's rows. */
double contracts_spend_budgets(BudgetPath *path, const ContractPlan *plan, double *prices);

/* A plan, a bound and prices under the budgets alone, which are mostly within `gap`. */
void contracts_plan_budgets(BudgetPath *path, double gap, ContractsFound *found);

/* years.c */

typedef struct {
    ContractProblem problem;
    const ContractProblem *original;
    size_t year_of[CONTRACT_MAX_YEARS]; /* for each original year */
    size_t *row_of;                     /* for each original row; NO_ROW if others imply it */
} MergedYears;

/* Makes one year of each run of like years. It has the same optimum, as the objective is convex. */
MergedYears contracts_merge_years(const ContractProblem *problem, Arena *arena);

/* Restates a result for the original problem. */
void contracts_unmerge(const MergedYears *merged, ContractsFound *found, Arena *arena);

/* How many times as long as `year` the next is, if all its offers and curves are alike; else 0. */
double contracts_next_year_scale(const ContractProblem *problem, size_t year);

/* ties.c */

/* Among plans as good as this one, moves to one with no idle sites and with smaller falls. */
void contracts_break_ties(const ContractModel *model, const ContractPlan *plan, bool may_fall,
                          Arena *arena);

#endif
