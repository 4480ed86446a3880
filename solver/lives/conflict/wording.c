#include "solver/lives/conflict/wording.h"

#include "base/text.h"
#include "solver/lives/conflict/trial.h"
#include "solver/lives/usage.h"

#include <math.h>
#include <string.h>

enum {
    PHRASE_SIZE = 300,
    CAUSES_SIZE = 420, /* with the changes', this leaves the detail room for its frame */
    CHANGES_SIZE = 460,
    ROOM_FOR_MORE = 40,
};

typedef struct {
    char text[PHRASE_SIZE];
} Phrase;

static Phrase amount_of(LivesRule rule, double value) {
    Phrase phrase;
    bool is_limit = rule.kind == LIVES_RULE_LIMIT;
    if (rule.kind == LIVES_RULE_SITE_CAP || (is_limit && lives_counts_sites(rule.bound))) {
        text_format(phrase.text, PHRASE_SIZE, "%s new site%s", figure_count(value).text,
                    value == 1 ? "" : "s");
    } else if (rule.kind == LIVES_RULE_MAX_CUT) {
        text_format(phrase.text, PHRASE_SIZE, "%.6g%%", 100 * value);
    } else if (is_limit && (rule.bound == LIVES_MIN_SHARE || rule.bound == LIVES_MAX_SHARE)) {
        text_format(phrase.text, PHRASE_SIZE, "%.6g%% of the budget", 100 * value);
    } else {
        text_format(phrase.text, PHRASE_SIZE, "%s%s", figure_dollars(value).text,
                    is_limit ? " a year" : "");
    }
    return phrase;
}

static Phrase cause_phrase(const LivesProblem *problem, LivesRule rule) {
    Phrase amount = amount_of(rule, lives_rule_value(problem, rule));
    Phrase phrase;
    switch (rule.kind) {
    case LIVES_RULE_LIMIT:
        text_format(phrase.text, PHRASE_SIZE, "%s (at %s %s)", problem->limits[rule.index].label,
                    lives_is_minimum(rule.bound) ? "least" : "most", amount.text);
        break;
    case LIVES_RULE_SITE_CAP:
        text_format(phrase.text, PHRASE_SIZE, "the cap of %s", amount.text);
        break;
    case LIVES_RULE_MAX_CUT:
        text_format(phrase.text, PHRASE_SIZE, "the rule that no county is cut by more than %s",
                    amount.text);
        break;
    case LIVES_RULE_GRANT:
        text_format(phrase.text, PHRASE_SIZE, "the money given to %s",
                    problem->counties[rule.index].name);
        break;
    default:
        text_format(phrase.text, PHRASE_SIZE, "the budget");
    }
    return phrase;
}

static Phrase limit_change_phrase(const LivesProblem *problem, LivesChange change) {
    const char *label = problem->limits[change.rule.index].label;
    bool is_minimum = lives_is_minimum(change.rule.bound);
    const char *side = is_minimum ? "minimum" : "maximum";
    Phrase phrase;
    if (change.value == lives_no_bound(change.rule.bound)) {
        text_format(phrase.text, PHRASE_SIZE, "drop the %s of %s from %s", side,
                    amount_of(change.rule, lives_rule_value(problem, change.rule)).text, label);
    } else {
        text_format(phrase.text, PHRASE_SIZE, "%s the %s of %s to %s",
                    is_minimum ? "lower" : "raise", side, label,
                    amount_of(change.rule, change.value).text);
    }
    return phrase;
}

static Phrase change_phrase(const LivesProblem *problem, LivesChange change) {
    if (change.rule.kind == LIVES_RULE_LIMIT) {
        return limit_change_phrase(problem, change);
    }
    Phrase amount = amount_of(change.rule, change.value);
    Phrase phrase;
    if (change.rule.kind == LIVES_RULE_BUDGET) {
        text_format(phrase.text, PHRASE_SIZE, "make each year's budget at least %s", amount.text);
    } else if (change.rule.kind == LIVES_RULE_MAX_CUT) {
        text_format(phrase.text, PHRASE_SIZE, "allow cuts of up to %s", amount.text);
    } else if (change.rule.kind == LIVES_RULE_GRANT) {
        text_format(phrase.text, PHRASE_SIZE, "make each sum given to %s at least %s",
                    problem->counties[change.rule.index].name, amount.text);
    } else if (isinf(change.value)) {
        text_format(phrase.text, PHRASE_SIZE, "drop the cap on new sites");
    } else {
        text_format(phrase.text, PHRASE_SIZE, "raise the cap to %s", amount.text);
    }
    return phrase;
}

/* Adds the nth of `count` items to a list, or if it does not fit ends the list and says so. */
static bool add_item(char *list, size_t size, size_t n, size_t count, const char *item) {
    size_t length = strlen(list);
    if (n > 0 && (item == NULL || length + strlen(item) + ROOM_FOR_MORE > size)) {
        text_format(list + length, size - length, " and %zu more", count - n);
        return false;
    }
    const char *joint = n + 1 == count ? " and " : ", ";
    text_format(list + length, size - length, "%s%s", n == 0 ? "" : joint, item);
    return true;
}

static void word_mend(const LivesProblem *problem, const LivesConflict *conflict, char *mend,
                      size_t size) {
    char changes[CHANGES_SIZE] = "";
    bool fits = true;
    for (size_t n = 0; fits && n < conflict->change_count; n++) {
        fits = add_item(changes, sizeof changes, n, conflict->change_count,
                        change_phrase(problem, conflict->changes[n]).text);
    }
    Phrase instead = {""};
    if (!isnan(conflict->budget_instead)) {
        LivesChange budget = {{.kind = LIVES_RULE_BUDGET}, conflict->budget_instead};
        instead = change_phrase(problem, budget);
    }
    bool has_both = changes[0] != '\0' && instead.text[0] != '\0';
    if (changes[0] == '\0' && instead.text[0] == '\0') {
        text_format(mend, size, "No small change was found that mends it.");
    } else {
        text_format(mend, size, "To mend it, %s%s%s.", instead.text, has_both ? "; or else " : "",
                    changes);
    }
}

void lives_word_conflict(const LivesProblem *problem, const LivesConflict *conflict,
                         size_t cause_count, Error *error) {
    char causes[CAUSES_SIZE] = "";
    bool fits = true;
    for (size_t n = 0; fits && n < cause_count; n++) {
        bool is_listed = n < conflict->cause_count;
        Phrase phrase = is_listed ? cause_phrase(problem, conflict->causes[n]) : (Phrase){""};
        fits = add_item(causes, sizeof causes, n, cause_count, is_listed ? phrase.text : NULL);
    }
    char mend[ERROR_DETAIL_SIZE];
    word_mend(problem, conflict, mend, sizeof mend);
    const char *given = "";
    if (problem->amendment != NULL) {
        given = ", after what has been spent and the sites that have been ordered";
    } else if (problem->grants != NULL) {
        given = ", with the sites that are fixed";
    } else if (cause_count == 1) {
        given = ", with the patients and sites that its counties can have";
    }
    error_describe(error, ERROR_INVALID, "infeasible", "No plan can keep to %s%s%s. %s", causes,
                   cause_count > 1 ? " together" : "", given, mend);
}
