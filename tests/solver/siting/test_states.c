/* Real states, against optima that HiGHS found. */
#include "tests/unit.h"

#include "solver/siting/solver.h"
#include "tests/solver/siting/nation.h"

static void every_known_optimum_is_found_and_proven(UNIT_TEST) {
    Nation nation = nation_load();
    for (size_t k = 0; k < 2 * nation.known_count; k++) {
        const KnownSiting *row = &nation.known[k / 2];
        SitingProblem problem = problem_of_row(&nation, row, k % 2);
        SitingSolution solution;
        Error error = {0};
        assert_true(siting_solve(&problem, (SitingLimits){.time_limit = 120}, NULL, &nation.arena,
                                 &solution, &error));
        assert_int_equal(solution.termination, TERMINATION_OPTIMAL);
        assert_near(solution.objective, k % 2 ? row->graded : row->added, 1e-6);
        assert_near(solution.upper_bound, solution.objective, 0);
    }
    arena_free(&nation.arena);
    if (nation.known_count == 0) {
        skip();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_known_optimum_is_found_and_proven)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
