/* The siting's benchmark, on one thread, to the optimum.
 *
 *     build/bench/siting/siting table|rivals|access|hard [STATE...]
 *
 * HAVEN_SHARED_DATA names the data's folder, and `highs` is looked for on the PATH. Haven is
 * charged everything from the coordinates to the checked sites. HiGHS gets model.mps, in which the
 * distances are worked out and the tracts in reach today are already left out. */
#include "base/clock.h"
#include "base/memory.h"
#include "bench/solve/rival.h"
#include "solver/siting/cover.h"
#include "solver/siting/solver.h"
#include "tests/solver/siting/nation.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ROUNDS = 5,
    RIVAL_SECONDS = 60,
    HARD_SECONDS = 5,
};

static const double GAP = 1e-9;
static const double AGREEMENT = 1e-3; /* people */

typedef struct {
    Nation nation;
    char **states; /* those asked for; none means all */
    int state_count;
} Bench;

static bool is_asked(const Bench *bench, const char *state) {
    bool is_named = bench->state_count == 0;
    for (int s = 0; s < bench->state_count; s++) {
        is_named = is_named || strcmp(bench->states[s], state) == 0;
    }
    return is_named;
}

static SitingSolution solve(const SitingProblem *problem, double time_limit, Arena *arena) {
    SitingSolution solution;
    Error error = {0};
    require(siting_solve(problem, (SitingLimits){.time_limit = time_limit}, NULL, arena, &solution,
                         &error),
            error.detail);
    return solution;
}

static double median_milliseconds(const SitingProblem *problem, double optimum, Arena *arena) {
    double seconds[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        SitingSolution solution = solve(problem, RIVAL_SECONDS, arena);
        require(solution.termination == TERMINATION_OPTIMAL &&
                    fabs(solution.objective - optimum) < AGREEMENT,
                "Haven did not prove the known optimum.");
        seconds[round] = solution.seconds;
    }
    sort_numbers(seconds, ROUNDS);
    return 1000 * seconds[ROUNDS / 2];
}

static size_t read_model(void *stream, char *buffer, size_t size) {
    return mps_read(stream, buffer, size);
}

/* Prints the rest of a row, and returns how many times as fast Haven is. */
static double race(const SitingProblem *problem, double optimum, double milliseconds) {
    Error error = {0};
    Mps *stream = siting_mps_open(problem, NULL, &error);
    require(stream != NULL, error.detail);
    Timing theirs = rival_run(RIVAL_HIGHS, (ModelText){read_model, stream}, GAP, RIVAL_SECONDS);
    mps_close(stream);
    const char *verdict = fabs(theirs.objective + optimum) < 1 ? "" : "differs";
    printf(" %9.0f %6.0f %s", theirs.milliseconds, theirs.milliseconds / milliseconds,
           theirs.is_proven ? verdict : "limit");
    return theirs.milliseconds / milliseconds;
}

static void run_rows(Bench *bench, bool has_rival) {
    Nation *nation = &bench->nation;
    double log_times = 0;
    double log_ratios = 0;
    double slowest = 0;
    double count = 0;
    printf("state miles sites objective  Haven ms%s\n", has_rival ? "  HiGHS ms  ratio" : "");
    for (size_t k = 0; k < 2 * nation->known_count; k++) {
        const KnownSiting *row = &nation->known[k / 2];
        if (is_asked(bench, row->state)) {
            SitingProblem problem = problem_of_row(nation, row, k % 2);
            double optimum = k % 2 ? row->graded : row->added;
            double milliseconds = median_milliseconds(&problem, optimum, &nation->arena);
            printf("%-5s %5g %5zu %-9s %9.2f", row->state, row->miles, row->sites,
                   k % 2 ? "graded" : "coverage", milliseconds);
            log_ratios += has_rival ? log(race(&problem, optimum, milliseconds)) : 0;
            printf("\n");
            log_times += log(milliseconds);
            slowest = fmax(slowest, milliseconds);
            count++;
        }
    }
    require(count > 0, "The table has no row for those states.");
    printf("Haven's geometric mean is %.2f ms, and its slowest %.0f ms.\n", exp(log_times / count),
           slowest);
    if (has_rival) {
        printf("It is %.0f times as fast by geometric mean.\n", exp(log_ratios / count));
    }
}

static void bench_table(Bench *bench) {
    run_rows(bench, false);
}

static void bench_rivals(Bench *bench) {
    run_rows(bench, true);
}

static void bench_access(Bench *bench) {
    Nation *nation = &bench->nation;
    SitingProblem problem = {.homes = nation->homes,
                             .home_count = nation->home_count,
                             .existing = nation->programmes,
                             .existing_count = nation->programme_count,
                             .radii = {17},
                             .radius_count = 1};
    double began = clock_seconds();
    Geometry geometry = geometry_new(&problem, &nation->arena);
    double people = geometry_weight_in_reach(&geometry);
    printf("%zu tracts and %zu programmes: %.0f people within 17 miles, in %.0f ms.\n",
           problem.home_count, problem.existing_count, people, 1000 * (clock_seconds() - began));
}

/* Dense cases, with no site today, and targets that take many sites. */
static void bench_hard(Bench *bench) {
    static const struct {
        KnownSiting row;
        bool is_graded;
        double target_share;
    } CASES[] = {
        {{"OH", 17, 25, 0, 0}, true, 0},      {{"OH", 17, 25, 0, 0}, false, 0},
        {{"OH", 30, 25, 0, 0}, true, 0},      {{"OH", 30, 10, 0, 0}, false, 0},
        {{"CA", 30, 50, 0, 0}, true, 0},      {{"TX", 17, 500, 0, 0}, true, 0},
        {{"OH", 17, 500, 0, 0}, false, 0.99}, {{"TX", 17, 500, 0, 0}, false, 0.95},
        {{"GA", 17, 500, 0, 0}, false, 1},
    };
    printf("state miles sites objective target today  seconds   gap %%\n");
    for (size_t c = 0; c < COUNT_OF(CASES); c++) {
        const KnownSiting *row = &CASES[c].row;
        if (is_asked(bench, row->state)) {
            SitingProblem problem = problem_of_row(&bench->nation, row, CASES[c].is_graded);
            problem.target_share = CASES[c].target_share;
            problem.existing_count = problem.target_share > 0 ? problem.existing_count : 0;
            SitingSolution solution = solve(&problem, HARD_SECONDS, &bench->nation.arena);
            printf("%-5s %5g %5zu %-9s %6g %5zu %8.2f %7.3f %s\n", row->state, row->miles,
                   solution.site_count, CASES[c].is_graded ? "graded" : "coverage",
                   problem.target_share, problem.existing_count, solution.seconds,
                   100 * solution.gap, TERMINATION_NAMES[solution.termination]);
        }
    }
}

int main(int argc, char **argv) {
    static const struct {
        const char *name;
        void (*run)(Bench *bench);
    } PARTS[] = {{"table", bench_table},
                 {"rivals", bench_rivals},
                 {"access", bench_access},
                 {"hard", bench_hard}};
    setvbuf(stdout, NULL, _IOLBF, 0);
    for (size_t part = 0; argc > 1 && part < COUNT_OF(PARTS); part++) {
        if (strcmp(argv[1], PARTS[part].name) == 0) {
            Bench bench = {nation_load(), argv + 2, argc - 2};
            require(bench.nation.known_count > 0,
                    "Set HAVEN_SHARED_DATA to the folder that holds nation/tracts.csv.");
            PARTS[part].run(&bench);
            arena_free(&bench.nation.arena);
            return EXIT_SUCCESS;
        }
    }
    fprintf(stderr, "Usage: siting table|rivals|access|hard [STATE...]\n");
    return EXIT_FAILURE;
}
