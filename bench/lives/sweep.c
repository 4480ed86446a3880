/* Seeded random requests on the real states, over every setting. A fifth of the plans are then
 * amended, and a tenth of the requests are evaluations. Each refusal's mend is tried. */
#include "bench/lives/parts.h"

#include "base/memory.h"
#include "bench/solve/timing.h"
#include "solver/lives/conflict/trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double WORTH_A_LINE = 1000; /* milliseconds */

typedef struct {
    LivesSearchSettings settings;
    double *times;
    size_t solves;
    size_t refused;
    size_t faults;
} Sweep;

static bool mend_works(const LivesProblem *problem, const LivesConflict *conflict,
                       LivesSearchSettings settings) {
    LivesTrial trial = lives_trial_new(problem);
    for (size_t n = 0; n < conflict->change_count; n++) {
        lives_trial_change(&trial, conflict->changes[n]);
    }
    settings.gap = 1;
    Run run = run_solve(&trial.problem, settings);
    lives_solution_free(&run.solution);
    lives_trial_free(&trial);
    return run.is_solved;
}

static const char *fault_of(const Sweep *sweep, const LivesProblem *problem, const Run *run) {
    if (run->is_solved) {
        Termination termination = run->solution.termination;
        return termination == TERMINATION_OPTIMAL ? NULL : TERMINATION_NAMES[termination];
    }
    if (strcmp(run->error.code, "infeasible") != 0) {
        return run->error.detail;
    }
    return mend_works(problem, &run->conflict, sweep->settings) ? NULL : "no mend that works";
}

static Run sweep_solve(Sweep *sweep, const LivesProblem *problem, size_t seed, const char *id) {
    Run run = run_solve(problem, sweep->settings);
    const char *fault = fault_of(sweep, problem, &run);
    sweep->times[sweep->solves++] = run.milliseconds;
    sweep->refused += !run.is_solved;
    sweep->faults += fault != NULL;
    if (fault != NULL || run.milliseconds > WORTH_A_LINE) {
        printf("seed %4zu %s%s, %2zu quarters, %zu programmes, %3zu limits, evenness %4.1f: "
               "%6.0f ms, %6zu nodes, gap %.1e %s\n",
               seed, id, problem->amendment != NULL ? " amended" : "", problem->horizon,
               problem->programme_count, problem->limit_count, problem->evenness, run.milliseconds,
               run.solution.nodes, run.solution.gap,
               fault != NULL   ? fault
               : run.is_solved ? ""
                               : "refused");
    }
    return run;
}

static void sweep_seed(Sweep *sweep, const States *states, size_t seed) {
    Random random = {seed};
    Arena arena = {0};
    const StateRow *row = &states->rows[random_index(&random, states->count)];
    Instance instance = state_instance(states, row->start, random_between(&random, 0, 0.9), &arena);
    set_annual_budget(&instance.problem, row->annual_budget);
    vary_request(&instance, &random, &arena);
    if (chance(&random, 0.1)) {
        evaluate_request(&instance, &random, &arena);
    }
    Run run = sweep_solve(sweep, &instance.problem, seed, row->start.id);
    if (run.is_solved && instance.problem.grants == NULL && chance(&random, 0.2)) {
        amend_request(&instance.problem, run.solution.plan, &random, &arena);
        Run amended = sweep_solve(sweep, &instance.problem, seed, row->start.id);
        lives_solution_free(&amended.solution);
    }
    lives_solution_free(&run.solution);
    arena_free(&arena);
}

bool bench_sweep(Bench *bench) {
    Sweep sweep = {.settings = lives_default_search(),
                   .times = allocate(2 * bench->count, sizeof(double))};
    if (bench->limit_seconds > 0) {
        sweep.settings.time_limit = bench->limit_seconds;
    }
    for (size_t seed = bench->first; seed < bench->first + bench->count; seed++) {
        sweep_seed(&sweep, &bench->states, seed);
    }
    sort_numbers(sweep.times, sweep.solves);
    printf("%zu requests and %zu amendments: %zu refused, and %zu faults or time limits of %.0f s. "
           "The median takes %.1f ms, 99 in 100 under %.0f ms, and the slowest %.0f ms.\n",
           bench->count, sweep.solves - bench->count, sweep.refused, sweep.faults,
           sweep.settings.time_limit, sweep.times[sweep.solves / 2],
           sweep.times[sweep.solves * 99 / 100], sweep.times[sweep.solves - 1]);
    free(sweep.times);
    return sweep.faults == 0;
}
