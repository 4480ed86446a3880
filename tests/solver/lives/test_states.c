/* The real states, against optima from other solvers. */
#include "tests/unit.h"

#include "solver/lives/solver.h"
#include "tests/solver/lives/states.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static const double GAP = 1e-6;
static const double PRINTED = 1e-7; /* the expected figures have seven decimals */

static void assert_agrees(const LivesProblem *problem, double lower_bound, double objective,
                          const char *id) {
    LivesSolution solution;
    Error error = {0};
    if (!lives_solve(problem, &(LivesSearchSettings){GAP, 60}, NULL, &solution, NULL, &error)) {
        fail_msg("%s: %s", id, error.detail);
    }
    double found = solution.score.objective;
    if (solution.termination != TERMINATION_OPTIMAL || found < lower_bound - PRINTED ||
        found > objective + GAP * fabs(objective) + PRINTED ||
        solution.lower_bound > objective + PRINTED) {
        fail_msg("%s: %.8f to %.8f, and not %.7f to %.7f", id, solution.lower_bound, found,
                 lower_bound, objective);
    }
    lives_solution_free(&solution);
}

static void every_state_agrees_at_both_budgets(UNIT_TEST) {
    States states = states_load();
    if (states.count == 0) {
        arena_free(&states.arena);
        skip();
    }
    for (size_t n = 0; n < states.count; n++) {
        const StateRow *row = &states.rows[n];
        LivesProblem problem = row_instance(&states, row, &states.arena).problem;
        assert_agrees(&problem, row->lower_bound, row->objective, row->start.id);
    }
    arena_free(&states.arena);
}

static double number_at(const json_t *object, const char *key, double otherwise) {
    const json_t *value = json_object_get(object, key);
    return value == NULL ? otherwise : json_number_value(value);
}

static void read_programmes(const json_t *list, LivesProblem *problem) {
    for (size_t t = 0; t < json_array_size(list); t++) {
        const json_t *item = json_array_get(list, t);
        double ours = 1 - number_at(item, "paid_by_others", 0);
        problem->programme_count = t + 1;
        problem->programmes[t] = (LivesProgramme){
            .name = json_string_value(json_object_get(item, "id")),
            .cost_per_patient = ours * number_at(item, "cost_per_patient", NAN),
            .rate_ratio = number_at(item, "rate_ratio", NAN),
            .reach = number_at(item, "reach", NAN),
            .capacity = number_at(item, "capacity", 0),
            .setup_cost = number_at(item, "setup_cost", 0),
            .running_cost = ours * number_at(item, "running_cost", 0),
            .lead = (size_t)number_at(item, "lead", 0),
            .room = number_at(item, "room", 0),
        };
    }
}

/* These limits name at most one county, programme and year. */
static void read_limit(const json_t *item, LivesProblem *problem, Arena *arena) {
    const char *const keys[] = {"min_budget", "max_budget", "min_share",
                                "max_share",  "min_sites",  "max_sites"};
    const char *fips = json_string_value(json_array_get(json_object_get(item, "counties"), 0));
    size_t *is_member = ARENA_NEW(arena, size_t, problem->county_count);
    for (size_t i = 0; i < problem->county_count; i++) {
        is_member[i] = fips == NULL || strcmp(problem->counties[i].fips, fips) == 0;
    }
    LivesLimit *limit = add_group_limit(problem, is_member, 1, arena);
    const json_t *programme = json_array_get(json_object_get(item, "programmes"), 0);
    if (programme != NULL) {
        assert_string_equal(json_string_value(programme), "otp");
        limit->programmes = 1U << OTP;
    }
    const json_t *year = json_array_get(json_object_get(item, "years"), 0);
    if (year != NULL) {
        limit->years = 1U << (json_integer_value(year) - 1);
    }
    for (size_t bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
        limit->bounds[bound] = number_at(item, keys[bound], limit->bounds[bound]);
    }
}

static LivesProblem read_request(States *states, const json_t *request) {
    const json_t *rules = json_object_get(request, "rules");
    const json_t *people = json_object_get(request, "initial_state");
    Start start = {json_string_value(json_object_get(request, "region")),
                   number_at(people, "oud", NAN), number_at(people, "in_treatment", NAN),
                   number_at(json_object_get(request, "parameters"), "mu", NAN)};
    double priority = number_at(rules, "svi_priority", DEFAULT_SVI_PRIORITY);
    LivesProblem problem = state_instance(states, start, priority, &states->arena).problem;
    problem.evenness = number_at(rules, "evenness", problem.evenness);
    problem.horizon = (size_t)number_at(request, "periods", (double)problem.horizon);
    problem.carry_forward = json_is_true(json_object_get(request, "carry_forward"));
    problem.max_new_sites = number_at(request, "new_facilities", INFINITY);
    const json_t *budget = json_object_get(request, "annual_budget");
    for (size_t k = 0; k < problem.horizon; k++) {
        const json_t *of_year = json_array_get(budget, k / LIVES_YEAR_QUARTERS);
        problem.budgets[k] = PERIOD_YEARS * json_number_value(of_year != NULL ? of_year : budget);
    }
    read_programmes(json_object_get(request, "programmes"), &problem);
    const json_t *limits = json_object_get(request, "limits");
    for (size_t n = 0; n < json_array_size(limits); n++) {
        read_limit(json_array_get(limits, n), &problem, &states->arena);
    }
    return problem;
}

static void requests_with_rules_agree(UNIT_TEST) {
    States states = states_load();
    if (states.count == 0) {
        arena_free(&states.arena);
        skip();
    }
    const char *folder = getenv("HAVEN_SHARED_DATA");
    json_t *cases = json_load_file(arena_format(&states.arena, "%s/expected/lives_rules.json",
                                                folder != NULL ? folder : "../shared/data"),
                                   0, NULL);
    assert_true(json_array_size(cases) > 0);
    for (size_t n = 0; n < json_array_size(cases); n++) {
        const json_t *expected = json_array_get(cases, n);
        LivesProblem problem = read_request(&states, json_object_get(expected, "request"));
        if (json_is_true(json_object_get(expected, "infeasible"))) {
            Error error = {0};
            assert_false(lives_precheck(&problem, NULL, &error));
            assert_string_equal(error.code, "infeasible");
        } else {
            assert_agrees(&problem, number_at(expected, "lower_bound", NAN),
                          number_at(expected, "objective", NAN), problem.counties[0].fips);
        }
    }
    json_decref(cases);
    arena_free(&states.arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_state_agrees_at_both_budgets),
        cmocka_unit_test(requests_with_rules_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
