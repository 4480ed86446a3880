/* The solver on made-up regions of 30 to 100 counties, which are too large for brute force. */
#include "tests/unit.h"

#include "base/memory.h"
#include "solver/paper/search/master.h"
#include "solver/paper/solver.h"
#include "tests/solver/paper/exported.h"
#include "tests/solver/paper/seeded.h"
#include "tests/solver/paper/small.h"

#include <string.h>

enum {
    LEAST_COUNTIES = 30,
    MOST_COUNTIES = 100,
    EXPORTED_CASES = 12,
    REORDERED_CASES = 30,
    GLPK_NODES = 100,
    MOST_FURTHER_FACILITIES = 3,
    EXPORTED_HORIZON = 3,
    HARD_NODES = 100, /* from here on the search tries its splits */
};

static const double GAP = 1e-6;

static bool master_falls_short;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names.
LpOutcome __real_master_solve(Master *master, unsigned max_age, Error *error);
LpOutcome __wrap_master_solve(Master *master, unsigned max_age, Error *error);

LpOutcome __wrap_master_solve(Master *master, unsigned max_age, Error *error) {
    LpOutcome outcome = __real_master_solve(master, max_age, error);
    master->violation += master_falls_short;
    return outcome;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static PaperProblem seeded_problem(uint64_t seed, Arena *arena) {
    Random random = {seed};
    size_t counties = LEAST_COUNTIES + random_index(&random, MOST_COUNTIES - LEAST_COUNTIES + 1);
    StateCase state = seeded_state(counties, &random, arena);
    return seeded_request(&state, &random, arena);
}

typedef struct {
    double objective; /* INFINITY where there is no plan */
    double bound;
    size_t nodes;
} Proof;

static Proof prove(const PaperProblem *problem) {
    PaperSolveSettings settings = paper_default_solve_settings();
    PaperSolution solution;
    Error error = {0};
    if (!paper_solve(problem, &settings, NULL, &solution, &error)) {
        assert_string_equal(error.code, "infeasible");
        return (Proof){INFINITY, INFINITY, 0};
    }
    assert_int_equal(solution.termination, TERMINATION_OPTIMAL);
    Proof proof = {solution.evaluation.objective, solution.lower_bound, solution.nodes};
    paper_solution_free(&solution);
    return proof;
}

static bool at_most(double left, double right) {
    return left <= right || left - right <= GAP / 10 * fabs(right);
}

/* Few periods and few options keep the export small enough for GLPK. */
static void shrink(PaperProblem *problem, Arena *arena) {
    PaperCounty *counties =
        arena_copy(arena, problem->counties, problem->county_count, sizeof(PaperCounty));
    for (size_t i = 0; i < problem->county_count; i++) {
        int most = counties[i].facilities + MOST_FURTHER_FACILITIES;
        counties[i].max_facilities =
            most < counties[i].max_facilities ? most : counties[i].max_facilities;
    }
    problem->counties = counties;
    problem->horizon = problem->horizon < EXPORTED_HORIZON ? problem->horizon : EXPORTED_HORIZON;
}

static void glpk_finds_no_better_plan_and_no_higher_bound(UNIT_TEST) {
    size_t agreed = 0;
    for (uint64_t seed = 0; seed < case_count(EXPORTED_CASES); seed++) {
        Arena arena = {0};
        PaperProblem problem = seeded_problem(seed, &arena);
        shrink(&problem, &arena);
        Proof ours = prove(&problem);
        Exported theirs = solve_export(&problem, GLPK_NODES);
        assert_true(at_most(ours.bound, theirs.best));
        assert_true(at_most(theirs.is_proven ? theirs.best : theirs.relaxed, ours.objective));
        agreed += theirs.is_proven && !isinf(ours.objective);
        arena_free(&arena);
    }
    assert_true(agreed > case_count(EXPORTED_CASES) / 3);
}

static PaperProblem reversed(PaperProblem problem, Arena *arena) {
    size_t count = problem.county_count;
    PaperCounty *counties = ARENA_NEW(arena, PaperCounty, count);
    for (size_t i = 0; i < count; i++) {
        counties[i] = problem.counties[count - 1 - i];
    }
    problem.counties = counties;
    return problem;
}

/* Each plan has passed the check, so a bound above the other search's plan would be a false one.
 * Returns the nodes searched. */
static size_t prove_both_ways(uint64_t seed) {
    Arena arena = {0};
    PaperProblem problem = seeded_problem(seed, &arena);
    PaperProblem other_way = reversed(problem, &arena);
    Proof one = prove(&problem);
    Proof other = prove(&other_way);
    assert_true(at_most(one.bound, other.objective) && at_most(other.bound, one.objective));
    arena_free(&arena);
    return one.nodes;
}

static void the_order_of_the_counties_changes_no_optimum(UNIT_TEST) {
    for (uint64_t seed = 0; seed < case_count(REORDERED_CASES); seed++) {
        prove_both_ways(seed);
    }
}

static void nor_does_it_in_a_long_search(UNIT_TEST) {
    static const uint64_t HARD_SEEDS[] = {0, 39, 180, 218, 333, 409, 415, 475, 488, 671};
    size_t hard = 0;
    for (size_t i = 0; i < COUNT_OF(HARD_SEEDS); i++) {
        hard += prove_both_ways(HARD_SEEDS[i]) > HARD_NODES;
    }
    assert_true(hard > COUNT_OF(HARD_SEEDS) / 2);
}

static void floors_that_treat_more_people_than_there_are_have_no_plan(UNIT_TEST) {
    Arena arena = {0};
    PaperProblem problem = seeded_state(LEAST_COUNTIES, &(Random){1}, &arena).problem;
    problem.start = compartments_scaled(&problem.start, 1e-6);
    PaperSolveSettings settings = paper_default_solve_settings();
    PaperSolution solution;
    Error error = {0};
    assert_false(paper_solve(&problem, &settings, NULL, &solution, &error));
    assert_non_null(strstr(error.detail, "floors alone treat more people"));
    assert_true(isinf(solve_export(&problem, GLPK_NODES).relaxed));
    arena_free(&arena);
}

static void a_search_that_gives_up_claims_no_proof(UNIT_TEST) {
    Arena arena = {0};
    PaperProblem problem = seeded_state(LEAST_COUNTIES, &(Random){1}, &arena).problem;
    double optimum = prove(&problem).objective;
    PaperSolveSettings settings = paper_default_solve_settings();
    PaperSolution solution;
    Error error = {0};
    master_falls_short = true;
    bool solved = paper_solve(&problem, &settings, NULL, &solution, &error);
    master_falls_short = false;
    assert_true(solved);
    assert_int_equal(solution.termination, TERMINATION_PRECISION_LIMIT);
    assert_true(at_most(solution.lower_bound, optimum));
    paper_solution_free(&solution);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(glpk_finds_no_better_plan_and_no_higher_bound),
        cmocka_unit_test(the_order_of_the_counties_changes_no_optimum),
        cmocka_unit_test(nor_does_it_in_a_long_search),
        cmocka_unit_test(floors_that_treat_more_people_than_there_are_have_no_plan),
        cmocka_unit_test(a_search_that_gives_up_claims_no_proof),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
