#include "plan/lives/result.h"

#include "base/clock.h"
#include "plan/lives/conflict.h"
#include "solver/names.h"

#include <math.h>
#include <string.h>

static const double PRECHECK_SECONDS = 0.25;
static const double QUICK_MEND_SECONDS = 1;
static const double MEND_SECONDS = 10;
static const double TIGHTER_GAP = 0.1;
static const double LOOSER_GAP = 10;

/* A further question may take some times the plan's steps, and some more. */
enum {
    STEPS_A_STEP = 4,
    SPARE_STEPS = 5000,
};
static const double MOSTLY = 0.9;

/* A year with less than this share of the richest one's money may be what holds sites back. */
static const double LEAN_SHARE = 0.95;

/* One question put to the solver, and its answer. */
typedef struct {
    LivesProblem problem;
    ContractSolution solution;
    Ledger ledger;
} Answer;

/* Further questions about a plan, which share what is left of its time. */
typedef struct {
    LivesResult *result;
    Terms terms;
    Monitor monitor;
    double deadline;
    size_t most_steps; /* for each */
} Inquiry;

static ContractSettings search_settings(const LivesScenario *scenario) {
    return (ContractSettings){scenario->settings.plan.gap, scenario->settings.plan.time_limit};
}

static void enter(const LivesScenario *scenario, Answer *answer, Arena *arena) {
    answer->ledger = lives_ledger_of(scenario, &answer->problem, &answer->solution.plan, arena);
    lives_avert_by_measures(scenario, &answer->ledger);
}

static bool ask(const LivesScenario *scenario, const Terms *terms, ContractSettings settings,
                const Monitor *monitor, Arena *arena, Answer *answer, Error *error) {
    answer->problem = lives_problem(scenario, terms, arena);
    if (!contracts_solve(&answer->problem.contracts, &settings, monitor, arena, &answer->solution,
                         error)) {
        return false;
    }
    enter(scenario, answer, arena);
    return true;
}

/* The sums of the best plan under other terms. They are NAN unless its search ends within `slack`
 * times the gap. */
static Quarter outcome_under(const Inquiry *inquiry, const Terms *terms, double slack) {
    const LivesScenario *scenario = inquiry->result->scenario;
    ContractSettings settings = {scenario->settings.plan.gap, inquiry->deadline - clock_seconds()};
    Quarter sum = {.averted = NAN, .spending = NAN, .ordered = NAN};
    Arena arena = {0};
    Answer answer;
    Error ignored = {0};
    Monitor counted = {count_step, &(StepCount){&inquiry->monitor, .most = inquiry->most_steps}};
    if (settings.time_limit > 0 &&
        ask(scenario, terms, settings, &counted, &arena, &answer, &ignored) &&
        answer.solution.gap <= slack * settings.gap) {
        sum = ledger_sum(&answer.ledger, 0, answer.ledger.horizon);
    }
    arena_free(&arena);
    return sum;
}

static void compare_with_other_rules(const Inquiry *inquiry) {
    LivesResult *result = inquiry->result;
    const LivesScenario *scenario = result->scenario;
    Terms terms = inquiry->terms;
    double uneven = result->all.deaths_averted;
    if (terms.evenness > 0 || scenario->settings.rules.svi_priority > 0) {
        terms.evenness = 0;
        terms.is_unweighted = true;
        uneven = outcome_under(inquiry, &terms, LOOSER_GAP).averted;
    }
    /* This plan is one of that problem's, and within the gap may be the better. */
    result->deaths_averted_if_uneven =
        uneven < result->all.deaths_averted ? result->all.deaths_averted : uneven;

    Arena arena = {0};
    terms = lives_terms(scenario);
    terms.grants = grants_by_shares(scenario, scenario->plan.shares.deaths, &arena);
    result->deaths_averted_if_by_deaths = outcome_under(inquiry, &terms, LOOSER_GAP).averted;
    arena_free(&arena);
}

/* With the plan's own sites while they have room: one site more or fewer moves far more than these
 * dollars. The plan is solved again too, so that a tie adds nothing to the step. */
static void price_next_dollars(const Inquiry *inquiry) {
    const LivesScenario *scenario = inquiry->result->scenario;
    Terms terms = inquiry->terms;
    terms.sites_of = &inquiry->result->ledger;
    Quarter best = outcome_under(inquiry, &terms, 1);
    NextDollars *next = &inquiry->result->next_care;
    for (size_t k = scenario->from_period; k < scenario->plan.horizon; k++) {
        next->dollars += NEXT_SHARE * terms.budgets[k];
        terms.budgets[k] *= 1 + NEXT_SHARE;
    }
    Quarter more = outcome_under(inquiry, &terms, 1);
    if (more.budget - best.budget < MOSTLY * next->dollars) {
        terms.sites_of = NULL;
        more = outcome_under(inquiry, &terms, 1);
    }
    next->deaths_averted = more.averted < best.averted ? 0 : more.averted - best.averted;
    next->spending = more.spending - best.spending;
}

static void warn_of_lean_year(const Inquiry *inquiry) {
    LivesResult *result = inquiry->result;
    const LivesScenario *scenario = result->scenario;
    double rates[MAX_PLAN_YEARS] = {0};
    size_t leanest = scenario->first_year;
    double richest = 0;
    for (size_t j = scenario->first_year; j < scenario->year_count; j++) {
        const YearMoney *money = &result->money.years[j];
        rates[j] = (money->available - money->theirs) / scenario->years[j].length;
        leanest = rates[j] < rates[leanest] ? j : leanest;
        richest = fmax(richest, rates[j]);
    }
    bool evens_itself_out = scenario->settings.carry_forward && leanest > scenario->first_year;
    if (evens_itself_out || rates[leanest] >= LEAN_SHARE * richest) {
        return;
    }
    Terms terms = inquiry->terms;
    for (size_t k = scenario->from_period; k < scenario->plan.horizon; k++) {
        terms.budgets[k] += (richest - rates[k / QUARTERS_PER_YEAR]) * PERIOD_YEARS;
    }
    double sites = outcome_under(inquiry, &terms, 1).ordered;
    if (sites > result->all.new_sites) {
        notes_add(&result->warnings, "budgets_unequal", NULL,
                  "Year %zu has less money for care than another, and a new site must be paid for "
                  "in every year. With %s for care in each, the plan would open %s, not %s. Even "
                  "out the years, or order later sites by an amendment.",
                  leanest + 1, figure_whole_dollars(richest).text,
                  figure_counted(sites, "site", "sites").text,
                  figure_count(result->all.new_sites).text);
    }
}

static void read_prices(LivesResult *result, const Answer *answer) {
    const ContractProblem *contracts = &answer->problem.contracts;
    for (size_t r = 0; r < contracts->row_count; r++) {
        RuleKind kind = answer->problem.rules[r].kind;
        result->site_price += kind == RULE_SITE_CAP ? answer->solution.prices[r] : 0;
        for (size_t j = 0; kind == RULE_BUDGET && j < contracts->year_count; j++) {
            double price = mask_has(contracts->rows[r].years, j) ? answer->solution.prices[r] : 0;
            result->dollar_prices[result->scenario->first_year + j] += price;
        }
    }
}

static double gap_between(double objective, double bound) {
    return objective == 0 ? 0 : fmax(0, (objective - bound) / fabs(objective));
}

/* Takes the plan that this one is based on, if it keeps the rules and is provably as good. */
static void prefer_base(const LivesScenario *scenario, Answer *answer, const Monitor *monitor,
                        Arena *arena) {
    const PlanRecord *base = scenario->related.base;
    if (base == NULL || base->ledger.horizon != scenario->plan.horizon ||
        answer->solution.termination != TERMINATION_OPTIMAL) {
        return;
    }
    const ContractProblem *contracts = &answer->problem.contracts;
    Ledger ledger = lives_align(scenario, base, arena);
    ContractPlan plan = lives_plan_of(scenario, &answer->problem, &ledger, arena);
    ContractScore score = contracts_check(contracts, &plan, arena);
    ContractSettings settings = search_settings(scenario);
    double gap = settings.gap;
    ContractSolution *own = &answer->solution;
    if (!score.keeps_rows || !score.keeps_offers ||
        gap_between(score.objective, own->score.objective) > gap) {
        return;
    }
    settings.gap *= TIGHTER_GAP;
    ContractSolution tighter;
    Error ignored = {0};
    if (gap_between(score.objective, own->lower_bound) > gap &&
        contracts_solve(contracts, &settings, monitor, arena, &tighter, &ignored)) {
        own->lower_bound = fmax(own->lower_bound, tighter.lower_bound);
    }
    if (gap_between(score.objective, own->lower_bound) <= gap) {
        own->plan = plan;
        own->score = score;
        own->gap = gap_between(score.objective, own->lower_bound);
        enter(scenario, answer, arena);
    }
}

static bool amends_nothing(const LivesScenario *scenario) {
    const LivesSettings *settings = &scenario->settings;
    const PlanRecord *amended = scenario->related.amended;
    return amended != NULL && amended->fingerprint == scenario->fingerprint &&
           isnan(settings->spent) && settings->actuals.count == 0 &&
           settings->cancel_sites.count == 0;
}

static void keep_earlier_plan(LivesResult *result) {
    const LivesScenario *scenario = result->scenario;
    result->unchanged = true;
    result->ledger = scenario->earlier;
    result->proof = scenario->related.amended->proof;
    result->objective = scenario->related.amended->objective;
    result->site_price = NAN;
    for (size_t j = 0; j < MAX_PLAN_YEARS; j++) {
        result->dollar_prices[j] = NAN;
    }
}

static bool search(Inquiry *inquiry, const Monitor *monitor, Error *error) {
    LivesResult *result = inquiry->result;
    const LivesScenario *scenario = result->scenario;
    const Monitor *quiet = &inquiry->monitor;
    Answer answer;
    StepCount steps = {monitor, .most = SIZE_MAX};
    if (!ask(scenario, &inquiry->terms, search_settings(scenario), &(Monitor){count_step, &steps},
             &result->arena, &answer, error)) {
        if (error->kind == ERROR_INVALID && strcmp(error->code, "infeasible") == 0) {
            error_clear(error);
            Conflict conflict = conflict_find(scenario, MEND_SECONDS, quiet);
            conflict_refuse(scenario, &conflict, error);
        }
        return false;
    }
    inquiry->most_steps = STEPS_A_STEP * steps.taken + SPARE_STEPS;
    prefer_base(scenario, &answer, quiet, &result->arena);
    const ContractSolution *solution = &answer.solution;
    result->ledger = answer.ledger;
    result->objective = solution->score.objective;
    /* With no plan the objective is 0 or the commitments', so it is all benefit. */
    result->proof = (Proof){solution->termination, solution->lower_bound, solution->gap,
                            result->objective < 0 ? solution->gap : NAN, solution->seconds};
    read_prices(result, &answer);
    return true;
}

static void begin(const LivesScenario *scenario, LivesResult *result) {
    *result = (LivesResult){
        .scenario = scenario,
        .money = lives_money(scenario, scenario->budgets),
        .next_care.deaths_averted = NAN,
        .deaths_averted_if_uneven = NAN,
        .deaths_averted_if_by_deaths = NAN,
    };
}

static void explain(LivesResult *result) {
    lives_find_falls(result);
    lives_add_course(result);
    lives_add_ranges(result);
    lives_add_reasons(result);
    lives_add_warnings(result);
}

bool lives_solve(const LivesScenario *scenario, const Monitor *monitor, LivesResult *result,
                 Error *error) {
    begin(scenario, result);
    result->solved = true;
    Inquiry inquiry = {.result = result,
                       .monitor = {keep_going_quietly, (void *)monitor},
                       .deadline = clock_seconds() + scenario->settings.plan.time_limit,
                       .most_steps = SIZE_MAX};
    inquiry.terms = lives_terms_to_solve(scenario, &inquiry.monitor);
    if (amends_nothing(scenario)) {
        keep_earlier_plan(result);
    } else if (!search(&inquiry, monitor, error)) {
        return false;
    }
    lives_add_totals(result);
    lives_audit(result, NULL);
    if (result->violations.count > 0 && !result->unchanged) {
        return FAIL(error, ERROR_INTERNAL, "check_failed",
                    "The plan failed its check, and is withheld: %s",
                    result->violations.items[0].message);
    }
    warn_of_early_stop(&result->proof, &result->warnings);
    if (result->proof.termination == TERMINATION_OPTIMAL) {
        price_next_dollars(&inquiry);
        compare_with_other_rules(&inquiry);
        warn_of_lean_year(&inquiry);
    }
    explain(result);
    return true;
}

bool lives_precheck(const LivesScenario *scenario, Error *error) {
    Arena arena = {0};
    Terms terms = lives_terms(scenario);
    LivesProblem problem = lives_problem(scenario, &terms, &arena);
    bool has_none =
        !amends_nothing(scenario) &&
        contracts_feasibility(&problem.contracts, PRECHECK_SECONDS, NULL) == FEASIBILITY_NONE;
    arena_free(&arena);
    if (!has_none) {
        return true;
    }
    Conflict conflict = conflict_find(scenario, QUICK_MEND_SECONDS, NULL);
    if (conflict.change_count == 0 && isinf(conflict.budget_instead)) {
        return true; /* the job has longer to look for a mend */
    }
    conflict_refuse(scenario, &conflict, error);
    return false;
}

static bool grants_pay_for_sites(const LivesScenario *scenario, const Grant *grants, Error *error) {
    for (size_t i = 0; i < scenario->plan.county_count; i++) {
        double lacking = grant_shortfall(scenario, &grants[i]);
        if (lacking > CENT) {
            return FAIL(error, ERROR_INVALID, "infeasible",
                        "In some year, %s has %s too little to pay for its new sites.",
                        scenario->plan.counties[i].name, figure_dollars(ceil(lacking)).text);
        }
    }
    return true;
}

bool lives_evaluate(const LivesScenario *scenario, const Grant *grants, const Monitor *monitor,
                    LivesResult *result, Error *error) {
    begin(scenario, result);
    Terms terms = lives_terms(scenario);
    terms.grants = grants;
    Monitor quiet = {keep_going_quietly, (void *)monitor};
    Answer answer;
    if (!grants_pay_for_sites(scenario, grants, error) ||
        !ask(scenario, &terms, search_settings(scenario), &quiet, &result->arena, &answer, error)) {
        return false;
    }
    if (answer.solution.termination == TERMINATION_CANCELLED) {
        return FAIL(error, ERROR_CANCELLED, "cancelled", "The job was cancelled.");
    }
    grants_spill(scenario, grants, &answer.problem.contracts, &answer.solution.plan);
    enter(scenario, &answer, &result->arena);
    result->ledger = answer.ledger;
    result->objective =
        contracts_check(&answer.problem.contracts, &answer.solution.plan, &result->arena).objective;
    lives_add_totals(result);
    lives_audit(result, grants);
    explain(result);
    return true;
}

void lives_result_free(LivesResult *result) {
    notes_free(&result->violations);
    notes_free(&result->warnings);
    arena_free(&result->arena);
}
