/* Runs a method, and hands out its plan only once the independent check agrees with it. */
#include "solver/paper/solver.h"

#include "base/clock.h"
#include "base/memory.h"
#include "solver/paper/problem.h"
#include "solver/paper/search/search.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

/* Shares of the size of the objective's terms. */
static const double ROUNDING = 1e-12;
static const double DISAGREEMENT = 1e-9;

PaperSolveSettings paper_default_solve_settings(void) {
    return (PaperSolveSettings){
        .method = METHOD_EXACT, .segments = 1, .gap = 1e-6, .time_limit = 60};
}

static bool explain_missing_plan(const SearchResult *result, Error *error) {
    if (result->status == SEARCH_CANCELLED) {
        return FAIL(error, ERROR_CANCELLED, "cancelled",
                    "The solve was cancelled before it had found a plan.");
    }
    if (result->status == SEARCH_OUT_OF_TIME) {
        return FAIL(error, ERROR_INVALID, "no_plan_in_time",
                    "Time ran out before any plan met the rules. Allow more time.");
    }
    if (result->status == SEARCH_UNDECIDED) {
        return FAIL(error, ERROR_INTERNAL, "solver_failed",
                    "The search found no plan, and could not prove that there is none. Look for a "
                    "weight, a budget or a rate that is far out of scale with the others.");
    }
    assert(result->status == SEARCH_COMPLETE);
    /* The precheck has shown that the floors fit the budgets and the allowance. */
    error_describe(error, ERROR_INVALID, "infeasible",
                   "The counties' floors alone treat more people than have the disorder. Lower the "
                   "least budget of each facility, or a county's own minimum budget.");
    return FAIL_AT_INPUT(error, INPUT_D_MIN, "This is among the rules that conflict.");
}

static double size_of_terms(const PaperEvaluation *evaluation) {
    const PaperTerms *terms = &evaluation->terms;
    return evaluation->baseline_objective + terms->siting + terms->spending + terms->over_allowance;
}

static bool check_agrees(const PaperEvaluation *evaluation, const SearchResult *result,
                         Error *error) {
    if (evaluation->violations.count > 0) {
        return FAIL(error, ERROR_INTERNAL, "plan_failed_check",
                    "The plan that was found failed its check, and is withheld. %s",
                    evaluation->violations.items[0].message);
    }
    double tolerance = DISAGREEMENT * size_of_terms(evaluation);
    if (!(fabs(evaluation->objective - result->cost) <= tolerance &&
          result->bound <= evaluation->objective + tolerance)) {
        return FAIL(error, ERROR_INTERNAL, "plan_failed_check",
                    "The plan that was found is withheld: the search gave it an objective of %.12g "
                    "and a bound of %.12g, and its check an objective of %.12g.",
                    result->cost, result->bound, evaluation->objective);
    }
    return true;
}

static void set_gaps(PaperSolution *solution, double bound) {
    const PaperEvaluation *evaluation = &solution->evaluation;
    double distance = evaluation->objective - bound;
    if (distance <= ROUNDING * size_of_terms(evaluation)) {
        distance = 0;
    }
    double benefit = evaluation->baseline_objective - evaluation->terms.health;
    solution->lower_bound = distance > 0 ? bound : evaluation->objective;
    solution->gap = distance > 0 ? distance / fabs(evaluation->objective) : 0;
    solution->benefit_gap = benefit > 0 ? distance / benefit : NAN;
}

static Termination termination_of(const PaperSolveSettings *settings, SearchStatus status,
                                  double gap) {
    if (status == SEARCH_COMPLETE && settings->method == METHOD_MCCORMICK) {
        return TERMINATION_RELAXATION_SOLVED;
    }
    if (status == SEARCH_CANCELLED) {
        return TERMINATION_CANCELLED;
    }
    if (gap <= settings->gap && settings->method == METHOD_EXACT) {
        return TERMINATION_OPTIMAL;
    }
    return status == SEARCH_COMPLETE ? TERMINATION_PRECISION_LIMIT : TERMINATION_TIME_LIMIT;
}

/* Fills the solution, which then owns the result's plan and margins. */
static bool search_and_check(const PaperProblem *problem, const PaperSolveSettings *settings,
                             const SearchSettings *search, PaperSolution *solution, Error *error) {
    SearchResult result;
    if (settings->method == METHOD_MCCORMICK) {
        solution->relaxation = allocate(1, sizeof(PaperRelaxation));
        result = mccormick_search(problem, search, solution->relaxation, error);
    } else {
        result = search_run(problem, search, error);
    }
    solution->plan = result.plan;
    solution->margins = result.margins;
    if (result.status == SEARCH_FAILED) {
        return false;
    }
    if (isinf(result.cost)) {
        return explain_missing_plan(&result, error);
    }
    solution->evaluation = paper_check(problem, &solution->plan);
    if (!check_agrees(&solution->evaluation, &result, error)) {
        return false;
    }
    set_gaps(solution, result.bound);
    solution->termination = termination_of(settings, result.status, solution->gap);
    solution->root_bound = fmin(result.root_bound, solution->lower_bound);
    solution->nodes = result.nodes;
    solution->prices = result.prices;
    return true;
}

bool paper_solve(const PaperProblem *problem, const PaperSolveSettings *settings,
                 const Monitor *monitor, PaperSolution *solution, Error *error) {
    double started = clock_seconds();
    *solution = (PaperSolution){0};
    SearchSettings search = {
        .segments = settings->method == METHOD_MCCORMICK ? settings->segments : 0,
        .gap = fmax(settings->gap, ROUNDING / 2),
        .deadline = started + settings->time_limit,
        .monitor = monitor,
        .wants_prices = true,
    };
    if (!paper_precheck(problem, error) ||
        !search_and_check(problem, settings, &search, solution, error)) {
        paper_solution_free(solution);
        return false;
    }
    solution->seconds = clock_seconds() - started;
    return true;
}

void paper_solution_free(PaperSolution *solution) {
    paper_plan_free(&solution->plan);
    paper_evaluation_free(&solution->evaluation);
    free(solution->margins);
    if (solution->relaxation != NULL) {
        paper_evaluation_free(&solution->relaxation->evaluation);
        free(solution->relaxation);
    }
    *solution = (PaperSolution){0};
}
