#include "solver/paper/conflict.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/text.h"
#include "solver/paper/inputs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SHARE_HALVINGS = 12
};

static const double ANY_PLAN_GAP = 1e9;
static const double MENDING_SECONDS = 2;
static const double SHARE_DIGITS = 1000;

static bool has_plan(const Problem *problem, const SearchSettings *settings) {
    Error *ignored = allocate(1, sizeof(Error));
    SearchResult result = search_run(problem, settings, ignored);
    bool found = result.status != SEARCH_FAILED && !isinf(result.cost);
    search_result_free(&result);
    free(ignored);
    return found;
}

/* The largest factor on every group's share for which a plan was found, or NAN if not even 0. */
static double attainable_factor(const Problem *problem, const SearchSettings *settings) {
    const Rules *rules = &problem->rules;
    SearchSettings quick = {
        .gap = ANY_PLAN_GAP,
        .deadline = fmin(settings->deadline, clock_seconds() + MENDING_SECONDS),
        .monitor = settings->monitor,
    };
    GroupFloor *groups = allocate(rules->group_count, sizeof(GroupFloor));
    Problem eased = *problem;
    eased.rules.groups = groups;
    double possible = NAN;
    double impossible = 1;
    for (int step = 0; step <= SHARE_HALVINGS && (step == 0 || !isnan(possible)); step++) {
        double factor = step == 0 ? 0 : (possible + impossible) / 2;
        for (size_t g = 0; g < rules->group_count; g++) {
            groups[g] = rules->groups[g];
            groups[g].min_budget_share *= factor;
        }
        *(has_plan(&eased, &quick) ? &possible : &impossible) = factor;
    }
    free(groups);
    return possible;
}

static void describe_group_mend(const Problem *problem, double factor, char *text, size_t size) {
    text_format(text, size, " A plan exists with %s at",
                problem->rules.group_count > 1 ? "the groups' least shares"
                                               : "the group's least share");
    for (size_t g = 0; g < problem->rules.group_count; g++) {
        double share = factor * problem->rules.groups[g].min_budget_share;
        size_t used = strlen(text);
        text_format(text + used, size - used, "%s %g%%", g > 0 ? "," : "",
                    100 * floor(share * SHARE_DIGITS) / SHARE_DIGITS);
    }
    size_t used = strlen(text);
    text_format(text + used, size - used, ".");
}

void describe_conflict(const Problem *problem, const SearchSettings *settings, Conflict conflict,
                       Error *error) {
    char mend[ERROR_MESSAGE_SIZE] = " Lower the least budget of each facility, the budget shared "
                                    "out by need, or a county's own minimum budget.";
    double factor = conflict.groups ? attainable_factor(problem, settings) : NAN;
    if (!isnan(factor)) {
        describe_group_mend(problem, factor, mend, sizeof mend);
    }
    error_describe(error, ERROR_INVALID, "infeasible",
                   "No plan meets all of these together: %s%s%s%sthe counties' floors and "
                   "ceilings.%s",
                   conflict.groups ? "the least share for a group of counties, " : "",
                   conflict.budget ? "the budget, " : "",
                   conflict.allowance ? "the number of facilities paid for, " : "",
                   conflict.people ? "treating no more people than have the disorder, " : "", mend);
    error_add_input(error, conflict.groups ? INPUT_GROUP_FLOORS : INPUT_D_MIN,
                    "This is among the rules that conflict.");
}
