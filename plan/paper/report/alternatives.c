#include "plan/paper/report/reasons.h"

#include "base/memory.h"

#include <math.h>

/* The limit is counted in the search's steps and not in seconds, so that a busy machine gives the
 * same result. A step's work grows with the counties and the periods. */
enum {
    MOST_STEPS = 600,
    LEAST_USEFUL_STEPS = 40,
    STEPS_TIMES_SIZE = 4000000, /* the size is the counties times the square of the periods */
};

typedef struct {
    const Monitor *outer;
    size_t steps_left;
} StepLimit;

static size_t steps_for(const PaperProblem *problem) {
    size_t periods = paper_periods(problem);
    size_t steps = STEPS_TIMES_SIZE / (problem->county_count * periods * periods);
    return steps < MOST_STEPS ? steps : MOST_STEPS;
}

/* The bounds are those of another problem, so they are not passed on. */
static bool take_step(void *context, const Bounds *bounds) {
    (void)bounds;
    StepLimit *limit = context;
    limit->steps_left -= limit->steps_left > 0;
    return limit->steps_left > 0 && monitor_keep_going(limit->outer, NULL);
}

static bool is_proven(const PaperSolution *solution) {
    return solution->termination == TERMINATION_OPTIMAL;
}

/* `solution` is to be freed whatever the outcome. */
static bool proves(const PaperProblem *problem, PaperSolveSettings *settings,
                   const Monitor *monitor, PaperSolution *solution) {
    StepLimit limit = {monitor, steps_for(problem)};
    bool solved =
        paper_solve(problem, settings, &(Monitor){take_step, &limit}, solution, &(Error){0});
    settings->time_limit -= solution->seconds;
    return solved && is_proven(solution);
}

PaperAlternatives paper_alternatives(const PaperProblem *problem,
                                     const PaperSolveSettings *settings,
                                     const PaperSolution *solution, const Monitor *monitor,
                                     Arena *arena) {
    PaperAlternatives found = {0};
    if (!is_proven(solution) || steps_for(problem) < LEAST_USEFUL_STEPS) {
        return found;
    }
    PaperSolveSettings left = *settings;
    left.time_limit -= solution->seconds;

    PaperProblem changed = *problem;
    changed.new_facilities++;
    PaperSolution other = {0};
    if (proves(&changed, &left, monitor, &other)) {
        double objective = solution->evaluation.objective;
        double fall = objective - other.evaluation.objective;
        /* The new plan may be short of its own best by the gap, which is no loss from the facility.
         */
        found.facility_price = other.lower_bound <= objective ? fmax(fall, 0) : fall;
        found.knows_facility_price = true;
    }
    paper_solution_free(&other);

    changed = *problem;
    changed.rules.hard_cap = false;
    changed.weights.over_allowance = 0;
    bool is_used_up = paper_new_facilities(problem, &solution->plan) >= problem->new_facilities;
    if (is_used_up && proves(&changed, &left, monitor, &other)) {
        found.facilities_if_free =
            arena_copy(arena, other.plan.facilities, problem->county_count, sizeof(int));
    }
    paper_solution_free(&other);
    return found;
}
