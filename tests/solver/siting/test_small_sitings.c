/* Random small sitings, against a trial of every set of candidates. */
#include "tests/unit.h"

#include "base/memory.h"
#include "base/random.h"
#include "solver/siting/check.h"
#include "solver/siting/solver.h"

#include <glpk.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    CASES = 400,
    MOST_HOMES = 60,
    MOST_CANDIDATES = 12,
    MOST_GROUPS = 3,
    MOST_EXISTING = 3,
    CROWD = 700,
};

static const SitingLimits NO_HURRY = {.time_limit = 120};

typedef struct {
    SitingProblem problem;
    Home homes[MOST_HOMES];
    Candidate candidates[MOST_CANDIDATES];
    Location existing[MOST_EXISTING];
    size_t quotas[MOST_GROUPS];
    double miles[MOST_HOMES][MOST_CANDIDATES];
    double miles_today[MOST_HOMES];
} Case;

/* Vincenty's formula for a sphere, which neither the search nor the check uses. */
static double miles_between(Location a, Location b) {
    double north_a = a.latitude * M_PI / 180;
    double north_b = b.latitude * M_PI / 180;
    double east = (b.longitude - a.longitude) * M_PI / 180;
    double across = hypot(cos(north_b) * sin(east),
                          cos(north_a) * sin(north_b) - sin(north_a) * cos(north_b) * cos(east));
    return 3958.8 *
           atan2(across, sin(north_a) * sin(north_b) + cos(north_a) * cos(north_b) * cos(east));
}

static Location near(Location middle, Random *random) {
    double latitude = middle.latitude + random_between(random, -0.5, 0.5);
    return (Location){latitude, remainder(middle.longitude + random_between(random, -1, 1), 360)};
}

static void measure(Case *made) {
    const SitingProblem *problem = &made->problem;
    for (size_t h = 0; h < problem->home_count; h++) {
        Location home = made->homes[h].location;
        made->miles_today[h] = INFINITY;
        for (size_t s = 0; s < problem->existing_count; s++) {
            made->miles_today[h] =
                fmin(made->miles_today[h], miles_between(home, made->existing[s]));
        }
        for (size_t c = 0; c < problem->candidate_count; c++) {
            made->miles[h][c] = miles_between(home, made->candidates[c].location);
        }
    }
}

/* Some lie across the date line, and some have equal or zero weights, which makes ties. */
static void make_case(Case *made, uint64_t seed, bool is_plain) {
    Random random = {seed};
    Location middle = seed % 5 ? (Location){40, -83} : (Location){65, 180};
    double miles = random_between(&random, 6, 35);
    bool is_graded = !is_plain && random_index(&random, 2);
    *made = (Case){.problem = {.homes = made->homes,
                               .existing = made->existing,
                               .candidates = made->candidates,
                               .quotas = made->quotas,
                               .radii = {is_graded ? miles / 2 : miles, miles, 2 * miles},
                               .radius_count = is_graded ? 3 : 1}};
    SitingProblem *problem = &made->problem;
    problem->home_count = random_index(&random, MOST_HOMES + 1);
    problem->existing_count = random_index(&random, MOST_EXISTING + 1);
    problem->candidate_count = MOST_CANDIDATES - random_index(&random, MOST_CANDIDATES / 2);
    problem->group_count = is_plain ? 1 : 1 + random_index(&random, MOST_GROUPS);
    problem->fills_quotas = !is_plain && random_index(&random, 3) == 0;
    for (size_t h = 0; h < problem->home_count; h++) {
        made->homes[h].location = near(middle, &random);
        made->homes[h].weight =
            seed % 2 ? (double)random_index(&random, 3) : random_between(&random, 0, 1e-3);
    }
    for (size_t s = 0; s < problem->existing_count; s++) {
        made->existing[s] = near(middle, &random);
    }
    for (size_t c = 0; c < problem->candidate_count; c++) {
        Candidate *candidate = &made->candidates[c];
        bool is_twin = c > 0 && random_index(&random, 8) == 0;
        candidate->location = is_twin ? candidate[-1].location : near(middle, &random);
        candidate->group = c % problem->group_count;
        candidate->is_kept = random_index(&random, 12) == 0;
        made->quotas[candidate->group] += candidate->is_kept || random_index(&random, 3) == 0;
    }
    measure(made);
}

typedef struct {
    double added;
    double in_reach;
    double travel;
} Score;

static Score score_of(const Case *made, unsigned set) {
    const SitingProblem *problem = &made->problem;
    Score score = {0};
    for (size_t h = 0; h < problem->home_count; h++) {
        double miles = made->miles_today[h];
        for (unsigned left = set; left != 0; left &= left - 1) {
            double other = made->miles[h][__builtin_ctz(left)];
            miles = other < miles ? other : miles;
        }
        score.travel += made->homes[h].weight * miles;
        for (size_t r = 0; r < problem->radius_count; r++) {
            double weight = made->homes[h].weight / (double)problem->radius_count;
            score.in_reach += miles <= problem->radii[r] ? weight : 0;
            score.added +=
                miles <= problem->radii[r] && made->miles_today[h] > problem->radii[r] ? weight : 0;
        }
    }
    return score;
}

static bool is_allowed(const Case *made, unsigned set) {
    size_t counts[MOST_GROUPS] = {0};
    for (size_t c = 0; c < made->problem.candidate_count; c++) {
        const Candidate *candidate = &made->candidates[c];
        if (set >> c & 1 ? ++counts[candidate->group] > made->quotas[candidate->group]
                         : candidate->is_kept) {
            return false;
        }
    }
    return true;
}

static double optimum_of(const Case *made) {
    double best = 0;
    for (unsigned set = 0; set < 1U << made->problem.candidate_count; set++) {
        best = is_allowed(made, set) ? fmax(best, score_of(made, set).added) : best;
    }
    return best;
}

static unsigned solve(const Case *made, SitingSolution *solution) {
    Arena arena = {0};
    Error error = {0};
    if (!siting_solve(&made->problem, NO_HURRY, NULL, &arena, solution, &error)) {
        fail_msg("%s", error.detail);
    }
    assert_int_equal(solution->termination, TERMINATION_OPTIMAL);
    unsigned set = 0;
    for (size_t s = 0; s < solution->site_count; s++) {
        set |= 1U << solution->sites[s];
    }
    arena_free(&arena);
    assert_true(is_allowed(made, set));
    return set;
}

static void assert_no_move_is_handier(const Case *made, unsigned set, size_t from) {
    Score now = score_of(made, set);
    unsigned without = set & ~(1U << from);
    assert_true(made->problem.fills_quotas || score_of(made, without).added < now.added);
    for (size_t to = 0; to < made->problem.candidate_count; to++) {
        unsigned moved = without | 1U << to;
        Score then = score_of(made, moved);
        if (!(set >> to & 1) && is_allowed(made, moved) && then.added > now.added - 1e-12 &&
            made->candidates[to].group == made->candidates[from].group) {
            assert_true(then.travel >= now.travel * (1 - 1e-9));
            assert_true(to > from || then.travel > now.travel);
        }
    }
}

static void the_optimum_is_found_and_its_ties_are_settled(UNIT_TEST) {
    for (uint64_t seed = 0; seed < CASES; seed++) {
        Case made;
        make_case(&made, seed, false);
        SitingSolution solution;
        unsigned set = solve(&made, &solution);
        assert_near(score_of(&made, set).added, optimum_of(&made), 1e-12);
        assert_near(solution.objective, score_of(&made, set).added, 1e-12);
        assert_near(solution.upper_bound, solution.objective, 0);
        assert_true(!made.problem.fills_quotas ||
                    solution.site_count == siting_total_quota(&made.problem));
        for (size_t c = 0; c < made.problem.candidate_count; c++) {
            if (set >> c & 1 && !made.candidates[c].is_kept) {
                assert_no_move_is_handier(&made, set, c);
            }
        }
    }
}

static void a_target_takes_the_fewest_sites_that_meet_it(UNIT_TEST) {
    for (uint64_t seed = 0; seed < CASES / 4; seed++) {
        Case made;
        make_case(&made, seed, true);
        made.quotas[0] = MOST_CANDIDATES;
        made.problem.target_share = fmin(1, 0.31 + 0.13 * (double)(seed % 7));
        unsigned all = (1U << made.problem.candidate_count) - 1;
        double needed = 0;
        for (size_t h = 0; h < made.problem.home_count; h++) {
            needed += made.problem.target_share * made.homes[h].weight;
        }
        needed = fmin(needed, score_of(&made, all).in_reach) - 1e-12;
        int fewest = MOST_CANDIDATES;
        for (unsigned set = 0; set <= all; set++) {
            if (__builtin_popcount(set) < fewest && is_allowed(&made, set) &&
                score_of(&made, set).in_reach >= needed) {
                fewest = __builtin_popcount(set);
            }
        }
        SitingSolution solution;
        solve(&made, &solution);
        assert_int_equal(solution.site_count, fewest);
        made.quotas[0] = (size_t)fewest;
        assert_near(solution.objective, optimum_of(&made), 1e-12);
    }
}

static double solve_export(const SitingProblem *problem) {
    Error error = {0};
    Mps *stream = siting_mps_open(problem, NULL, &error);
    char path[] = "/tmp/haven-siting-XXXXXX";
    FILE *file = fdopen(mkstemp(path), "w");
    char piece[37];
    for (size_t size = 1; size > 0; fwrite(piece, 1, size, file)) {
        size = mps_read(stream, piece, sizeof piece);
    }
    fclose(file);
    mps_close(stream);
    glp_term_out(GLP_OFF);
    glp_prob *model = glp_create_prob();
    assert_int_equal(glp_read_mps(model, GLP_MPS_FILE, NULL, path), 0);
    unlink(path);
    assert_true(glp_simplex(model, NULL) == 0 && glp_intopt(model, NULL) == 0);
    double optimum = -glp_mip_obj_val(model);
    glp_free_env();
    return optimum;
}

static void the_export_has_the_same_optimum(UNIT_TEST) {
    for (uint64_t seed = 1; seed < CASES / 4; seed += 2) {
        Case made;
        make_case(&made, seed, false);
        assert_near(solve_export(&made.problem), optimum_of(&made), 1e-9);
    }
}

/* Homes strewn evenly, each a candidate, and no site yet: the hard kind. */
static SitingProblem crowd(size_t count, const size_t *quota, uint64_t seed, Arena *arena) {
    Random random = {seed};
    Home *homes = ARENA_NEW(arena, Home, count);
    Candidate *candidates = ARENA_NEW(arena, Candidate, count);
    for (size_t h = 0; h < count; h++) {
        homes[h].location = candidates[h].location = near((Location){40, -83}, &random);
        homes[h].weight = 50 + (double)random_index(&random, 50);
    }
    return (SitingProblem){.homes = homes,
                           .home_count = count,
                           .candidates = candidates,
                           .candidate_count = count,
                           .radii = {16},
                           .radius_count = 1,
                           .quotas = quota,
                           .group_count = 1};
}

static void reductions_keep_the_optimum_of_the_whole_model(UNIT_TEST) {
    for (uint64_t seed = 0; seed < 20; seed++) {
        Arena arena = {0};
        size_t quota = 5 + seed % 6;
        SitingProblem problem = crowd(90, &quota, seed, &arena);
        SitingSolution solution;
        Error error = {0};
        assert_true(siting_solve(&problem, NO_HURRY, NULL, &arena, &solution, &error));
        assert_near(solution.objective, solve_export(&problem), 1e-6);
        arena_free(&arena);
    }
}

typedef struct {
    int calls_left;
    Bounds last;
} Listener;

static bool listen_and_stop(void *context, const Bounds *bounds) {
    Listener *listener = context;
    if (bounds != NULL) {
        assert_true(bounds->lower_bound >= listener->last.lower_bound);
        assert_true(bounds->upper_bound <= listener->last.upper_bound);
        listener->last = *bounds;
    }
    return --listener->calls_left > 0;
}

static void a_stop_gives_sites_and_a_bound_that_holds(UNIT_TEST) {
    Arena arena = {0};
    size_t quota = 10;
    SitingProblem problem = crowd(CROWD, &quota, 1, &arena);
    Error error = {0};
    SitingSolution hurried;
    assert_true(
        siting_solve(&problem, (SitingLimits){.time_limit = 1e-9}, NULL, &arena, &hurried, &error));
    assert_int_equal(hurried.termination, TERMINATION_TIME_LIMIT);
    assert_int_equal(hurried.site_count, quota);

    Listener listener = {300, {-INFINITY, INFINITY}};
    SitingSolution stopped;
    assert_true(siting_solve(&problem, NO_HURRY, &(Monitor){listen_and_stop, &listener}, &arena,
                             &stopped, &error));
    assert_int_equal(stopped.termination, TERMINATION_CANCELLED);
    assert_true(hurried.objective < stopped.objective);
    assert_true(stopped.objective < stopped.upper_bound);
    assert_true(stopped.upper_bound <= hurried.upper_bound);
    assert_near(listener.last.upper_bound, stopped.upper_bound, 0);
    arena_free(&arena);
}

static bool glpk_runs_out_of_time;
static int glpk_milliseconds;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names.
int __real_glp_intopt(glp_prob *glpk, const glp_iocp *settings);
int __wrap_glp_intopt(glp_prob *glpk, const glp_iocp *settings);

int __wrap_glp_intopt(glp_prob *glpk, const glp_iocp *settings) {
    if (!glpk_runs_out_of_time) {
        return __real_glp_intopt(glpk, settings);
    }
    glpk_milliseconds = settings->tm_lim;
    glp_iocp late = *settings;
    late.tm_lim = 0;
    return __real_glp_intopt(glpk, &late);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

static void glpk_has_the_time_that_is_left_and_may_run_out_of_it(UNIT_TEST) {
    size_t cut_short = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        Arena arena = {0};
        size_t quota = 12;
        SitingProblem problem = crowd(150, &quota, seed, &arena);
        SitingSolution best;
        SitingSolution late;
        Error error = {0};
        assert_true(siting_solve(&problem, NO_HURRY, NULL, &arena, &best, &error));
        glpk_runs_out_of_time = true;
        bool solved = siting_solve(&problem, NO_HURRY, NULL, &arena, &late, &error);
        glpk_runs_out_of_time = false;
        assert_true(solved && late.objective <= best.objective + 1e-6);
        assert_true(late.upper_bound >= best.objective - 1e-6);
        cut_short += late.termination == TERMINATION_TIME_LIMIT;
        arena_free(&arena);
    }
    assert_true(cut_short > 0);
    assert_in_range(glpk_milliseconds, 1, 1000 * NO_HURRY.time_limit);
}

static void a_group_short_of_candidates_doubles_up(UNIT_TEST) {
    Arena arena = {0};
    size_t quota = 5;
    SitingProblem problem = crowd(2, &quota, 1, &arena);
    problem.fills_quotas = true;
    SitingSolution solution;
    Error error = {0};
    assert_true(siting_solve(&problem, NO_HURRY, NULL, &arena, &solution, &error));
    assert_int_equal(solution.site_count, 5);
    assert_memory_equal(solution.sites, ((size_t[]){0, 0, 0, 1, 1}), 5 * sizeof(size_t));
    arena_free(&arena);
}

static void the_check_refuses_each_false_claim(UNIT_TEST) {
    const Home homes[] = {{{40, -83}, 5}, {{41, -83}, 7}};
    const Candidate candidates[] = {
        {{40, -83}, 0, true}, {{41, -83}, 0, false}, {{45, -83}, 0, false}};
    const SitingProblem problem = {.homes = homes,
                                   .home_count = 2,
                                   .candidates = candidates,
                                   .candidate_count = 3,
                                   .radii = {10},
                                   .radius_count = 1,
                                   .quotas = (size_t[]){2},
                                   .group_count = 1};
    const SitingClaim claims[] = {
        {(size_t[]){0, 1}, 2, 12, 12}, {(size_t[]){0, 1}, 2, 11, 12},
        {(size_t[]){0, 1}, 2, 12, 11}, {(size_t[]){1}, 1, 7, 12},
        {(size_t[]){0, 2}, 2, 5, 12},  {(size_t[]){0, 0, 1}, 3, 12, 12},
    };
    for (size_t c = 0; c < COUNT_OF(claims); c++) {
        Error error = {0};
        double objective = 0;
        assert_int_equal(siting_check(&problem, &claims[c], &objective, &error), c == 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_optimum_is_found_and_its_ties_are_settled),
        cmocka_unit_test(a_target_takes_the_fewest_sites_that_meet_it),
        cmocka_unit_test(the_export_has_the_same_optimum),
        cmocka_unit_test(reductions_keep_the_optimum_of_the_whole_model),
        cmocka_unit_test(a_stop_gives_sites_and_a_bound_that_holds),
        cmocka_unit_test(glpk_has_the_time_that_is_left_and_may_run_out_of_it),
        cmocka_unit_test(a_group_short_of_candidates_doubles_up),
        cmocka_unit_test(the_check_refuses_each_false_claim),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
