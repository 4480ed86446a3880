#include "solver/lives/conflict/explain.h"

#include "base/clock.h"
#include "solver/lives/conflict/trial.h"
#include "solver/lives/conflict/wording.h"
#include "solver/lives/usage.h"

#include <math.h>
#include <string.h>

static const double TRIAL_SHARE = 0.05; /* of all the seconds, for any one search */
static const double CAUSES_SHARE = 0.4;
static const double LARGEST_SUM = 1e13;
static const double FINEST_SHARE = 1e-4;

enum {
    FIGURES = 3,
    FEW_CAUSES = 3,
    SINGLE_MENDS = 8, /* the causes that are tried as a mend by themselves */
};

typedef struct {
    const LivesProblem *problem;
    LivesTrial trial;
    LivesRule *rules; /* those that a user would rather keep come first */
    size_t rule_count;
    bool *is_lifted;
    double trial_seconds;
    double deadline;
    const Monitor *monitor;
    bool is_cancelled;
} Inquiry;

static void add_rule(Inquiry *inquiry, LivesRule rule) {
    inquiry->rules[inquiry->rule_count++] = rule;
}

static void add_limit_rules(Inquiry *inquiry, bool minimums) {
    const LivesProblem *problem = inquiry->problem;
    for (size_t index = 0; index < problem->limit_count; index++) {
        const LivesLimit *limit = &problem->limits[index];
        for (LivesBound bound = 0; bound < LIVES_BOUND_COUNT; bound++) {
            if (lives_is_minimum(bound) == minimums && lives_years_in_force(problem, limit) != 0 &&
                limit->bounds[bound] != lives_no_bound(bound)) {
                add_rule(inquiry, (LivesRule){LIVES_RULE_LIMIT, index, bound});
            }
        }
    }
}

static void list_rules(Inquiry *inquiry) {
    const LivesProblem *problem = inquiry->problem;
    const size_t others = 3;
    size_t most = problem->county_count + problem->limit_count * LIVES_BOUND_COUNT + others;
    inquiry->rules = ARENA_NEW(&inquiry->trial.arena, LivesRule, most);
    inquiry->is_lifted = ARENA_NEW(&inquiry->trial.arena, bool, most);
    if (problem->grants != NULL) {
        for (size_t i = 0; i < problem->county_count; i++) {
            add_rule(inquiry, (LivesRule){.kind = LIVES_RULE_GRANT, .index = i});
        }
        return;
    }
    add_rule(inquiry, (LivesRule){.kind = LIVES_RULE_BUDGET});
    if (isfinite(problem->max_new_sites)) {
        add_rule(inquiry, (LivesRule){.kind = LIVES_RULE_SITE_CAP});
    }
    add_limit_rules(inquiry, false);
    add_limit_rules(inquiry, true);
    if (problem->amendment != NULL && problem->amendment->max_cut < 1) {
        add_rule(inquiry, (LivesRule){.kind = LIVES_RULE_MAX_CUT});
    }
}

static double lifted_value(LivesRule rule) {
    switch (rule.kind) {
    case LIVES_RULE_LIMIT:
        return lives_no_bound(rule.bound);
    case LIVES_RULE_MAX_CUT:
        return 1;
    case LIVES_RULE_BUDGET:
        return LARGEST_SUM;
    default:
        return INFINITY;
    }
}

static void lift(Inquiry *inquiry, size_t first, size_t end, bool is_lifted) {
    for (size_t n = first; n < end; n++) {
        LivesRule rule = inquiry->rules[n];
        double value = is_lifted ? lifted_value(rule) : lives_rule_value(inquiry->problem, rule);
        inquiry->is_lifted[n] = is_lifted;
        lives_trial_change(&inquiry->trial, (LivesChange){rule, value});
    }
}

static bool passes_on_cancel(void *context, const Bounds *bounds) {
    (void)bounds;
    Inquiry *inquiry = context;
    inquiry->is_cancelled |= !monitor_keep_going(inquiry->monitor, NULL);
    return !inquiry->is_cancelled;
}

static LivesVerdict verdict(Inquiry *inquiry, LivesLeniency leniency) {
    double now = clock_seconds();
    if (now > inquiry->deadline || inquiry->is_cancelled) {
        return LIVES_UNDECIDED;
    }
    Monitor monitor = {passes_on_cancel, inquiry};
    return lives_seek_plan(&inquiry->trial.problem, leniency, now + inquiry->trial_seconds,
                           &monitor);
}

static bool has_plan(Inquiry *inquiry) {
    return verdict(inquiry, (LivesLeniency){0}) == LIVES_HAS_PLAN;
}

/* Lifts those of these rules without which there is still no plan. */
static void lift_bystanders(Inquiry *inquiry, size_t first, size_t end, LivesLeniency leniency) {
    if (first == end) {
        return;
    }
    lift(inquiry, first, end, true);
    if (verdict(inquiry, leniency) == LIVES_HAS_NO_PLAN) {
        return;
    }
    lift(inquiry, first, end, false);
    if (end - first > 1) {
        size_t middle = first + (end - first) / 2;
        lift_bystanders(inquiry, middle, end, leniency);
        lift_bystanders(inquiry, first, middle, leniency);
    }
}

/* Returns how many there are. */
static size_t find_causes(Inquiry *inquiry, LivesConflict *conflict) {
    /* Shares and f follow the budget, so it is set aside whole, and not raised. */
    LivesLeniency leniency = {.sites_as_in = inquiry->problem, .ignores_budget = true};
    size_t first = inquiry->rules[0].kind == LIVES_RULE_BUDGET ? 1 : 0;
    leniency.ignores_budget = first == 1 && verdict(inquiry, leniency) == LIVES_HAS_NO_PLAN;
    inquiry->is_lifted[0] = leniency.ignores_budget;
    lift_bystanders(inquiry, first, inquiry->rule_count, leniency);
    size_t count = 0;
    for (size_t turn = 0; turn < inquiry->rule_count; turn++) {
        size_t n = (turn + first) % inquiry->rule_count;
        if (!inquiry->is_lifted[n] && count++ < LIVES_MAX_CAUSES) {
            conflict->causes[conflict->cause_count++] = inquiry->rules[n];
        }
    }
    return count;
}

/* Puts back those of these lifted rules with which there is still a plan. */
static void restore_harmless(Inquiry *inquiry, size_t first, size_t end) {
    if (first == end) {
        return;
    }
    lift(inquiry, first, end, false);
    if (has_plan(inquiry)) {
        return;
    }
    lift(inquiry, first, end, true);
    if (end - first > 1) {
        size_t middle = first + (end - first) / 2;
        restore_harmless(inquiry, first, middle);
        restore_harmless(inquiry, middle, end);
    }
}

static bool is_share(LivesRule rule) {
    return rule.kind == LIVES_RULE_MAX_CUT ||
           (rule.kind == LIVES_RULE_LIMIT &&
            (rule.bound == LIVES_MIN_SHARE || rule.bound == LIVES_MAX_SHARE));
}

static bool has_plan_at(Inquiry *inquiry, LivesRule rule, double value) {
    lives_trial_change(&inquiry->trial, (LivesChange){rule, value});
    return has_plan(inquiry);
}

/* To three figures, which also keeps a mend off the very edge of what can be met. */
static double rounded(LivesRule rule, double value) {
    double finest = is_share(rule) ? FINEST_SHARE : 1;
    double step = fmax(finest, pow(10, floor(log10(value)) - (FIGURES - 1)));
    return step < 1 ? round(value / step) / round(1 / step) : round(value / step) * step;
}

/* Halves the way between a value that has a plan and one that has none. Leaves the rule at the last
 * that had one. */
static double narrow_down(Inquiry *inquiry, LivesRule rule, double works, double fails) {
    double middle = rounded(rule, (works + fails) / 2);
    while ((middle - works) * (middle - fails) < 0) {
        if (has_plan_at(inquiry, rule, middle)) {
            works = middle;
        } else {
            fails = middle;
        }
        middle = rounded(rule, (works + fails) / 2);
    }
    lives_trial_change(&inquiry->trial, (LivesChange){rule, works});
    return works;
}

/* The least value of a ceiling that has a plan, or NAN. */
static double raise_until_met(Inquiry *inquiry, LivesRule rule) {
    const double growth = 4;
    double fails = lives_rule_value(inquiry->problem, rule);
    double most = is_share(rule) ? 1 : LARGEST_SUM;
    double value = rule.kind == LIVES_RULE_BUDGET ? lives_year_budget(inquiry->problem, 0) : fails;
    while (fails < most) {
        value = fmin(most, rounded(rule, growth * fmax(value, 1)));
        if (has_plan_at(inquiry, rule, value)) {
            return narrow_down(inquiry, rule, value, fails);
        }
        fails = value;
    }
    return NAN;
}

/* For a lifted rule, with which there is a plan. */
static double least_change(Inquiry *inquiry, LivesRule rule) {
    double lifted = lifted_value(rule);
    if (lifted <= 1) {
        return narrow_down(inquiry, rule, lifted, lives_rule_value(inquiry->problem, rule));
    }
    double value = raise_until_met(inquiry, rule);
    value = isnan(value) ? lifted : value;
    lives_trial_change(&inquiry->trial, (LivesChange){rule, value});
    return value;
}

static bool lift_until_met(Inquiry *inquiry, LivesConflict *conflict) {
    size_t first = inquiry->rules[0].kind == LIVES_RULE_BUDGET ? 1 : 0;
    lift(inquiry, 0, first, false);
    lift(inquiry, first, inquiry->rule_count, true);
    if (!has_plan(inquiry)) {
        /* What has been spent and ordered needs more money, whatever the limits. */
        double budget = first == 1 ? raise_until_met(inquiry, inquiry->rules[0]) : NAN;
        if (isnan(budget)) {
            return false;
        }
        conflict->changes[conflict->change_count++] = (LivesChange){inquiry->rules[0], budget};
    }
    restore_harmless(inquiry, first, inquiry->rule_count);
    return true;
}

static bool find_single_change(Inquiry *inquiry, LivesConflict *conflict) {
    lift(inquiry, 0, inquiry->rule_count, false);
    for (size_t tried = 0; tried < conflict->cause_count && tried < SINGLE_MENDS; tried++) {
        /* The minimums first, unless there are so many that a cap is the likelier mend. */
        size_t n = conflict->cause_count <= FEW_CAUSES ? conflict->cause_count - 1 - tried : tried;
        LivesRule rule = conflict->causes[n];
        if (rule.kind == LIVES_RULE_BUDGET) {
            continue;
        }
        if (has_plan_at(inquiry, rule, lifted_value(rule))) {
            conflict->changes[conflict->change_count++] =
                (LivesChange){rule, least_change(inquiry, rule)};
            return true;
        }
        lives_trial_change(&inquiry->trial,
                           (LivesChange){rule, lives_rule_value(inquiry->problem, rule)});
    }
    return false;
}

static void find_changes(Inquiry *inquiry, LivesConflict *conflict) {
    if (find_single_change(inquiry, conflict) || !lift_until_met(inquiry, conflict)) {
        return;
    }
    for (size_t n = 0; n < inquiry->rule_count; n++) {
        if (!inquiry->is_lifted[n]) {
            continue;
        }
        if (conflict->change_count == LIVES_MAX_CHANGES) {
            conflict->change_count = 0;
            return;
        }
        LivesRule rule = inquiry->rules[n];
        double value = least_change(inquiry, rule);
        if (value != lives_rule_value(inquiry->problem, rule)) {
            conflict->changes[conflict->change_count++] = (LivesChange){rule, value};
        }
    }
}

static void find_budget_instead(Inquiry *inquiry, LivesConflict *conflict) {
    bool budget_is_cause = conflict->cause_count == LIVES_MAX_CAUSES ||
                           conflict->causes[conflict->cause_count - 1].kind == LIVES_RULE_BUDGET;
    bool budget_is_mend =
        conflict->change_count == 1 && conflict->changes[0].rule.kind == LIVES_RULE_BUDGET;
    if (budget_is_cause && !budget_is_mend && inquiry->problem->grants == NULL) {
        lift(inquiry, 0, inquiry->rule_count, false);
        conflict->budget_instead = raise_until_met(inquiry, inquiry->rules[0]);
    }
}

static bool is_cause(const LivesConflict *conflict, LivesRule rule) {
    for (size_t n = 0; n < conflict->cause_count; n++) {
        LivesRule cause = conflict->causes[n];
        if (cause.kind == rule.kind && cause.index == rule.index && cause.bound == rule.bound) {
            return true;
        }
    }
    return false;
}

/* So that a mend touches no rule that has not been named. Returns how many it adds. */
static size_t name_changed_rules(LivesConflict *conflict) {
    size_t added = 0;
    for (size_t n = 0; n < conflict->change_count && conflict->cause_count < LIVES_MAX_CAUSES;
         n++) {
        LivesRule rule = conflict->changes[n].rule;
        if (is_cause(conflict, rule)) {
            continue;
        }
        size_t place = conflict->cause_count++;
        if (place > 0 && conflict->causes[place - 1].kind == LIVES_RULE_BUDGET) {
            conflict->causes[place] = conflict->causes[place - 1];
            place--;
        }
        conflict->causes[place] = rule;
        added++;
    }
    return added;
}

bool lives_explain_conflict(const LivesProblem *problem, double seconds, const Monitor *monitor,
                            LivesConflict *conflict, Error *error) {
    double started = clock_seconds();
    LivesConflict account = {.budget_instead = NAN};
    Inquiry inquiry = {.problem = problem,
                       .trial = lives_trial_new(problem),
                       .trial_seconds = TRIAL_SHARE * seconds,
                       .deadline = started + CAUSES_SHARE * seconds,
                       .monitor = monitor};
    list_rules(&inquiry);
    size_t cause_count = find_causes(&inquiry, &account);
    inquiry.deadline = started + seconds;
    find_changes(&inquiry, &account);
    if (account.cause_count > 0) {
        find_budget_instead(&inquiry, &account);
    }
    cause_count += name_changed_rules(&account);
    lives_word_conflict(problem, &account, cause_count, error);
    if (conflict != NULL) {
        *conflict = account;
    }
    lives_trial_free(&inquiry.trial);
    return account.change_count > 0 || !isnan(account.budget_instead);
}
