/* Solves that must succeed, and small problems whose answers can be worked out by hand. */
#ifndef HAVEN_TESTS_SOLVER_LIVES_SOLVING_H
#define HAVEN_TESTS_SOLVER_LIVES_SOLVING_H

#include "tests/unit.h"

#include "solver/lives/solver.h"
#include "tests/solver/lives/requests.h"

static inline LivesSolution solved(const LivesProblem *problem) {
    LivesSolution solution;
    Error error = {0};
    if (!lives_solve(problem, &(LivesSearchSettings){1e-7, 60}, NULL, &solution, NULL, &error)) {
        fail_msg("%s", error.detail);
    }
    assert_int_equal(solution.termination, TERMINATION_OPTIMAL);
    return solution;
}

/* Two counties of 5,000 untreated people each, with the default programmes and no site today. */
static inline LivesProblem two_counties(double annual_budget) {
    static const LivesCounty counties[] = {{"00001", "Ash", 0.5, 0.012, 1, {0}},
                                           {"00002", "Birch", 0.5, 0.008, 1, {0}}};
    LivesProblem problem = default_lives_problem();
    problem.counties = counties;
    problem.county_count = 2;
    problem.untreated = 10000;
    set_annual_budget(&problem, annual_budget);
    return problem;
}

#endif
