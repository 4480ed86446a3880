/* The exported model, solved by GLPK's own branch and bound, against brute force. */
#include "tests/unit.h"

#include "base/random.h"
#include "tests/solver/paper/brute_force.h"
#include "tests/solver/paper/exported.h"
#include "tests/solver/paper/small.h"

enum {
    CASES = 200
};

static void the_export_has_the_problems_optimum(UNIT_TEST) {
    Random random = {3};
    size_t solved = 0;
    for (uint64_t seed = 0; seed < case_count(CASES); seed++) {
        Arena arena = {0};
        unsigned features = seed % 4 ? (unsigned)random_next(&random) & WITH_EVERYTHING : 0;
        PaperProblem problem = small_problem(seed, features, &arena);
        double exported = solve_export(&problem, INT_MAX).best;
        double best = brute_force_optimum(&problem);
        if (isinf(best) ? !isinf(exported) : fabs(exported - best) > 1e-6 * fabs(best)) {
            fail_msg("seed %lu, features %u: %.9g, not %.9g", seed, features, exported, best);
        }
        solved += !isinf(best);
        arena_free(&arena);
    }
    assert_true(solved > case_count(CASES) / 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_export_has_the_problems_optimum)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
