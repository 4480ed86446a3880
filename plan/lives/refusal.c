/* A conflict and its mend, in words. */
#include "plan/lives/conflict.h"

#include "solver/names.h"

#include <math.h>
#include <string.h>

enum {
    PHRASE_SIZE = 300,
    CAUSES_SIZE = 340, /* with the changes', this leaves the detail room for its frame */
    CHANGES_SIZE = 380,
    ROOM_FOR_MORE = 40,
};

typedef struct {
    char text[PHRASE_SIZE];
} Phrase;

__attribute__((format(printf, 1, 2))) static Phrase phrase(const char *format, ...) {
    Phrase made;
    va_list arguments;
    va_start(arguments, format);
    text_vformat(made.text, sizeof made.text, format, arguments);
    va_end(arguments);
    return made;
}

static Phrase amount_of(Rule rule, double value) {
    if (rule.kind == RULE_SITE_CAP || (rule.kind == RULE_LIMIT && rule.bound >= BOUND_MIN_SITES)) {
        return phrase("%s", figure_counted(value, "new site", "new sites").text);
    }
    if (rule_is_share(rule)) {
        return phrase("%.6g%%%s", 100 * value, rule.kind == RULE_LIMIT ? " of the budget" : "");
    }
    return phrase("%s%s", figure_dollars(value).text, rule.kind == RULE_LIMIT ? " a year" : "");
}

static Phrase cause_phrase(const LivesScenario *scenario, Rule rule) {
    Phrase amount = amount_of(rule, rule_value(scenario, rule));
    switch (rule.kind) {
    case RULE_LIMIT:
        return phrase("%s (at %s %s)", scenario->limits[rule.index].label,
                      bound_is_minimum(rule.bound) ? "least" : "most", amount.text);
    case RULE_SITE_CAP:
        return phrase("the cap of %s", amount.text);
    case RULE_MAX_CUT:
        return phrase("the rule that no county is cut by more than %s", amount.text);
    default:
        return phrase("the budget");
    }
}

static Phrase change_phrase(const LivesScenario *scenario, RuleChange change) {
    Rule rule = change.rule;
    Phrase amount = amount_of(rule, change.value);
    bool is_dropped = change.value == rule_lifted_value(rule);
    if (rule.kind == RULE_BUDGET) {
        return phrase("make each %syear's budget at least %s",
                      scenario->first_year > 0 ? "unfinished " : "", amount.text);
    }
    if (rule.kind == RULE_MAX_CUT) {
        return phrase("allow cuts of up to %s", amount.text);
    }
    if (rule.kind == RULE_SITE_CAP) {
        return is_dropped ? phrase("drop the cap on new sites")
                          : phrase("raise the cap to %s", amount.text);
    }
    const char *label = scenario->limits[rule.index].label;
    const char *side = bound_is_minimum(rule.bound) ? "minimum" : "maximum";
    if (is_dropped) {
        return phrase("drop the %s of %s from %s", side,
                      amount_of(rule, rule_value(scenario, rule)).text, label);
    }
    return phrase("%s the %s of %s to %s", bound_is_minimum(rule.bound) ? "lower" : "raise", side,
                  label, amount.text);
}

/* Adds the nth of `count` items to a list, or if it does not fit ends the list and says so. */
static bool add_item(char *list, size_t size, size_t n, size_t count, const char *item) {
    size_t length = strlen(list);
    if (n > 0 && (item == NULL || length + strlen(item) + ROOM_FOR_MORE > size)) {
        text_append(list, size, " and %zu more", count - n);
        return false;
    }
    const char *joint = n + 1 == count ? " and " : ", ";
    text_append(list, size, "%s%s", n == 0 ? "" : joint, item);
    return true;
}

static void word_mend(const LivesScenario *scenario, const Conflict *conflict, char *mend,
                      size_t size) {
    char changes[CHANGES_SIZE] = "";
    bool fits = true;
    for (size_t n = 0; fits && n < conflict->change_count; n++) {
        fits = add_item(changes, sizeof changes, n, conflict->change_count,
                        change_phrase(scenario, conflict->changes[n]).text);
    }
    Phrase instead = {""};
    if (isfinite(conflict->budget_instead)) {
        instead =
            change_phrase(scenario, (RuleChange){{.kind = RULE_BUDGET}, conflict->budget_instead});
    }
    if (changes[0] == '\0' && instead.text[0] == '\0') {
        text_format(mend, size, "No small change was found that mends it.");
    } else {
        text_format(mend, size, "To mend it, %s%s%s.", instead.text,
                    changes[0] != '\0' && instead.text[0] != '\0' ? "; or else " : "", changes);
    }
}

/* What the conflict takes as given. */
static const char *given_of(const LivesScenario *scenario, const Conflict *conflict) {
    const Ledger *decided = &scenario->decided;
    if (ledger_sum(decided, 0, decided->horizon).budget == 0) {
        return conflict->cause_count == 1
                   ? ", with the patients and sites that its counties can have"
                   : "";
    }
    return scenario->related.amended != NULL
               ? ", after what has been awarded, ordered and committed"
               : ", after its commitments and measures";
}

static Phrase pointer_to(const LivesScenario *scenario, Rule rule) {
    if (rule.kind == RULE_LIMIT) {
        return phrase("/limits/%zu/%s", rule.index, LIMIT_BOUND_NAMES[rule.bound]);
    }
    if (rule.kind == RULE_BUDGET) {
        return phrase(scenario->settings.plan.annual_budget.given ? "/annual_budget"
                                                                  : "/quarterly_budget");
    }
    return phrase(rule.kind == RULE_SITE_CAP ? "/new_facilities" : "/max_cut");
}

void conflict_refuse(const LivesScenario *scenario, const Conflict *conflict, Error *error) {
    char causes[CAUSES_SIZE] = "";
    bool fits = true;
    bool wants_sites = false;
    size_t listed = at_most(conflict->cause_count, MOST_CAUSES);
    for (size_t n = 0; fits && n < conflict->cause_count; n++) {
        Phrase cause = n < listed ? cause_phrase(scenario, conflict->causes[n]) : (Phrase){""};
        fits = add_item(causes, sizeof causes, n, conflict->cause_count,
                        n < listed ? cause.text : NULL);
        wants_sites |= n < listed && conflict->causes[n].bound == BOUND_MIN_SITES;
    }
    char mend[ERROR_DETAIL_SIZE];
    word_mend(scenario, conflict, mend, sizeof mend);
    error_describe(error, ERROR_INVALID, "infeasible", "No plan can keep to %s%s%s. %s%s", causes,
                   conflict->cause_count > 1 ? " together" : "", given_of(scenario, conflict), mend,
                   wants_sites ? " A new site must open within the plan and fill its least "
                                 "caseload. For a smaller one in a chosen town, fund a siting."
                               : "");
    for (size_t n = 0; n < listed; n++) {
        error_add_field(error, pointer_to(scenario, conflict->causes[n]).text, "%s", error->detail);
    }
}
