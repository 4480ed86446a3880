/* Branch and price over the counties' options. A rule for one county reaches it only as that
 * county's options. The budgets, the allowance and the people to treat are its shared
 * rows. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_SEARCH_H
#define HAVEN_SOLVER_PAPER_SEARCH_SEARCH_H

#include "solver/paper/search/budget_path.h"
#include "solver/paper/solver.h"

typedef struct {
    int segments;           /* of the McCormick relaxation, or 0 for the exact problem */
    double gap;             /* relative */
    double deadline;        /* on clock_seconds() */
    const Monitor *monitor; /* or NULL */
    const Span *facilities; /* further limits for each county, or NULL */
    bool wants_prices;
} SearchSettings;

typedef enum {
    SEARCH_RUNNING,
    SEARCH_COMPLETE,  /* with no plan, there is none */
    SEARCH_UNDECIDED, /* it ended with no plan, having given up on a node without proof */
    SEARCH_OUT_OF_TIME,
    SEARCH_CANCELLED,
    SEARCH_FAILED,
} SearchStatus;

typedef struct {
    SearchStatus status;
    PaperPlan plan;
    double cost; /* of the plan; INFINITY if none was found */
    double bound;
    double root_bound;
    size_t nodes;
    PaperPrices prices;
    PaperMargin *margins;
} SearchResult;

/* The problem must have passed paper_precheck(). SEARCH_FAILED fills `error`. */
SearchResult search_run(const PaperProblem *problem, const SearchSettings *settings, Error *error);

/* The paper's method: solves McCormick's relaxation for a bound, then repairs its plan. Returns the
 * repaired plan and its true cost, with the relaxation's bound and status. Fills `relaxation` if it
 * has a plan. */
SearchResult mccormick_search(const PaperProblem *problem, const SearchSettings *settings,
                              PaperRelaxation *relaxation, Error *error);

void search_result_free(SearchResult *result);

#endif
