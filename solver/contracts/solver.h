/* Finds the best contracts, with a proof of how good they are, and checks any plan. */
#ifndef HAVEN_SOLVER_CONTRACTS_SOLVER_H
#define HAVEN_SOLVER_CONTRACTS_SOLVER_H

#include "base/arena.h"
#include "base/monitor.h"
#include "solver/contracts/problem.h"
#include "solver/termination.h"

typedef struct {
    double objective;
    double *used;      /* each row's sum */
    double *excess;    /* how far each row's sum is outside its bounds; 0 within rounding */
    bool keeps_rows;   /* no row has an excess */
    bool keeps_offers; /* every offer's size, and every site's caseload, capacity and most */
} ContractScore;

/* Scores any plan. It shares no code with the search, so that each checks the other. */
ContractScore contracts_check(const ContractProblem *problem, const ContractPlan *plan,
                              Arena *arena);

typedef struct {
    double gap;        /* stop once this relative gap is proven */
    double time_limit; /* seconds; a first plan may take 5, whatever it is */
} ContractSettings;

typedef struct {
    Termination termination;
    ContractPlan plan;
    ContractScore score;
    double lower_bound;
    double gap;
    double seconds;
    size_t nodes;

    /* For each row, how far the objective would fall for one more dollar or site: above 0 at its
     * upper bound, below 0 at its lower. A dollar's is taken with the plan's sites, and a site's
     * from the root's bound; one county's row on sites has none. */
    double *prices;
} ContractSolution;

/* Solves and checks. Among equal plans it takes one whose places fall least from year to year,
 * and it orders no site that adds nothing unless a row asks for it. It fails with ERROR_INVALID
 * ("infeasible", only on proof and with a bare detail; "no_plan_in_time"; "too_many_limits"),
 * ERROR_CANCELLED if stopped before any plan, or ERROR_INTERNAL. `monitor` may be NULL. Any number
 * of threads may each run one solve at a time. */
bool contracts_solve(const ContractProblem *problem, const ContractSettings *settings,
                     const Monitor *monitor, Arena *arena, ContractSolution *solution,
                     Error *error);

typedef enum {
    FEASIBILITY_UNKNOWN, /* the time ran out, or the monitor asked for a stop */
    FEASIBILITY_FOUND,   /* a checked plan keeps every row */
    FEASIBILITY_NONE,    /* proven */
} Feasibility;

/* Looks for any plan at all. */
Feasibility contracts_feasibility(const ContractProblem *problem, double seconds,
                                  const Monitor *monitor);

#endif
