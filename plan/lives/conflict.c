/* Why no plan exists, and what would mend it.
 *
 * Rules are lifted in halves for as long as a search still proves that there is no plan. A mend is
 * one rule's change if one is enough, and is given only once a plan has been found with it. */
#include "plan/lives/conflict.h"

#include "base/clock.h"

#include <math.h>

static const double TRIAL_SHARE = 0.05; /* of all the seconds, for any one search */
static const double CAUSES_SHARE = 0.4;
static const double LARGEST_SUM = 1e13;
static const double FINEST_SHARE = 1e-4;
static const double GROWTH = 4;

enum {
    FIGURES = 3,
    FEW_CAUSES = 3,
    SINGLE_MENDS = 8, /* the causes that are tried as a mend by themselves */
    FEWEST_STEPS = 64,
};

typedef struct {
    const LivesScenario *scenario;
    Terms terms;
    LivesLimit *limits; /* the terms' */
    Rule *rules;        /* the budget, and then first those that a user would rather keep */
    size_t rule_count;
    bool *is_lifted;
    double trial_seconds;
    double deadline;
    StepCount steps;
    size_t enough_steps; /* for each plan found so far */
    Arena arena;
} Trials;

double rule_value(const LivesScenario *scenario, Rule rule) {
    switch (rule.kind) {
    case RULE_LIMIT:
        return scenario->limits[rule.index].bounds[rule.bound];
    case RULE_SITE_CAP:
        return lives_terms(scenario).max_sites;
    case RULE_MAX_CUT:
        return scenario->settings.max_cut;
    default:
        return 0;
    }
}

double rule_lifted_value(Rule rule) {
    if (rule.kind == RULE_MAX_CUT) {
        return 1;
    }
    return rule.kind == RULE_LIMIT && bound_is_minimum(rule.bound) ? 0 : INFINITY;
}

bool rule_is_share(Rule rule) {
    return rule.kind == RULE_MAX_CUT ||
           (rule.kind == RULE_LIMIT &&
            (rule.bound == BOUND_MIN_SHARE || rule.bound == BOUND_MAX_SHARE));
}

static void add_rule(Trials *trials, Rule rule) {
    double value = rule_value(trials->scenario, rule);
    if (!isnan(value) && value != rule_lifted_value(rule)) {
        trials->rules[trials->rule_count++] = rule;
    }
}

static void list_rules(Trials *trials) {
    size_t limit_count = trials->scenario->settings.limits.count;
    size_t most = limit_count * BOUND_COUNT + RULE_GRANT;
    trials->rules = ARENA_NEW(&trials->arena, Rule, most);
    trials->is_lifted = ARENA_NEW(&trials->arena, bool, most);
    add_rule(trials, (Rule){.kind = RULE_BUDGET});
    add_rule(trials, (Rule){.kind = RULE_SITE_CAP});
    for (int minimums = 0; minimums <= 1; minimums++) {
        for (size_t n = 0; n < limit_count * BOUND_COUNT; n++) {
            if (bound_is_minimum(n % BOUND_COUNT) == minimums) {
                add_rule(trials, (Rule){RULE_LIMIT, n / BOUND_COUNT, n % BOUND_COUNT});
            }
        }
    }
    add_rule(trials, (Rule){.kind = RULE_MAX_CUT});
}

/* Shares follow the budget, so it is lifted by setting it aside whole, and not by raising it. */
static void set_rule(Trials *trials, Rule rule, double value) {
    const LivesScenario *scenario = trials->scenario;
    Terms *terms = &trials->terms;
    if (rule.kind == RULE_LIMIT) {
        trials->limits[rule.index].bounds[rule.bound] = isinf(value) ? NAN : value;
    } else if (rule.kind == RULE_SITE_CAP) {
        terms->max_sites = value;
    } else if (rule.kind == RULE_MAX_CUT) {
        terms->max_cut = value;
    } else {
        terms->ignores_budget = isinf(value);
        for (size_t k = scenario->first_year * QUARTERS_PER_YEAR; k < scenario->plan.horizon; k++) {
            terms->budgets[k] = fmax(scenario->budgets[k], isinf(value) ? 0 : value * PERIOD_YEARS);
        }
    }
}

static void lift(Trials *trials, size_t first, size_t end, bool is_lifted) {
    for (size_t n = first; n < end; n++) {
        Rule rule = trials->rules[n];
        trials->is_lifted[n] = is_lifted;
        set_rule(trials, rule,
                 is_lifted ? rule_lifted_value(rule) : rule_value(trials->scenario, rule));
    }
}

/* Trials near the edge of what can be met are mostly undecided, so each one halves the next. */
static Feasibility verdict(Trials *trials) {
    if (clock_seconds() > trials->deadline || !monitor_keep_going(trials->steps.monitor, NULL)) {
        return FEASIBILITY_UNKNOWN;
    }
    Arena arena = {0};
    LivesProblem problem = lives_problem(trials->scenario, &trials->terms, &arena);
    StepCount steps = trials->steps;
    Feasibility found = contracts_feasibility(&problem.contracts, trials->trial_seconds,
                                              &(Monitor){count_step, &steps});
    arena_free(&arena);
    if (found == FEASIBILITY_FOUND) {
        trials->enough_steps = at_least(trials->enough_steps, steps.taken);
    } else if (found == FEASIBILITY_UNKNOWN) {
        trials->steps.most = at_least(steps.taken / 2, trials->enough_steps);
    }
    return found;
}

/* Lifts, or puts back, as many of these rules as it can while the verdict stays `kept`. */
static void change_while(Trials *trials, size_t first, size_t end, Feasibility kept) {
    bool lifts = kept == FEASIBILITY_NONE;
    if (first == end) {
        return;
    }
    lift(trials, first, end, lifts);
    if (verdict(trials) == kept) {
        return;
    }
    lift(trials, first, end, !lifts);
    size_t middle = first + (end - first) / 2;
    if (middle > first) {
        change_while(trials, lifts ? middle : first, lifts ? end : middle, kept);
        change_while(trials, lifts ? first : middle, lifts ? middle : end, kept);
    }
}

/* So that a mend touches no rule that has not been named. */
static void name_cause(Conflict *conflict, Rule rule) {
    for (size_t n = 0; n < at_most(conflict->cause_count, MOST_CAUSES); n++) {
        Rule cause = conflict->causes[n];
        if (cause.kind == rule.kind && cause.index == rule.index && cause.bound == rule.bound) {
            return;
        }
    }
    if (conflict->cause_count++ < MOST_CAUSES) {
        conflict->causes[conflict->cause_count - 1] = rule;
    }
}

static bool has_plan_at(Trials *trials, Rule rule, double value) {
    set_rule(trials, rule, value);
    return verdict(trials) == FEASIBILITY_FOUND;
}

/* To three figures, which also keeps a mend off the very edge of what can be met. */
static double rounded(Rule rule, double value) {
    double step =
        fmax(rule_is_share(rule) ? FINEST_SHARE : 1, pow(10, floor(log10(value)) - (FIGURES - 1)));
    return step < 1 ? round(value / step) / round(1 / step) : round(value / step) * step;
}

/* Halves the way between a value that has a plan and one that has none. */
static double narrow_down(Trials *trials, Rule rule, double works, double fails) {
    double middle = rounded(rule, (works + fails) / 2);
    while ((middle - works) * (middle - fails) < 0) {
        *(has_plan_at(trials, rule, middle) ? &works : &fails) = middle;
        middle = rounded(rule, (works + fails) / 2);
    }
    return works;
}

/* The least value of a ceiling that has a plan, or INFINITY. */
static double raise_until_met(Trials *trials, Rule rule) {
    const LivesScenario *scenario = trials->scenario;
    double fails = rule_value(scenario, rule);
    double most = rule_is_share(rule) ? 1 : LARGEST_SUM;
    double value = rule.kind == RULE_BUDGET ? scenario->budgets[scenario->from_period] : fails;
    while (fails < most) {
        value = fmin(most, rounded(rule, GROWTH * fmax(value, 1)));
        if (has_plan_at(trials, rule, value)) {
            return narrow_down(trials, rule, value, fails);
        }
        fails = value;
    }
    return INFINITY;
}

/* For a rule without which there is a plan. It leaves the rule changed. */
static void add_change(Trials *trials, Rule rule, Conflict *conflict) {
    double lifted = rule_lifted_value(rule);
    double given = rule_value(trials->scenario, rule);
    double value =
        isinf(lifted) ? raise_until_met(trials, rule) : narrow_down(trials, rule, lifted, given);
    set_rule(trials, rule, value);
    if (value != given) {
        conflict->changes[conflict->change_count++] = (RuleChange){rule, value};
        name_cause(conflict, rule);
    }
}

static bool find_single_change(Trials *trials, Conflict *conflict) {
    size_t count = conflict->cause_count;
    for (size_t tried = 0; tried < count && tried < SINGLE_MENDS; tried++) {
        /* The minimums first, unless there are so many that a cap is the likelier mend. */
        Rule rule = conflict->causes[count <= FEW_CAUSES ? count - 1 - tried : tried];
        lift(trials, 0, trials->rule_count, false);
        if (has_plan_at(trials, rule, rule_lifted_value(rule))) {
            add_change(trials, rule, conflict);
            return true;
        }
    }
    return false;
}

static void find_several_changes(Trials *trials, Conflict *conflict) {
    lift(trials, 0, 1, false);
    lift(trials, 1, trials->rule_count, true);
    if (verdict(trials) != FEASIBILITY_FOUND) {
        /* What is already decided needs more money, whatever the limits. */
        add_change(trials, trials->rules[0], conflict);
        if (isinf(conflict->changes[0].value)) {
            conflict->change_count = 0;
            return;
        }
    }
    change_while(trials, 1, trials->rule_count, FEASIBILITY_FOUND);
    for (size_t n = 1; n < trials->rule_count; n++) {
        if (trials->is_lifted[n] && conflict->change_count == MOST_CAUSES) {
            conflict->change_count = 0;
            return;
        }
        if (trials->is_lifted[n]) {
            add_change(trials, trials->rules[n], conflict);
        }
    }
}

static void inquire(Trials *trials, double deadline, Conflict *conflict) {
    change_while(trials, 0, 1, FEASIBILITY_NONE);
    change_while(trials, 1, trials->rule_count, FEASIBILITY_NONE);
    bool blames_budget = !trials->is_lifted[0];
    for (size_t n = 1; n < trials->rule_count; n++) {
        if (!trials->is_lifted[n]) {
            name_cause(conflict, trials->rules[n]);
        }
    }
    trials->deadline = deadline;
    trials->steps.most = SIZE_MAX;
    if (!find_single_change(trials, conflict)) {
        find_several_changes(trials, conflict);
    }
    bool budget_is_mend =
        conflict->change_count == 1 && conflict->changes[0].rule.kind == RULE_BUDGET;
    if (blames_budget && !budget_is_mend) {
        name_cause(conflict, trials->rules[0]);
        lift(trials, 0, trials->rule_count, false);
        conflict->budget_instead = raise_until_met(trials, trials->rules[0]);
    }
}

Conflict conflict_find(const LivesScenario *scenario, double seconds, const Monitor *monitor) {
    double started = clock_seconds();
    Trials trials = {.scenario = scenario,
                     .terms = lives_terms(scenario),
                     .trial_seconds = TRIAL_SHARE * seconds,
                     .deadline = started + CAUSES_SHARE * seconds,
                     .steps = {monitor, .most = SIZE_MAX},
                     .enough_steps = FEWEST_STEPS};
    trials.limits = arena_copy(&trials.arena, scenario->limits, scenario->settings.limits.count,
                               sizeof *trials.limits);
    trials.terms.limits = trials.limits;
    list_rules(&trials);
    Conflict conflict = {.budget_instead = INFINITY};
    inquire(&trials, started + seconds, &conflict);
    arena_free(&trials.arena);
    return conflict;
}
