/* Seeded small problems under every kind of row, against every count of sites. */
#include "tests/unit.h"

#include "tests/solver/contracts/small.h"

static const double GAP = 1e-7;
static const double GLPK_ERROR = 1e-6;

#define assert_at(seed, holds)                                                                     \
    if (!(holds)) {                                                                                \
        fail_msg("seed %lu: not %s", (unsigned long)(seed), #holds);                               \
    }

static SmallProblem *problem_of(uint64_t seed, Arena *arena) {
    Random random = {seed};
    SmallProblem *small = seeded_problem((SmallShape){6, 5, seed % 2 == 0}, &random, arena);
    add_seeded_rows(small, &random);
    return small;
}

static void assert_optimal(const ContractProblem *problem, double optimum, double gap,
                           uint64_t seed, Arena *arena) {
    ContractSolution solution;
    Error error = {0};
    if (!contracts_solve(problem, &(ContractSettings){gap, 600}, NULL, arena, &solution, &error)) {
        fail_msg("seed %lu: %s", (unsigned long)seed, error.detail);
    }
    double objective = solution.score.objective;
    double slack = GLPK_ERROR * fabs(optimum) + 1e-8;
    assert_at(seed, solution.termination == TERMINATION_OPTIMAL && solution.gap <= gap);
    assert_at(seed, solution.lower_bound <= optimum + slack);
    assert_at(seed, objective >= optimum - slack);
    assert_at(seed, objective <= optimum + gap * fabs(optimum) + slack);
}

static void assert_refused(const ContractProblem *problem, uint64_t seed, Arena *arena) {
    ContractSolution solution;
    Error error = {0};
    assert_at(seed, !contracts_solve(problem, &(ContractSettings){GAP, 600}, NULL, arena, &solution,
                                     &error));
    assert_string_equal(error.code, "infeasible");
    bool needed[SMALL_ROWS];
    assert_at(seed, contracts_feasibility(problem, 600, NULL, needed) == FEASIBILITY_NONE);
    assert_at(seed, isinf(brute_force_optimum(problem, needed)));
}

static void plans_bounds_and_refusals_agree_with_brute_force(UNIT_TEST) {
    uint64_t seeds = seed_count(100);
    uint64_t refusals = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena arena = {0};
        const ContractProblem *problem = &problem_of(seed, &arena)->problem;
        double optimum = brute_force_optimum(problem, NULL);
        if (isinf(optimum)) {
            assert_refused(problem, seed, &arena);
            refusals++;
        } else {
            assert_optimal(problem, optimum, GAP, seed, &arena);
            assert_optimal(problem, optimum, 1e-3, seed, &arena);
            assert_at(seed, contracts_feasibility(problem, 600, NULL, NULL) == FEASIBILITY_FOUND);
        }
        arena_free(&arena);
    }
    assert_in_range(refusals, seeds / 10, seeds / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_bounds_and_refusals_agree_with_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
