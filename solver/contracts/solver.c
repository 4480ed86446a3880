/* Runs the search, and hands out its plan only once the separate check agrees with it. */
#include "solver/contracts/solver.h"

#include "base/clock.h"
#include "solver/contracts/search.h"

#include <math.h>

/* Shares of the objective. */
static const double ROUNDING = 1e-9;
static const double DISAGREEMENT = 1e-7;

static const double FIRST_PLAN_SECONDS = 5;

static bool fail_without_plan(const ContractsFound *found, Error *error) {
    if (found->bound == INFINITY) {
        return FAIL(error, ERROR_INVALID, "infeasible", "No plan meets the budget and the limits.");
    }
    if (found->termination == TERMINATION_CANCELLED) {
        return FAIL(error, ERROR_CANCELLED, "cancelled",
                    "The solve was cancelled before it had found a plan.");
    }
    return FAIL(error, ERROR_INVALID, "no_plan_in_time",
                "The search ended before any plan met the limits, and without a proof that none "
                "can. Allow it more time, or ease the limits.");
}

/* A mix of columns does at least as well as the search credits it with, and no better than the
 * bound. `cent` is what a cent is worth. */
static bool check_agrees(const ContractScore *score, const ContractsFound *found, double cent,
                         Error *error) {
    if (!score->keeps_rows || !score->keeps_offers) {
        return FAIL(error, ERROR_INTERNAL, "plan_failed_check",
                    "The plan that was found is withheld: its check shows that it breaks %s.",
                    score->keeps_rows ? "the size of an offer or a site" : "a budget or a limit");
    }
    double tolerance = DISAGREEMENT * fabs(score->objective) + cent;
    if (!(score->objective <= found->objective + tolerance &&
          score->objective >= found->bound - tolerance)) {
        return FAIL(error, ERROR_INTERNAL, "plan_failed_check",
                    "The plan that was found is withheld: the search gave it an objective of %.12g "
                    "and a bound of %.12g, and its check an objective of %.12g.",
                    found->objective, found->bound, score->objective);
    }
    return true;
}

static void set_proof(const ContractsFound *found, double gap, double cent,
                      ContractSolution *solution) {
    double objective = solution->score.objective;
    double distance = objective - found->bound;
    bool is_closed = distance <= ROUNDING * fabs(objective) + cent;
    solution->lower_bound = is_closed ? objective : found->bound;
    solution->gap = is_closed ? 0 : distance / fabs(objective != 0 ? objective : found->bound);
    solution->nodes = found->nodes;
    solution->termination = found->termination;
    if (found->termination == TERMINATION_TIME_LIMIT && solution->gap <= gap) {
        solution->termination = TERMINATION_OPTIMAL;
    } else if (found->termination == TERMINATION_OPTIMAL && solution->gap > gap) {
        solution->termination = TERMINATION_PRECISION_LIMIT;
    }
}

/* `cent` gets what a cent is worth, roughly. */
static bool search(const ContractProblem *problem, const ContractLimits *limits, Arena *arena,
                   ContractsFound *found, double *cent, Error *error) {
    if (!contracts_validate(problem, error)) {
        return false;
    }
    MergedYears merged = contracts_merge_years(problem, arena);
    ContractModel model;
    if (!contracts_model(&merged.problem, arena, &model, error)) {
        return false;
    }
    *found = contracts_search(&model, limits, arena);
    *cent = 0.01 * model.usual_price;
    contracts_unmerge(&merged, found, arena);
    return true;
}

static bool search_and_check(const ContractProblem *problem, const ContractLimits *limits,
                             Arena *scratch, Arena *arena, ContractSolution *solution,
                             Error *error) {
    ContractsFound found;
    double cent = 0;
    if (!search(problem, limits, scratch, &found, &cent, error)) {
        return false;
    }
    if (isinf(found.objective)) {
        return fail_without_plan(&found, error);
    }
    solution->plan = (ContractPlan){
        arena_copy(arena, found.plan.places, problem->offer_count, sizeof(double)),
        arena_copy(arena, found.plan.sites, problem->site_count, sizeof(int)),
    };
    solution->prices = arena_copy(arena, found.prices, problem->row_count, sizeof(double));
    solution->score = contracts_check(problem, &solution->plan, arena);

    set_proof(&found, limits->gap, cent, solution);
    return check_agrees(&solution->score, &found, cent, error);
}

bool contracts_solve(const ContractProblem *problem, const ContractSettings *settings,
                     const Monitor *monitor, Arena *arena, ContractSolution *solution,
                     Error *error) {
    double started = clock_seconds();
    ContractLimits limits = {
        .gap = within(settings->gap, ROUNDING / 2, 1),
        .deadline = started + settings->time_limit,
        .first_deadline = started + larger(settings->time_limit, FIRST_PLAN_SECONDS),
        .monitor = monitor,
    };
    *solution = (ContractSolution){0};
    Arena scratch = {0};
    bool is_solved = search_and_check(problem, &limits, &scratch, arena, solution, error);
    arena_free(&scratch);
    solution->seconds = clock_seconds() - started;
    return is_solved;
}

static bool allows_doing_nothing(const ContractProblem *problem) {
    for (size_t r = 0; r < problem->row_count; r++) {
        if (problem->rows[r].lower > 0 || problem->rows[r].upper < 0) {
            return false;
        }
    }
    return true;
}

static Feasibility seek_plan(const ContractProblem *problem, const ContractLimits *limits,
                             Arena *arena) {
    ContractsFound found;
    double cent = 0;
    Error error = {0};
    if (!search(problem, limits, arena, &found, &cent, &error)) {
        return FEASIBILITY_UNKNOWN;
    }
    if (isfinite(found.objective)) {
        ContractScore score = contracts_check(problem, &found.plan, arena);
        return score.keeps_rows && score.keeps_offers ? FEASIBILITY_FOUND : FEASIBILITY_UNKNOWN;
    }
    return found.bound < INFINITY ? FEASIBILITY_UNKNOWN : FEASIBILITY_NONE;
}

Feasibility contracts_feasibility(const ContractProblem *problem, double seconds,
                                  const Monitor *monitor) {
    if (allows_doing_nothing(problem)) {
        return FEASIBILITY_FOUND;
    }
    double deadline = clock_seconds() + seconds;
    Arena arena = {0};
    Feasibility feasibility =
        seek_plan(problem, &(ContractLimits){INFINITY, deadline, deadline, monitor}, &arena);
    arena_free(&arena);
    return feasibility;
}
