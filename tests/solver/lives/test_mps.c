/* The exported model, solved by GLPK's own branch and bound, against the search. */
#include "tests/unit.h"

#include "solver/lives/mps.h"
#include "solver/lives/solver.h"
#include "tests/solver/lives/small.h"
#include "tests/solver/paper/small.h"

#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double TANGENTS_ERROR = 2e-3; /* as a share of the optimum, in these small regions */
static const double GLPK_ERROR = 1e-5;

static double glpk_optimum(LivesMps *stream) {
    char path[] = "/tmp/haven-lives-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    char piece[53]; /* so that pieces end in the middle of lines */
    size_t size = 0;
    while ((size = lives_mps_read(stream, piece, sizeof piece)) > 0) {
        fwrite(piece, 1, size, file);
    }
    fclose(file);
    glp_term_out(GLP_OFF);
    glp_prob *model = glp_create_prob();
    int unread = glp_read_mps(model, GLP_MPS_FILE, NULL, path);
    unlink(path);
    assert_int_equal(unread, 0);

    /* GLPK's tolerances are absolute, and a patient is worth a thousandth of a death. */
    const double scale = 1000;
    for (int column = 1; column <= glp_get_num_cols(model); column++) {
        glp_set_obj_coef(model, column, scale * glp_get_obj_coef(model, column));
    }
    glp_scale_prob(model, GLP_SF_AUTO);
    glp_simplex(model, NULL);
    bool is_solved = glp_intopt(model, NULL) == 0 && glp_mip_status(model) == GLP_OPT;
    double optimum = is_solved ? glp_mip_obj_val(model) / scale : INFINITY;
    glp_delete_prob(model);
    return optimum;
}

/* Says whether it has a plan. */
static bool assert_export_agrees(const LivesProblem *problem, uint64_t seed) {
    Error error = {0};
    LivesMps *stream = lives_mps_open(problem, &error);
    double exported = stream != NULL ? glpk_optimum(stream) : INFINITY;
    lives_mps_close(stream);
    LivesSolution solution;
    if (!lives_solve(problem, &(LivesSearchSettings){1e-7, 60}, NULL, &solution, NULL, &error)) {
        assert_string_equal(error.code, "infeasible");
        assert_true(isinf(exported));
        return false;
    }
    double best = solution.score.objective;
    double below = problem->evenness > 0 ? TANGENTS_ERROR : GLPK_ERROR;
    if (exported > best * (1 - GLPK_ERROR) + 1e-9 || exported < best * (1 + below) - 1e-9) {
        fail_msg("seed %lu: the export gives %.9g, and the search %.9g", seed, exported, best);
    }
    lives_solution_free(&solution);
    return true;
}

static void the_export_is_just_below_the_optimum_and_exact_at_no_evenness(UNIT_TEST) {
    uint64_t cases = case_count(100);
    uint64_t solved = 0;
    for (uint64_t seed = 0; seed < cases; seed++) {
        Arena arena = {0};
        LivesProblem problem = lives_small_problem(seed, (SmallKind)(seed % SMALL_KINDS), &arena);
        solved += assert_export_agrees(&problem, seed);
        arena_free(&arena);
    }
    assert_true(solved > cases / 2);
}

/* These are past brute force, and large enough for pins to be moved and widened. */
static void regions_with_shares_agree_with_the_export(UNIT_TEST) {
    for (uint64_t seed = 0; seed < case_count(30); seed++) {
        Arena arena = {0};
        Random random = {seed};
        Instance instance = random_region(12, &random, &arena);
        instance.problem.evenness = 0;
        add_group_shares(&instance, 4, (Shares)(seed % SHARES_KINDS), &arena);
        assert_export_agrees(&instance.problem, seed);
        arena_free(&arena);
    }
}

static void the_export_says_that_it_is_an_approximation(UNIT_TEST) {
    Arena arena = {0};
    LivesProblem problem = random_region(2, &(Random){1}, &arena).problem;
    Error error = {0};
    LivesMps *stream = lives_mps_open(&problem, &error);
    char start[100] = "";
    lives_mps_read(stream, start, sizeof start - 1);
    assert_non_null(strstr(start, "outer approximation by tangents"));
    lives_mps_close(stream);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_export_is_just_below_the_optimum_and_exact_at_no_evenness),
        cmocka_unit_test(regions_with_shares_agree_with_the_export),
        cmocka_unit_test(the_export_says_that_it_is_an_approximation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
