/* Each claim in a reason or a price, against the plan that is solved again with that change. The
 * claims are read from the sentences themselves, figures included. */
#include "tests/unit.h"

#include "base/memory.h"
#include "plan/paper/report/reasons.h"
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
    const PaperProblem *problem;
    const PaperSolution *solution;
    size_t county;
    const char *rest; /* of the sentence, after the claim's words */
    Arena *arena;
} Subject;

static PaperSolveSettings tight_settings(void) {
    PaperSolveSettings settings = paper_default_solve_settings();
    settings.gap = GAP;
    return settings;
}

/* `solution` is to be freed whatever the outcome. */
static bool solves(const PaperProblem *problem, PaperSolution *solution) {
    PaperSolveSettings settings = tight_settings();
    Error error = {0};
    bool solved = paper_solve(problem, &settings, NULL, solution, &error);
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

static const double *budget_of(const Subject *subject, const PaperSolution *solution) {
    return &solution->plan.budget[subject->county * paper_periods(subject->problem)];
}

/* A copy of the problem, whose county of the subject can be changed through `*county`. */
static PaperProblem changeable(const Subject *subject, PaperCounty **county) {
    PaperProblem problem = *subject->problem;
    PaperCounty *counties =
        arena_copy(subject->arena, problem.counties, problem.county_count, sizeof(PaperCounty));
    problem.counties = counties;
    *county = &counties[subject->county];
    return problem;
}

/* With the county's facilities changed by `change`, within the limits that it already has. */
static bool solves_pinned(const Subject *subject, int change, PaperSolution *solution) {
    PaperCounty *county;
    PaperProblem problem = changeable(subject, &county);
    int pinned = facilities_of(subject) + change;
    county->min_facilities = pinned > county->min_facilities ? pinned : county->min_facilities;
    county->max_facilities = pinned < county->max_facilities ? pinned : county->max_facilities;
    return solves(&problem, solution);
}

static void no_plan_has(const Subject *subject, int change) {
    PaperSolution other;
    assert_false(solves_pinned(subject, change, &other));
}

static void one_more_is_impossible(const Subject *subject) {
    no_plan_has(subject, 1);
}

static void one_fewer_is_impossible(const Subject *subject) {
    no_plan_has(subject, -1);
}

static void one_more_is_no_better(const Subject *subject) {
    PaperSolution other;
    double objective = subject->solution->evaluation.objective;
    if (solves_pinned(subject, 1, &other)) {
        assert_true(other.evaluation.objective >= objective - 2 * GAP * fabs(objective));
    }
    paper_solution_free(&other);
}

static void one_more_stays_within_the_room(const Subject *subject) {
    PaperSolution other;
    size_t periods = paper_periods(subject->problem);
    bool solved = solves_pinned(subject, 1, &other);
    for (size_t k = 0; solved && k < periods; k++) {
        assert_true(other.evaluation.patients[subject->county * periods + k] <
                    number_after(subject->rest) + 0.55);
    }
    paper_solution_free(&other);
}

static void one_more_brings_that_money(const Subject *subject) {
    PaperSolution other;
    if (solves_pinned(subject, 1, &other)) {
        assert_true(budget_of(subject, &other)[0] > number_after(subject->rest) - HALF_A_DOLLAR);
    }
    paper_solution_free(&other);
}

static int gain_if_free(const Subject *subject) {
    PaperProblem problem = *subject->problem;
    problem.rules.hard_cap = false;
    problem.weights.over_allowance = 0;
    PaperSolution other;
    assert_true(solves(&problem, &other));
    int gain = other.plan.facilities[subject->county] - facilities_of(subject);
    paper_solution_free(&other);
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
    PaperCounty *county;
    PaperProblem problem = changeable(subject, &county);
    county->min_facilities = county->max_facilities = facilities_of(subject);
    county->min_budget = budget_of(subject, subject->solution)[0] + 1;
    PaperSolution other;
    assert_false(solves(&problem, &other));
}

/* Scores the plan with `dollars` more for the county in each period but the last. */
static PaperEvaluation with_more_money(const Subject *subject, const PaperProblem *problem,
                                       double dollars) {
    size_t periods = paper_periods(problem);
    PaperPlan plan = subject->solution->plan;
    plan.budget =
        arena_copy(subject->arena, plan.budget, problem->county_count * periods, sizeof(double));
    for (size_t k = 0; k < problem->horizon; k++) {
        plan.budget[subject->county * periods + k] += dollars;
    }
    return paper_check(problem, &plan);
}

/* As if all its facilities were new, so that every dollar starts patients. */
static void the_population_weight_cancels_so_much(const Subject *subject) {
    PaperCounty *county;
    PaperProblem problem = changeable(subject, &county);
    county->facilities = 0;
    if (facilities_of(subject) == 0) {
        return;
    }
    PaperEvaluation before = with_more_money(subject, &problem, 0);
    PaperEvaluation after = with_more_money(subject, &problem, 1000);
    double gain = before.terms.health - after.terms.health;
    double percent = 100 * (after.terms.spending - before.terms.spending) / gain;
    assert_near(number_after(subject->rest), percent, fmax(0.051 * fmin(percent, 10), 0.01));
    paper_evaluation_free(&before);
    paper_evaluation_free(&after);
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
    PaperMargin margin = subject->solution->margins[subject->county];
    if (isnan(margin.one_more)) {
        one_more_is_impossible(subject);
    }
    if (isnan(margin.one_fewer) && facilities_of(subject) > 0) {
        one_fewer_is_impossible(subject);
    }
}

/* Returns whether the multipliers' estimate would have been far off. */
static bool check_facility_price(PaperProblem problem, const PaperSolution *solution,
                                 double price) {
    problem.new_facilities++;
    PaperSolution other;
    assert_true(solves(&problem, &other));
    double objective = solution->evaluation.objective;
    assert_near(price, objective - other.evaluation.objective, 2 * GAP * fabs(objective));
    paper_solution_free(&other);
    return fabs(solution->prices.facility - price) > 0.5 * price + 0.01;
}

static bool check_plan(const PaperProblem *problem, const PaperSolution *solution, size_t *seen,
                       Arena *arena) {
    PaperSolveSettings settings = tight_settings();
    PaperAlternatives alternatives = paper_alternatives(problem, &settings, solution, NULL, arena);
    PaperReport report = paper_report(problem, &solution->plan, &solution->evaluation, 0);
    ReasonContext context = reason_context(&report, true, &alternatives);
    for (size_t i = 0; i < problem->county_count; i++) {
        PaperReasons reasons = paper_reasons(&context, i);
        Subject subject = {problem, solution, i, NULL, arena};
        check_sentence(subject, paper_sentence(&context, &reasons).text, seen);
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
        PaperProblem problem = seeded_request(&state, &random, &arena);
        problem.new_facilities = seed % ONE_IN_TEN == 0 ? 0 : problem.new_facilities;
        PaperSolution solution = {0};
        if (problem.horizon <= LONGEST_HORIZON && solves(&problem, &solution)) {
            estimates_corrected += check_plan(&problem, &solution, seen, &arena);
        }
        paper_solution_free(&solution);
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
