/* What the tests of the contracts solver share. */
#ifndef HAVEN_TESTS_SOLVER_CONTRACTS_SOLVING_H
#define HAVEN_TESTS_SOLVER_CONTRACTS_SOLVING_H

#include "tests/solver/contracts/small.h"
#include "tests/unit.h"

#include <string.h>

#define assert_at(seed, holds)                                                                     \
    if (!(holds)) {                                                                                \
        fail_msg("seed %lu: not %s", (unsigned long)(seed), #holds);                               \
    }

/* False if there is no plan. Any other failure, or a gap left open, fails the test. */
static inline bool solve_to(const ContractProblem *problem, double gap, Arena *arena,
                            ContractSolution *solution) {
    Error error = {0};
    if (!contracts_solve(problem, &(ContractSettings){gap, 600}, NULL, arena, solution, &error)) {
        if (strcmp(error.code, "infeasible") != 0) {
            fail_msg("%s", error.detail);
        }
        return false;
    }
    assert_int_equal(solution->termination, TERMINATION_OPTIMAL);
    assert_true(solution->gap <= gap);
    return true;
}

#endif
