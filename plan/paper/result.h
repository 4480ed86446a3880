/* The result of a plan under `paper` or `practical`. */
#ifndef HAVEN_PLAN_PAPER_RESULT_H
#define HAVEN_PLAN_PAPER_RESULT_H

#include "plan/result.h"
#include "solver/paper/report/alternatives.h"
#include "solver/paper/report/outcomes.h"

struct PaperResult {
    Solution solution;         /* of a plan that was only scored, just its plan and evaluation */
    Report report;             /* of that plan */
    Alternatives alternatives; /* unknown until paper_explain() */
};

/* `result` is from plan_result_begin(). */
bool paper_solve(PlanResult *result, const Monitor *monitor, Error *error);

/* Solves a few neighbouring problems, to make a solved plan's prices and reasons exact. */
void paper_explain(PlanResult *result, const Monitor *monitor);

/* Scores any plan, and takes it over. `result` is to be freed whatever the outcome. */
bool paper_evaluate(const Scenario *scenario, Plan plan, const Monitor *monitor, PlanResult *result,
                    Error *error);

void paper_result_free(PaperResult *paper);

#endif
