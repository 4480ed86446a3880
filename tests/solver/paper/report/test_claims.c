/* Each claim in a reason or a price, against the plan that is solved again with that change. The
 * claims are read from the sentences themselves, figures included. */
#include "tests/unit.h"

#include "base/memory.h"
#include "solver/paper/report/sentence.h"
#include "tests/solver/paper/seeded.h"
#include "tests/solver/paper/small.h"

#include <stdlib.h>
#include <string.h>

enum {
    CASES = 120,
    COUNTIES = 7,
    ONE_IN_TEN = 10,
    LONGEST_HORIZON = 12,
};

static const double GAP = 1e-8;
static const double HALF_A_DOLLAR = 0.51;

/* One county's sentence, and the plan that it is about. */
typedef struct {
    const Problem *problem;
    const Solution *solution;
    size_t county;
    const char *rest; /* of the sentence, after the claim's words */
    Arena *arena;
} Subject;

static SolveSettings tight_settings(void) {
    SolveSettings settings = solve_default_settings();
    settings.gap = GAP;
    return settings;
}

/* `solution` is to be freed whatever the outcome. */
static bool solves(const Problem *problem, Solution *solution) {
    SolveSettings settings = tight_settings();
    Error error = {0};
    bool solved = solver_solve(problem, &settings, NULL, solution, &error);
    if (!solved) {
        assert_string_equal(error.code, "infeasible");
    }
    return solved;
}

/* The first number in the text, which may have commas. */
static double number_after(const char *text) {
    char digits[32] = "";
    size_t length = 0;
    for (text += strcspn(text, "0123456789"); *text != '\0' && strchr("0123456789,.", *text);
         text++) {
        digits[length] = *text;
        length += *text != ',';
    }
    digits[length] = '\0';
    return strtod(digits, NULL);
}

static int facilities_of(const Subject *subject) {
    return subject->solution->plan.facilities[subject->county];
}

static const double *budget_of(const Subject *subject, const Solution *solution) {
    return &solution->plan.budget[subject->county * problem_periods(subject->problem)];
}

/* A copy of the problem, whose county of the subject can be changed through `*county`. */
static Problem changeable(const Subject *subject, County **county) {
    Problem problem = *subject->problem;
    County *counties =
        arena_copy(subject->arena, problem.counties, problem.county_count, sizeof(County));
    problem.counties = counties;
    *county = &counties[subject->county];
    return problem;
}

/* With the county's facilities changed by `change`, within the limits that it already has. */
static bool solves_pinned(const Subject *subject, int change, Solution *solution) {
    County *county;
    Problem problem = changeable(subject, &county);
    int pinned = facilities_of(subject) + change;
    county->min_facilities = pinned > county->min_facilities ? pinned : county->min_facilities;
    county->max_facilities = pinned < county->max_facilities ? pinned : county->max_facilities;
    return solves(&problem, solution);
}

static void no_plan_has(const Subject *subject, int change) {
    Solution other;
    assert_false(solves_pinned(subject, change, &other));
}

static void one_more_is_impossible(const Subject *subject) {
    no_plan_has(subject, 1);
}

static void one_fewer_is_impossible(const Subject *subject) {
    no_plan_has(subject, -1);
}

static void one_more_is_no_better(const Subject *subject) {
    Solution other;
    double objective = subject->solution->evaluation.objective;
    if (solves_pinned(subject, 1, &other)) {
        assert_true(other.evaluation.objective >= objective - 2 * GAP * fabs(objective));
    }
    solution_free(&other);
}

static void one_more_stays_within_the_room(const Subject *subject) {
    Solution other;
    size_t periods = problem_periods(subject->problem);
    bool solved = solves_pinned(subject, 1, &other);
    for (size_t k = 0; solved && k < periods; k++) {
        assert_true(other.evaluation.patients[subject->county * periods + k] <
                    number_after(subject->rest) + 0.55);
    }
    solution_free(&other);
}

static void one_more_brings_that_money(const Subject *subject) {
    Solution other;
    if (solves_pinned(subject, 1, &other)) {
        assert_true(budget_of(subject, &other)[0] > number_after(subject->rest) - HALF_A_DOLLAR);
    }
    solution_free(&other);
}

static int gain_if_free(const Subject *subject) {
    Problem problem = *subject->problem;
    problem.rules.hard_cap = false;
    problem.weights.over_allowance = 0;
    Solution other;
    assert_true(solves(&problem, &other));
    int gain = other.plan.facilities[subject->county] - facilities_of(subject);
    solution_free(&other);
    return gain;
}

static void a_free_allowance_gives_so_many(const Subject *subject) {
    assert_int_equal(gain_if_free(subject), number_after(subject->rest));
    one_more_is_no_better(subject);
}

static void a_free_allowance_gives_none(const Subject *subject) {
    assert_true(gain_if_free(subject) <= 0);
}

static void more_money_is_impossible(const Subject *subject) {
    County *county;
    Problem problem = changeable(subject, &county);
    county->min_facilities = county->max_facilities = facilities_of(subject);
    county->min_budget = budget_of(subject, subject->solution)[0] + 1;
    Solution other;
    assert_false(solves(&problem, &other));
}

/* Scores the plan with `dollars` more for the county in each period but the last. */
static Evaluation with_more_money(const Subject *subject, const Problem *problem, double dollars) {
    size_t periods = problem_periods(problem);
    Plan plan = subject->solution->plan;
    plan.budget =
        arena_copy(subject->arena, plan.budget, problem->county_count * periods, sizeof(double));
    for (size_t k = 0; k < problem->horizon; k++) {
        plan.budget[subject->county * periods + k] += dollars;
    }
    return plan_evaluate(problem, &plan);
}

/* As if all its facilities were new, so that every dollar starts patients. */
static void the_population_weight_cancels_so_much(const Subject *subject) {
    County *county;
    Problem problem = changeable(subject, &county);
    county->facilities = 0;
    if (facilities_of(subject) == 0) {
        return;
    }
    Evaluation before = with_more_money(subject, &problem, 0);
    Evaluation after = with_more_money(subject, &problem, 1000);
    double gain = before.terms.health - after.terms.health;
    double percent = 100 * (after.terms.spending - before.terms.spending) / gain;
    assert_near(number_after(subject->rest), percent, fmax(0.051 * fmin(percent, 10), 0.01));
    evaluation_free(&before);
    evaluation_free(&after);
}

static const struct {
    const char *words;
    void (*check)(const Subject *subject);
} CLAIMS[] = {
    {"the fewest", one_fewer_is_impossible},
    {"That is the most", more_money_is_impossible},
    {"It counts as served", one_more_is_impossible},
    {"It has the most facilities", one_more_is_impossible},
    {"No new facility is paid for", one_more_is_impossible},
    {"A further facility would need", one_more_is_impossible},
    {"would add no room for patients", one_more_stays_within_the_room},
    {"One would still raise its money", one_more_brings_that_money},
    {"pass that freely, it would get", a_free_allowance_gives_so_many},
    {"it would get none even if", a_free_allowance_gives_none},
    {"No plan with a further facility", one_more_is_no_better},
    {"the smaller the county: it cancels", the_population_weight_cancels_so_much},
};

static void check_sentence(Subject subject, const char *text, size_t *seen) {
    for (size_t c = 0; c < COUNT_OF(CLAIMS); c++) {
        const char *found = strstr(text, CLAIMS[c].words);
        if (found != NULL) {
            subject.rest = found + strlen(CLAIMS[c].words);
            CLAIMS[c].check(&subject);
            seen[c]++;
        }
    }
}

static void check_margins(const Subject *subject) {
    Margin margin = subject->solution->margins[subject->county];
    if (isnan(margin.one_more)) {
        one_more_is_impossible(subject);
    }
    if (isnan(margin.one_fewer) && facilities_of(subject) > 0) {
        one_fewer_is_impossible(subject);
    }
}

/* Returns whether the multipliers' estimate would have been far off. */
static bool check_facility_price(Problem problem, const Solution *solution, double price) {
    problem.new_facilities++;
    Solution other;
    assert_true(solves(&problem, &other));
    double objective = solution->evaluation.objective;
    assert_near(price, objective - other.evaluation.objective, 2 * GAP * fabs(objective));
    solution_free(&other);
    return fabs(solution->prices.facility - price) > 0.5 * price + 0.01;
}

static bool check_plan(const Problem *problem, const Solution *solution, size_t *seen,
                       Arena *arena) {
    SolveSettings settings = tight_settings();
    Alternatives alternatives = alternatives_find(problem, &settings, solution, NULL, arena);
    Report report = report_of(problem, &solution->plan, &solution->evaluation, 0);
    Standings standings = standings_of(&report, true, &alternatives);
    for (size_t i = 0; i < problem->county_count; i++) {
        Reasons reasons = county_reasons(&standings, i);
        Subject subject = {problem, solution, i, NULL, arena};
        check_sentence(subject, county_sentence(&standings, &reasons).text, seen);
        check_margins(&subject);
    }
    return alternatives.knows_facility_price &&
           check_facility_price(*problem, solution, alternatives.facility_price);
}

static void every_claim_holds_when_the_plan_is_solved_again(UNIT_TEST) {
    size_t seen[COUNT_OF(CLAIMS)] = {0};
    size_t estimates_corrected = 0;
    for (uint64_t seed = 0; seed < case_count(CASES); seed++) {
        Arena arena = {0};
        Random random = {seed};
        StateCase state = seeded_state(COUNTIES, &random, &arena);
        Problem problem = seeded_request(&state, &random, &arena);
        problem.new_facilities = seed % ONE_IN_TEN == 0 ? 0 : problem.new_facilities;
        Solution solution = {0};
        if (problem.horizon <= LONGEST_HORIZON && solves(&problem, &solution)) {
            estimates_corrected += check_plan(&problem, &solution, seen, &arena);
        }
        solution_free(&solution);
        arena_free(&arena);
    }
    assert_true(estimates_corrected > 0);
    for (size_t c = 0; case_count(CASES) >= CASES && c < COUNT_OF(CLAIMS); c++) {
        if (seen[c] == 0) {
            fail_msg("No sentence said \"%s\".", CLAIMS[c].words);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_claim_holds_when_the_plan_is_solved_again)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
