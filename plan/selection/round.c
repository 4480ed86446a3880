/* From a round's settings to what each application asks of each limit. */
#include "plan/selection/selection.h"

#include "plan/lives/problem.h"
#include "plan/lives/steps.h"
#include "plan/lives/usual.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double LEAST_AWARD = 1;
static const double MOST_WEIGHED = 1e8; /* applications' counties, times the limits */
static const double MOST_PORTIONS = 2e6;

typedef struct {
    Competition *competition;
    Scenario *plan;
    Index ids;       /* to a position in the list */
    Index words;     /* by label_key(), to an activity */
    bool **counties; /* for each limit, whether it picks each county */
    bool **activities;
    Error *error;
} Opening;

static const char *pointer_to(const Opening *opening, const char *list, size_t index,
                              const char *member) {
    return arena_format(&opening->plan->arena, "/%s/%zu%s", list, index, member);
}

/* Finds the activity that a word names, or else gives it `activity`. */
static size_t activity_named(Opening *opening, const char *word, size_t activity) {
    char *key = label_key(word != NULL ? word : "");
    if (!index_find(&opening->words, key, &activity)) {
        Arena *arena = &opening->plan->arena;
        index_put(&opening->words, arena, arena_text(arena, key, strlen(key)), activity);
    }
    free(key);
    return activity;
}

static bool is_usual_measure(const char *word, Arena *arena) {
    SettingList list = usual_measures(0, arena);
    const LivesMeasure *usual = list.items;
    for (size_t m = 0; word != NULL && m < list.count; m++) {
        if (same_label(usual[m].id, word) || same_label(usual[m].name, word)) {
            return true;
        }
    }
    return false;
}

/* A board writes "Methadone" for "Methadone programme", and would lose its estimate unawares. */
static void warn_of_likeness(Opening *opening, const char *word) {
    const LivesScenario *scenario = opening->competition->scenario;
    for (size_t t = 0; t < scenario->care_count; t++) {
        const char *name = scenario->care[t].programme->name;
        if (strcasestr(name, word) != NULL) {
            notes_add(&opening->plan->warnings, "programme_unclear", NULL,
                      "Haven has no estimate for \"%.100s\". If that means a kind of care such as "
                      "\"%s\", write its name in full.",
                      word, name);
            return;
        }
    }
}

static size_t add_activity(Opening *opening, const char *word) {
    Competition *competition = opening->competition;
    const LivesSettings *settings = &competition->scenario->settings;
    size_t activity = activity_named(opening, word, competition->activity_count);
    if (activity < competition->activity_count) {
        return activity;
    }
    size_t other = lives_set_aside_use(settings);
    const char *name = activity < other ? lives_use_name(settings, activity) : word;
    competition->activities[competition->activity_count++] =
        (Activity){word, name != NULL ? name : "Not given", at_most(activity, other)};
    if (activity >= other && is_usual_measure(word, &opening->plan->arena)) {
        notes_add(&opening->plan->warnings, "measure_needs_today", NULL,
                  "Haven can estimate the deaths that the applications for %s avert, once it is "
                  "told how much is provided today. Until then it claims none for them.",
                  word);
    } else if (activity >= other && word != NULL) {
        warn_of_likeness(opening, word);
    }
    return activity;
}

static void read_application(Opening *opening, size_t a) {
    Competition *competition = opening->competition;
    Arena *arena = &opening->plan->arena;
    Application *given = (Application *)competition->settings.applications.items + a;
    given->id = given->id != NULL ? given->id : arena_format(arena, "%zu", a + 1);
    size_t earlier = 0;
    if (index_find(&opening->ids, given->id, &earlier)) {
        error_add_field(opening->error, pointer_to(opening, "applications", a, "/id"),
                        "Two applications are called \"%.100s\".", given->id);
    }
    index_put(&opening->ids, arena, given->id, a);
    double most = given->annual_budget;
    if (most < CENT) {
        error_add_field(opening->error, pointer_to(opening, "applications", a, "/annual_budget"),
                        "An application must ask for at least a cent.");
    } else if (given->least_award > most) {
        error_add_field(opening->error, pointer_to(opening, "applications", a, "/least_award"),
                        "The least that it can work with, %s, is more than the %s that it asks.",
                        figure_dollars(given->least_award).text, figure_dollars(most).text);
    }
    if (given->counties.given && given->group != NULL) {
        error_add_field(opening->error, pointer_to(opening, "applications", a, "/group"),
                        "An application names its counties or a group, not both.");
    }
    Entrant *entrant = &competition->entrants[a];
    *entrant = (Entrant){given, .activity = add_activity(opening, given->programme)};
    double least = isnan(given->least_award) ? most : fmax(given->least_award, LEAST_AWARD);
    entrant->ask = (Ask){.least = fmin(least, most), .most = most};
    lives_spread(competition->scenario, &given->counties, given->group, NULL,
                 pointer_to(opening, "applications", a, ""), &entrant->spread, opening->error);
}

static bool read_applications(Opening *opening) {
    Competition *competition = opening->competition;
    const LivesSettings *settings = &competition->scenario->settings;
    size_t uses = lives_set_aside_use(settings);
    size_t count = competition->entrant_count = competition->settings.applications.count;
    competition->entrants = ARENA_NEW(&opening->plan->arena, Entrant, count);
    competition->activities = ARENA_NEW(&opening->plan->arena, Activity, uses + count);
    for (size_t use = 0; use < uses; use++) {
        add_activity(opening, lives_use_id(settings, use));
    }
    for (size_t use = 0; use < uses; use++) {
        activity_named(opening, lives_use_name(settings, use), use);
    }
    double portions = 0;
    bool is_any_local = false;
    for (size_t a = 0; a < count; a++) {
        read_application(opening, a);
        const Application *given = competition->entrants[a].given;
        is_any_local = is_any_local || given->counties.given || given->group != NULL;
        portions +=
            (double)(given->counties.given ? given->counties.count : opening->plan->county_count);
        if (portions > MOST_PORTIONS || portions * (double)competition->budget > MOST_WEIGHED) {
            return FAIL_AT_FIELD(opening->error, "/applications",
                                 "The applications range over too many counties and limits in "
                                 "all. Name each one's counties, or use fewer limits.");
        }
    }
    if (!is_any_local) {
        notes_add(&opening->plan->warnings, "counties_missing", NULL,
                  "No application names its counties or a group, so each is taken to serve all.");
    }
    return !error_is_set(opening->error);
}

static void read_overrides(Opening *opening, const SettingList *list, bool keeps) {
    for (size_t n = 0; n < list->count; n++) {
        const char *id = ((const char *const *)list->items)[n];
        const char *pointer = pointer_to(opening, keeps ? "keep" : "exclude", n, "");
        size_t a = 0;
        if (!index_find(&opening->ids, id, &a)) {
            error_add_field(opening->error, pointer, "No application is called \"%.100s\".", id);
            continue;
        }
        Entrant *entrant = &opening->competition->entrants[a];
        *(keeps ? &entrant->is_kept : &entrant->is_excluded) = true;
        if (entrant->is_kept && entrant->is_excluded) {
            error_add_field(opening->error, pointer, "\"%.100s\" is both kept and excluded.", id);
        }
    }
}

static void pick_activities(Opening *opening, size_t l, const PlanLimit *limit) {
    size_t count = opening->competition->activity_count;
    bool *picks = opening->activities[l] = ARENA_NEW(&opening->plan->arena, bool, count);
    memset(picks, !limit->programmes.given, count);
    for (size_t w = 0; w < limit->programmes.count; w++) {
        const char *word = ((const char *const *)limit->programmes.items)[w];
        size_t activity = activity_named(opening, word, count);
        if (activity < count) {
            picks[activity] = true;
        } else {
            notes_add(&opening->plan->warnings, "limit_matches_nothing", NULL,
                      "No application is for \"%.100s\", which %s names. Check its spelling.", word,
                      opening->competition->labels[l]);
        }
    }
}

static void read_limit(Opening *opening, size_t l) {
    Competition *competition = opening->competition;
    const PlanLimit *limit = (const PlanLimit *)competition->settings.limits.items + l;
    const LivesLimit *read = &competition->scenario->limits[l];
    double budget = competition->settings.annual_budget;
    double least = fmax(limit->min_budget, limit->min_share * budget);
    double most = fmin(limit->max_budget, limit->max_share * budget);
    if ((isnan(least) && isnan(most)) || limit->years.given || limit->min_sites != SETTING_UNSET ||
        limit->max_sites != SETTING_UNSET) {
        error_add_field(opening->error, pointer_to(opening, "limits", l, ""),
                        "A limit on applications sets a least or a most of one year's money, and "
                        "has no years or sites.");
    }
    competition->labels[l] = read->label;
    competition->bounds[l] = (MoneyLimit){fmax(least, 0), fmin(most, INFINITY)};
    competition->committed[l] = read->decided.dollars[0] / competition->scenario->years[0].length;
    opening->counties[l] = ARENA_NEW(&opening->plan->arena, bool, opening->plan->county_count);
    for (size_t c = 0; c < read->county_count; c++) {
        opening->counties[l][read->counties[c]] = true;
    }
    pick_activities(opening, l, limit);
}

static bool read_limits(Opening *opening) {
    Competition *competition = opening->competition;
    LivesScenario *scenario = competition->scenario;
    Arena *arena = &opening->plan->arena;
    size_t budget = competition->budget;
    scenario->settings.limits = competition->settings.limits;
    if (!lives_read_limits(scenario, opening->error)) {
        return false;
    }
    competition->bounds = ARENA_NEW(arena, MoneyLimit, budget + 1);
    competition->committed = ARENA_NEW(arena, double, budget + 1);
    competition->labels = ARENA_NEW(arena, const char *, budget + 1);
    opening->counties = ARENA_NEW(arena, bool *, budget);
    opening->activities = ARENA_NEW(arena, bool *, budget);
    competition->labels[budget] = "the budget";
    competition->bounds[budget].most = competition->settings.annual_budget;
    competition->committed[budget] =
        ledger_sum(&scenario->decided, 0, scenario->years[0].end).budget /
        scenario->years[0].length;
    for (size_t l = 0; l < budget; l++) {
        read_limit(opening, l);
    }
    for (size_t l = 0; l <= budget && !error_is_set(opening->error); l++) {
        if (competition->committed[l] > competition->bounds[l].most + CENT) {
            error_describe(opening->error, ERROR_INVALID, "infeasible",
                           "Commitments and measures already take %s a year, more than %s allows. "
                           "Raise it to that, or commit less.",
                           figure_dollars(ceil(competition->committed[l])).text,
                           competition->labels[l]);
        }
    }
    return !error_is_set(opening->error);
}

static void weigh_entrant(Opening *opening, Entrant *entrant, LimitShare *shares) {
    size_t budget = opening->competition->budget;
    size_t count = 0;
    shares[count++] = (LimitShare){budget, 1};
    for (size_t l = 0; l < budget; l++) {
        double share = 0;
        for (size_t p = 0; opening->activities[l][entrant->activity] && p < entrant->spread.count;
             p++) {
            const Portion *portion = &entrant->spread.portions[p];
            share += opening->counties[l][portion->county] ? portion->share : 0;
        }
        shares[count] = (LimitShare){l, fmin(share, 1)};
        count += share > 0;
    }
    entrant->ask.shares = arena_copy(&opening->plan->arena, shares, count, sizeof *shares);
    entrant->ask.share_count = count;
}

static int compare_scores(const void *left, const void *right) {
    const Application *a = ((const Entrant *)left)->given;
    const Application *b = ((const Entrant *)right)->given;
    double first = fmax(a->score, -INFINITY);
    double second = fmax(b->score, -INFINITY);
    return first != second ? (first < second) - (first > second) : (a > b) - (a < b);
}

static void choose_ranking(Competition *competition) {
    size_t unscored = 0;
    for (size_t a = 0; a < competition->entrant_count; a++) {
        unscored += isnan(competition->entrants[a].given->score) != 0;
    }
    int *rank_by = &competition->settings.rank_by;
    if (*rank_by == SETTING_UNSET) {
        *rank_by = unscored == 0 ? RANK_BY_SCORE : RANK_BY_DEATHS;
    }
    if (unscored > 0) {
        notes_add(&competition->scenario->plan.warnings, "scores_missing", NULL,
                  "%s no score. The round is ranked by %s.",
                  figure_counted((double)unscored, "application has", "applications have").text,
                  *rank_by == RANK_BY_SCORE ? "score, with those last in the order of the list"
                                            : "deaths averted, and not by the panel's scores");
    }
    qsort(competition->entrants, competition->entrant_count, sizeof(Entrant), compare_scores);
}

bool competition_open(LivesScenario *scenario, const SelectionSettings *settings,
                      Competition *competition, Error *error) {
    *competition = (Competition){*settings, scenario, .budget = settings->limits.count};
    Arena *arena = &scenario->plan.arena;
    Terms terms = lives_terms(scenario);
    competition->curves = lives_problem(scenario, &terms, arena).contracts.curves;
    Opening opening = {competition, &scenario->plan, .error = error};
    if (!read_applications(&opening)) {
        return false;
    }
    read_overrides(&opening, &settings->keep, true);
    read_overrides(&opening, &settings->exclude, false);
    if (error_is_set(error) || !read_limits(&opening)) {
        return false;
    }
    LimitShare *room = ARENA_NEW(arena, LimitShare, competition->budget + 1);
    for (size_t a = 0; a < competition->entrant_count; a++) {
        weigh_entrant(&opening, &competition->entrants[a], room);
    }
    choose_ranking(competition);
    return true;
}
