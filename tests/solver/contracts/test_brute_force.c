/* Seeded problems under every kind of row: small ones against every count of sites, and larger ones
 * against GLPK's own branch and bound on the export. */
#include "tests/solver/contracts/solving.h"

#include "solver/contracts/mps.h"

#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const double GLPK_ERROR = 1e-6;
static const double TANGENTS_ERROR = 1e-3;

static SmallProblem *problem_of(uint64_t seed, size_t counties, size_t sites, Arena *arena) {
    Random random = {seed};
    SmallProblem *small =
        seeded_problem((SmallShape){counties, sites, seed % 2 == 0}, &random, arena);
    add_seeded_rows(small, &random);
    return small;
}

/* The true optimum is above `optimum` by `error` of it at most. */
static void assert_agrees(const ContractProblem *problem, double optimum, double error,
                          uint64_t seed, Arena *arena) {
    const double gaps[] = {1e-7, 1e-3};
    for (size_t n = 0; n < 2; n++) {
        ContractSolution solution;
        assert_at(seed, solve_to(problem, gaps[n], arena, &solution) == (optimum < INFINITY));
        if (optimum < INFINITY) {
            double highest = optimum + error * fabs(optimum) + 1e-8;
            assert_at(seed, solution.lower_bound <= highest);
            assert_at(seed, solution.score.objective >= optimum * (1 + GLPK_ERROR) - 1e-8);
            assert_at(seed, solution.score.objective <= highest + gaps[n] * fabs(optimum));
        }
    }
}

static void plans_bounds_and_refusals_agree_with_brute_force(UNIT_TEST) {
    uint64_t seeds = seed_count(200);
    uint64_t refusals = 0;
    for (uint64_t seed = 0; seed < seeds; seed++) {
        Arena arena = {0};
        const ContractProblem *problem = &problem_of(seed, 5, 4, &arena)->problem;
        double optimum = brute_force_optimum(problem);
        assert_agrees(problem, optimum, GLPK_ERROR, seed, &arena);
        Feasibility feasibility = contracts_feasibility(problem, 600, NULL);
        assert_at(seed, feasibility == (isinf(optimum) ? FEASIBILITY_NONE : FEASIBILITY_FOUND));
        refusals += isinf(optimum) != 0;
        arena_free(&arena);
    }
    assert_in_range(refusals, seeds / 10, seeds / 2);
}

static double optimum_of_export(const ContractProblem *problem) {
    char path[] = "/tmp/haven-contracts-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    Mps *mps = contracts_mps_open(problem, NULL, &(Error){0});
    char piece[BUFSIZ];
    for (size_t size; (size = mps_read(mps, piece, sizeof piece)) > 0;) {
        fwrite(piece, 1, size, file);
    }
    mps_close(mps);
    fclose(file);
    glp_term_out(GLP_OFF);
    glp_prob *model = glp_create_prob();
    int unread = glp_read_mps(model, GLP_MPS_FILE, NULL, path);
    unlink(path);
    assert_int_equal(unread, 0);
    glp_iocp settings;
    glp_init_iocp(&settings);
    settings.tol_int = 1e-9;
    settings.br_tech = GLP_BR_PCH;
    glp_simplex(model, NULL);
    bool is_solved = glp_intopt(model, &settings) == 0 && glp_mip_status(model) == GLP_OPT;
    double optimum = is_solved ? glp_mip_obj_val(model) : INFINITY;
    glp_delete_prob(model);
    return optimum;
}

static void the_export_is_exact_at_no_evenness_and_so_are_larger_plans(UNIT_TEST) {
    for (uint64_t seed = 0; seed < seed_count(200); seed++) {
        Arena arena = {0};
        ContractProblem *problem = &problem_of(seed, 16, 14, &arena)->problem;
        problem->evenness = 0;
        assert_agrees(problem, optimum_of_export(problem), GLPK_ERROR, seed, &arena);
        arena_free(&arena);
    }
}

static void the_exports_tangents_are_just_below_the_curves(UNIT_TEST) {
    for (uint64_t seed = 0; seed < seed_count(200) / 4; seed++) {
        Arena arena = {0};
        ContractProblem *problem = &problem_of(seed, 4, 4, &arena)->problem;
        problem->evenness = 0.01 + (double)(seed % 5);
        assert_agrees(problem, optimum_of_export(problem), TANGENTS_ERROR, seed, &arena);
        arena_free(&arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plans_bounds_and_refusals_agree_with_brute_force),
        cmocka_unit_test(the_export_is_exact_at_no_evenness_and_so_are_larger_plans),
        cmocka_unit_test(the_exports_tangents_are_just_below_the_curves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
