/* Fills in the settings' defaults, and refuses those that contradict each other. */
#include "plan/lives/settings.h"

#include "plan/calendar.h"
#include "plan/lives/usual.h"
#include "region/region.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
    LONGEST_ID = 32,
    LONGEST_NAME = 80,
};

/* Lets ten reaches of 0.1 add up to 1. */
static const double SUM_TOLERANCE = 1e-9;

/* One item of a list in the settings. */
typedef struct {
    const LivesSettings *settings;
    const char *list;
    size_t index;
    Error *error;
} ListItem;

__attribute__((format(printf, 3, 4))) static void fault(ListItem item, const char *member,
                                                        const char *format, ...) {
    char message[ERROR_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    text_vformat(message, sizeof message, format, arguments);
    va_end(arguments);

    char pointer[ERROR_NAME_SIZE];
    text_format(pointer, sizeof pointer, "/%s/%zu%s%s", item.list, item.index,
                member[0] != '\0' ? "/" : "", member);
    error_add_field(item.error, pointer, "%s", message);
}

LivesSettings lives_default_settings(void) {
    LivesSettings settings = {0};
    settings_reset(LIVES_SETTINGS, &settings);
    return settings;
}

size_t lives_set_aside_use(const LivesSettings *settings) {
    return settings->programmes.count + settings->measures.count;
}

const LivesMeasure *lives_use_measure(const LivesSettings *settings, size_t use) {
    return (const LivesMeasure *)settings->measures.items + (use - settings->programmes.count);
}

const char *lives_use_id(const LivesSettings *settings, size_t use) {
    if (use < settings->programmes.count) {
        return ((const Programme *)settings->programmes.items)[use].id;
    }
    return use < lives_set_aside_use(settings) ? lives_use_measure(settings, use)->id : NULL;
}

const char *lives_use_name(const LivesSettings *settings, size_t use) {
    if (use < settings->programmes.count) {
        return ((const Programme *)settings->programmes.items)[use].name;
    }
    return use < lives_set_aside_use(settings) ? lives_use_measure(settings, use)->name
                                               : "Set-asides";
}

size_t lives_use_named(const LivesSettings *settings, const char *id) {
    size_t set_aside = lives_set_aside_use(settings);
    for (size_t use = 0; id != NULL && use < set_aside; use++) {
        if (same_label(lives_use_id(settings, use), id)) {
            return use;
        }
    }
    for (size_t use = 0; id != NULL && use < set_aside; use++) {
        const char *name = lives_use_name(settings, use);
        if (name != NULL && same_label(name, id)) {
            return use;
        }
    }
    return set_aside + (id != NULL);
}

double lives_own_share(const LivesSettings *settings, const Programme *programme) {
    double own = programme->paid_by_others;
    return 1 - (isnan(own) ? settings->paid_by_others : own);
}

/* An id stands in dotted paths and in columns' headings, where a number would be a position. */
static bool is_usable_id(const char *id) {
    size_t length = 0;
    while (isalnum((unsigned char)id[length]) || id[length] == '_' || id[length] == '-') {
        length++;
    }
    return isalpha((unsigned char)id[0]) && id[length] == '\0' && length <= LONGEST_ID;
}

static void check_length(ListItem item, const char *member, const char *text) {
    if (text != NULL && strlen(text) > LONGEST_NAME) {
        fault(item, member, "A name is at most %d letters long.", LONGEST_NAME);
    }
}

static void check_names(ListItem item, size_t use) {
    const char *id = lives_use_id(item.settings, use);
    if (!is_usable_id(id)) {
        fault(item, "id",
              "A short name starts with a letter, and has up to %d letters, digits, \"-\" and "
              "\"_\".",
              LONGEST_ID);
    } else if (lives_use_named(item.settings, id) != use) {
        fault(item, "id", "Two programmes or measures have the short name \"%s\".", id);
    }
    check_length(item, "name", lives_use_name(item.settings, use));
}

static void require(ListItem item, const char *member, bool is_given) {
    if (!is_given) {
        fault(item, member, "\"%s[%zu].%s\" is required for one of your own.", item.list,
              item.index, member);
    }
}

static void check_programme(ListItem item, const Programme *programme) {
    check_names(item, item.index);
    if (usual_category(programme->id, false) != NULL) {
        fault(item, "id",
              "\"%s\" is a measure, and has no patients in care. List it in \"measures\".",
              programme->id);
        return;
    }
    require(item, "cost_per_patient", !isnan(programme->cost_per_patient));
    require(item, "rate_ratio", !isnan(programme->rate_ratio));
    require(item, "reach", !isnan(programme->reach));
    if (programme->rate_ratio >= 1) {
        fault(item, "rate_ratio",
              "\"programmes[%zu].rate_ratio\" must be below 1, or the care averts no death.",
              item.index);
    }
    bool describes_sites = programme->setup_cost > 0 || programme->running_cost > 0 ||
                           programme->room > 0 || programme->least_caseload > 0;
    if (isnan(programme->capacity) && describes_sites) {
        fault(item, "capacity",
              "%s has a cost or places for its sites, so it needs \"programmes[%zu].capacity\".",
              programme->name, item.index);
    } else if (programme->least_caseload > programme->capacity) {
        fault(item, "least_caseload", "A new site of %s must have %g places, and can have only %g.",
              programme->name, programme->least_caseload, programme->capacity);
    }
}

static void check_programmes(const LivesSettings *settings, Error *error) {
    const Programme *programmes = settings->programmes.items;
    double reach = 0;
    for (size_t t = 0; t < settings->programmes.count; t++) {
        check_programme((ListItem){settings, "programmes", t, error}, &programmes[t]);
        reach += programmes[t].reach;
    }
    if (reach > 1 + SUM_TOLERANCE) {
        error_add_field(error, "/programmes",
                        "Together the programmes would reach %.4g%% of a county's untreated "
                        "people, and they can reach at most all of them.",
                        100 * reach);
    }
}

static void check_measure(ListItem item, const LivesMeasure *measure) {
    check_names(item, item.settings->programmes.count + item.index);
    if (same_label(measure->id, CARE_ID)) {
        fault(item, "id",
              "\"" CARE_ID "\" stands for all care, so a measure needs another short name.");
    }
    check_length(item, "unit", measure->unit);
    require(item, "name", measure->name != NULL);
    require(item, "unit", measure->unit != NULL);
    require(item, "cost_per_unit", !isnan(measure->cost_per_unit));
    require(item, "most_averted", !isnan(measure->most_averted));
    require(item, "scale", !isnan(measure->scale));
    require(item, "lead", measure->lead != SETTING_UNSET);
    size_t years = plan_settings_years(&item.settings->plan);
    if (!measure->annual_budget.single && measure->annual_budget.count != years) {
        fault(item, "annual_budget",
              "A measure's budget must be one sum, or one for each of %zu years, not %zu of them.",
              years, measure->annual_budget.count);
    }
}

static void check_years(ListItem item, const SettingList *list) {
    const int *years = list->items;
    size_t last = plan_settings_years(&item.settings->plan);
    for (size_t y = 0; y < list->count; y++) {
        if ((size_t)years[y] > last) {
            char member[ERROR_NAME_SIZE];
            text_format(member, sizeof member, "years/%zu", y);
            fault(item, member, "The plan ends in year %zu, so it has no year %d.", last, years[y]);
        }
    }
}

static size_t check_use(ListItem item, const char *member, const char *id) {
    size_t use = lives_use_named(item.settings, id);
    if (use > lives_set_aside_use(item.settings)) {
        fault(item, member, "The plan has no programme or measure \"%.100s\".%s", id,
              usual_category(id, false) != NULL
                  ? " List it among the measures, with how much is provided today."
                  : "");
    }
    return use;
}

static void check_limit(ListItem item, const PlanLimit *limit) {
    bool bounds_money = !isnan(limit->min_budget) || !isnan(limit->max_budget) ||
                        !isnan(limit->min_share) || !isnan(limit->max_share);
    if (!bounds_money && limit->min_sites == SETTING_UNSET && limit->max_sites == SETTING_UNSET) {
        fault(item, "",
              "This limit sets nothing. Give it a least or a most: of money, of the budget's "
              "share, or of new sites.");
    }
    check_length(item, "name", limit->name);
    check_years(item, &limit->years);
    const char *const *ids = limit->programmes.items;
    for (size_t t = 0; t < limit->programmes.count; t++) {
        char member[ERROR_NAME_SIZE];
        text_format(member, sizeof member, "programmes/%zu", t);
        check_use(item, member, ids[t]);
    }
}

static void check_commitment(ListItem item, const Commitment *commitment) {
    const LivesSettings *settings = item.settings;
    size_t use = check_use(item, "programme", commitment->programme);
    bool is_care = use < settings->programmes.count;
    bool is_measure = !is_care && use < lives_set_aside_use(settings);
    if (!isnan(commitment->places) && !is_care) {
        fault(item, "places", "Only a commitment to a programme of care has places.");
    }
    if (!isnan(commitment->units) && !is_measure) {
        fault(item, "units", "Only a commitment to a measure, such as naloxone, has units.");
    }
    if (commitment->counties.given && commitment->group != NULL) {
        fault(item, "group", "A commitment names its counties or a group, not both.");
    }
    if (commitment->shares.given && commitment->shares.count != commitment->counties.count) {
        fault(item, "shares", "There must be a share for each county named: %zu, not %zu.",
              commitment->counties.count, commitment->shares.count);
    }
    check_years(item, &commitment->years);
}

/* The name of some setting that only an amendment has, or NULL. */
static const char *amendment_setting(const LivesSettings *settings) {
    if (settings->from_period != SETTING_UNSET) {
        return "from_period";
    }
    if (!isnan(settings->spent)) {
        return "spent";
    }
    if (!isnan(settings->max_cut)) {
        return "max_cut";
    }
    if (settings->actuals.count > 0) {
        return "actuals";
    }
    return settings->cancel_sites.count > 0 ? "cancel_sites" : NULL;
}

static void check_amendment(const LivesSettings *settings, Error *error) {
    int periods = settings->plan.periods;
    if (settings->amends == NULL && amendment_setting(settings) != NULL) {
        error_add_field(error, "/amends", "\"%s\" belongs to an amendment, which needs \"amends\".",
                        amendment_setting(settings));
    } else if (settings->amends != NULL &&
               (settings->from_period == SETTING_UNSET || settings->from_period >= periods)) {
        error_add_field(
            error, "/from_period",
            "An amendment needs \"from_period\", from 0 to %d in a plan of %d quarters.",
            periods - 1, periods);
    } else if (!isnan(settings->spent) && settings->actuals.count > 0) {
        error_add_field(
            error, "/spent",
            "Give one sum for all that was spent, or each contract's report, not both.");
    }
}

bool lives_settle(LivesSettings *settings, Arena *arena, Error *error) {
    PlanSettings *plan = &settings->plan;
    plan_settings_settle(plan, (size_t)plan->periods, error);
    Month first = month_next_quarter(month_now());
    if (plan->start_date == NULL) {
        plan->start_date = arena_format(arena, "%s", month_date(first).text);
    }
    month_parse(plan->start_date, &first);
    usual_settle_programmes(&settings->programmes, first.year, arena);
    usual_settle_measures(&settings->measures, first.year, arena);

    check_programmes(settings, error);
    const LivesMeasure *measures = settings->measures.items;
    for (size_t m = 0; m < settings->measures.count; m++) {
        check_measure((ListItem){settings, "measures", m, error}, &measures[m]);
    }
    const PlanLimit *limits = settings->limits.items;
    for (size_t l = 0; l < settings->limits.count; l++) {
        check_limit((ListItem){settings, "limits", l, error}, &limits[l]);
    }
    const Commitment *commitments = settings->commitments.items;
    for (size_t c = 0; c < settings->commitments.count; c++) {
        check_commitment((ListItem){settings, "commitments", c, error}, &commitments[c]);
    }
    if (settings->fund != NULL &&
        (*settings->fund == '\0' || strlen(settings->fund) > LONGEST_NAME)) {
        error_add_field(error, "/fund", "A fund's name has 1 to %d letters.", LONGEST_NAME);
    }
    check_amendment(settings, error);
    return !error_is_set(error);
}
