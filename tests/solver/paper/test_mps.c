/* The exported model, solved by GLPK's own branch and bound, against brute force. */
#include "tests/unit.h"

#include "base/random.h"
#include "solver/paper/mps.h"
#include "tests/solver/paper/brute_force.h"
#include "tests/solver/paper/small.h"

#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    CASES = 200,
    PIECE_SIZE = 37, /* so that pieces end in the middle of lines */
};

static double solve_file(const char *path) {
    glp_term_out(GLP_OFF);
    glp_prob *model = glp_create_prob();
    assert_int_equal(glp_read_mps(model, GLP_MPS_FILE, NULL, path), 0);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.tol_obj = 1e-10;
    settings.tol_int = 1e-8;
    glp_scale_prob(model, GLP_SF_AUTO);
    glp_simplex(model, NULL);
    bool solved = glp_intopt(model, &settings) == 0 && glp_mip_status(model) == GLP_OPT;
    double optimum = solved ? glp_mip_obj_val(model) : INFINITY;
    glp_delete_prob(model);
    return optimum;
}

static double solve_export(const Problem *problem) {
    Error error = {0};
    MpsStream *stream = mps_open(problem, &error);
    if (stream == NULL) {
        assert_string_equal(error.code, "infeasible");
        return INFINITY;
    }
    char path[] = "/tmp/haven-model-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    char piece[PIECE_SIZE];
    for (size_t size; (size = mps_read(stream, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, size, file);
    }
    fclose(file);
    mps_close(stream);
    double optimum = solve_file(path);
    unlink(path);
    return optimum;
}

static void the_export_has_the_problems_optimum(UNIT_TEST) {
    Random random = {3};
    size_t solved = 0;
    for (uint64_t seed = 0; seed < case_count(CASES); seed++) {
        Arena arena = {0};
        unsigned features = seed % 4 ? (unsigned)random_next(&random) & WITH_EVERYTHING : 0;
        Problem problem = small_problem(seed, features, &arena);
        double exported = solve_export(&problem);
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
