/* Branch and price over the counts of sites. */
#ifndef HAVEN_SOLVER_CONTRACTS_TREE_H
#define HAVEN_SOLVER_CONTRACTS_TREE_H

#include "base/monitor.h"
#include "solver/contracts/model.h"
#include "solver/termination.h"

typedef struct {
    double gap;            /* INFINITY asks for any plan, and no prices */
    double deadline;       /* on clock_seconds() */
    double first_deadline; /* while there is no plan */
    const Monitor *monitor;
} TreeLimits;

typedef struct {
    Termination termination; /* optimal if no node is left */
    ContractPlan plan;
    double objective; /* INFINITY if there is no plan */
    double bound;     /* INFINITY if there can be none */
    size_t nodes;
    double *prices;     /* for each of the problem's rows */
    bool *has_mattered; /* likewise: the bound rests on these alone */
} TreeResult;

TreeResult contracts_search(const ContractModel *model, const TreeLimits *limits, Arena *arena);

#endif
