#include "plan/lives/result.h"

#include "base/memory.h"
#include "plan/lives/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const LIMIT_BOUND_NAMES[LIVES_BOUND_COUNT] = {
    [LIVES_MIN_BUDGET] = "min_budget",   [LIVES_MAX_BUDGET] = "max_budget",
    [LIVES_MIN_SHARE] = "min_share",     [LIVES_MAX_SHARE] = "max_share",
    [LIVES_MIN_NEW_SITES] = "min_sites", [LIVES_MAX_NEW_SITES] = "max_sites",
};

static void point_at(const LivesSettings *settings, LivesRule rule, char pointer[ERROR_NAME_SIZE]) {
    if (rule.kind == LIVES_RULE_LIMIT) {
        text_format(pointer, ERROR_NAME_SIZE, "/limits/%zu/%s", rule.index,
                    LIMIT_BOUND_NAMES[rule.bound]);
        return;
    }
    const char *const pointers[] = {
        [LIVES_RULE_BUDGET] =
            settings->plan.annual_budget.given ? "/annual_budget" : "/quarterly_budget",
        [LIVES_RULE_SITE_CAP] = "/new_facilities",
        [LIVES_RULE_MAX_CUT] = "/max_cut",
        [LIVES_RULE_GRANT] = "/counties",
    };
    text_format(pointer, ERROR_NAME_SIZE, "%s", pointers[rule.kind]);
}

static bool blame(const LivesScenario *scenario, const LivesConflict *conflict, Error *error) {
    for (size_t c = 0; c < conflict->cause_count; c++) {
        char pointer[ERROR_NAME_SIZE];
        point_at(&scenario->settings, conflict->causes[c], pointer);
        error_add_field(error, pointer, "%s", error->detail);
    }
    return false;
}

bool lives_refuse_conflicts(const LivesScenario *scenario, Error *error) {
    LivesConflict conflict = {0};
    return lives_precheck(&scenario->problem, &conflict, error) ||
           blame(scenario, &conflict, error);
}

static LivesSearchSettings search_settings(const LivesScenario *scenario) {
    return (LivesSearchSettings){.gap = scenario->settings.plan.gap,
                                 .time_limit = scenario->settings.plan.time_limit};
}

static bool search(LivesResult *result, const LivesProblem *problem, const Monitor *monitor,
                   Error *error) {
    LivesSearchSettings settings = search_settings(result->scenario);
    LivesConflict conflict = {0};
    LivesResult *lives = result;
    if (!lives_solve(problem, &settings, monitor, &lives->solution, &conflict, error)) {
        return blame(result->scenario, &conflict, error);
    }
    lives->deaths_averted_if_uneven = NAN;
    return true;
}

static void report(LivesResult *result) {
    result->objective = result->solution.score.objective;
    lives_add_totals(result);
    lives_add_course(result);
    if (result->scenario->settings.plan.interval.on) {
        lives_add_range(result);
    }
    lives_add_reasons(result);
    result->access =
        scenario_access(&result->scenario->base, result->new_facilities, &result->arena);
    if (result->solved) {
        warn_of_early_stop(&result->proof, &result->warnings);
    }
    lives_add_warnings(result);
}

/* Another problem's bounds are not the job's. */
static bool keep_going_quietly(void *monitor, const Bounds *bounds) {
    (void)bounds;
    return monitor_keep_going(monitor, NULL);
}

/* NAN unless it is proven within what is left of the time limit. */
static double most_deaths_averted(const LivesResult *result, const Monitor *monitor) {
    const LivesSolution *own = &result->solution;
    const LivesSettings *given = &result->scenario->settings;
    LivesSearchSettings settings = search_settings(result->scenario);
    settings.time_limit -= own->seconds;
    if (own->termination != TERMINATION_OPTIMAL || settings.time_limit <= 0) {
        return NAN;
    }
    if (given->rules.evenness == 0 && given->rules.svi_priority == 0) {
        return own->score.all.deaths_averted;
    }
    LivesProblem problem = result->scenario->problem;
    LivesCounty *counties = allocate(problem.county_count, sizeof *counties);
    for (size_t i = 0; i < problem.county_count; i++) {
        counties[i] = problem.counties[i];
        counties[i].weight = 1;
    }
    problem.counties = counties;
    problem.evenness = 0;

    Monitor quiet = {keep_going_quietly, (void *)monitor};
    LivesSolution uneven = {0};
    Error ignored = {0};
    bool solved = lives_solve(&problem, &settings, &quiet, &uneven, NULL, &ignored);
    /* This plan is one of that problem's, and within the gap may be the better. */
    double most = fmax(uneven.score.all.deaths_averted, own->score.all.deaths_averted);
    bool proven = solved && uneven.termination == TERMINATION_OPTIMAL;
    if (solved) {
        lives_solution_free(&uneven);
    }
    free(counties);
    return proven ? most : NAN;
}

static bool amends_nothing(const LivesScenario *scenario) {
    const LivesScenario *lives = scenario;
    return lives->amended != NULL && lives->amended->fingerprint == lives->fingerprint &&
           isnan(scenario->settings.spent);
}

static void keep_earlier_plan(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    const LivesProblem *problem = &scenario->problem;
    const LivesPlan *earlier = &problem->amendment->earlier;
    size_t cells = lives_cell(problem, problem->county_count, 0, 0);
    LivesPlan plan = lives_plan_new(problem);
    memcpy(plan.patients, earlier->patients, cells * sizeof *plan.patients);
    memcpy(plan.dollars, earlier->dollars, cells * sizeof *plan.dollars);
    memcpy(plan.ordered, earlier->ordered, cells * sizeof *plan.ordered);
    memcpy(plan.opened, earlier->opened, cells * sizeof *plan.opened);

    LivesResult *lives = result;
    LivesSolution *solution = &lives->solution;
    *solution = lives_solution_of(problem, plan);
    double objective = solution->score.objective;
    solution->termination = scenario->amended->termination;
    solution->lower_bound = scenario->amended->lower_bound;
    solution->gap =
        objective == 0 ? 0 : fmax(0, (objective - solution->lower_bound) / fabs(objective));
    lives->deaths_averted_if_uneven = scenario->amended->deaths_averted_if_uneven;
    lives->unchanged = true;
}

static void begin(const LivesScenario *scenario, LivesResult *result) {
    *result = (LivesResult){.scenario = scenario, .range = {NAN, NAN}};
    result->new_facilities = ARENA_NEW(&result->arena, int, scenario->base.county_count);
    result->dollars = ARENA_NEW(&result->arena, double, scenario->base.county_count);
}

void lives_result_free(LivesResult *result) {
    lives_solution_free(&result->solution);
    notes_free(&result->warnings);
    arena_free(&result->arena);
}

bool lives_plan(const LivesScenario *scenario, const Monitor *monitor, LivesResult *result,
                Error *error) {
    begin(scenario, result);
    if (amends_nothing(result->scenario)) {
        keep_earlier_plan(result);
    } else if (search(result, &result->scenario->problem, monitor, error)) {
        result->deaths_averted_if_uneven = most_deaths_averted(result, monitor);
    } else {
        return false;
    }
    const LivesSolution *solution = &result->solution;
    result->solved = true;
    /* With no plan the objective is 0, so all of it is benefit. */
    result->proof = (Proof){solution->termination, solution->lower_bound, solution->gap,
                            solution->score.objective < 0 ? solution->gap : NAN, solution->seconds};
    report(result);
    return true;
}

bool lives_evaluate(const LivesScenario *scenario, const LivesGrant *grants, const Monitor *monitor,
                    LivesResult *result, Error *error) {
    begin(scenario, result);
    LivesProblem problem = scenario->problem;
    problem.grants = grants;
    Monitor quiet = {keep_going_quietly, (void *)monitor};
    if (!search(result, &problem, &quiet, error)) {
        return false;
    }
    if (result->solution.termination == TERMINATION_CANCELLED) {
        return FAIL(error, ERROR_CANCELLED, "cancelled", "The job was cancelled.");
    }
    report(result);
    return true;
}
