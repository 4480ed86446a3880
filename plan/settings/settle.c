/* The defaults and checks that involve more than one setting. */
#include "plan/settings/settings.h"

#include "model/reference.h"
#include "plan/calendar.h"
#include "plan/settings/paths.h"

#include <math.h>
#include <string.h>

enum {
    LONGEST_LIMIT_NAME = 120
};

/* Lets thirds be typed as 0.33. */
static const double MIX_TOLERANCE = 0.011;
static const double COST_TOLERANCE = 1e-9;

/* At 1 the least vulnerable county would count for nothing, which has no logarithm. */
static const double MOST_LIVES_PRIORITY = 0.9;

PlanSettings plan_settings_for(Preset preset) {
    PlanSettings settings;
    settings_reset(PLAN_SETTINGS, preset, &settings);
    return settings;
}

static void default_number(double *number, double fallback) {
    if (isnan(*number)) {
        *number = fallback;
    }
}

static void default_unfitted_rates(PlanSettings *settings) {
    if (settings->fit != NULL) {
        return;
    }
    for (int rate = FITTED_RATE_COUNT; rate < RATE_COUNT; rate++) {
        default_number(&settings->parameters.of[rate], LITERATURE_RATES.of[rate]);
    }
}

static void settle_capacity(RuleSettings *rules, Error *error) {
    if (rules->funding == FUNDING_NEW_FACILITIES) {
        default_number(&rules->patients_per_existing_facility,
                       isnan(rules->patients_per_facility) ? NAN : 0);
        return;
    }
    RuleSettings usual = plan_settings_for(PRESET_PRACTICAL).rules;
    if (isnan(rules->patients_per_facility)) {
        error_add_field(
            error, "/rules/patients_per_facility",
            "Funding by capacity needs \"rules.patients_per_facility\", such as %g a quarter.",
            usual.patients_per_facility);
    }
    if (isnan(rules->patients_per_existing_facility)) {
        error_add_field(error, "/rules/patients_per_existing_facility",
                        "Funding by capacity needs \"rules.patients_per_existing_facility\", such "
                        "as %g a quarter.",
                        usual.patients_per_existing_facility);
    }
}

static void check_groups(const SettingList *groups, Arena *arena, Error *error) {
    const GroupRule *rules = groups->items;
    for (size_t g = 0; g < groups->count; g++) {
        if (rules[g].counties.given == !isnan(rules[g].svi_top_share)) {
            error_add_field(error, arena_format(arena, "/rules/group_floors/%zu", g),
                            "\"rules.group_floors[%zu]\" needs either \"counties\" or "
                            "\"svi_top_share\", and not both.",
                            g);
        }
    }
}

static void check_start_date(const char *date, Error *error) {
    Month month;
    if (date != NULL && !month_parse(date, &month)) {
        error_add_field(error, "/start_date",
                        "\"start_date\" must be the first day of a month, such as \"2026-07-01\".");
    }
}

static size_t years_of(const PlanSettings *settings) {
    return ((size_t)settings->periods + QUARTERS_PER_YEAR - 1) / QUARTERS_PER_YEAR;
}

/* The paper's problem has a period K, which treats nobody and needs no year of its own. */
static size_t budgeted_periods(const PlanSettings *settings) {
    return (size_t)settings->periods + (settings->preset != PRESET_LIVES);
}

double plan_settings_budget(const PlanSettings *settings, size_t period) {
    const SettingList *annual = &settings->annual_budget;
    if (!annual->given) {
        const SettingList *quarterly = &settings->quarterly_budget;
        return ((const double *)quarterly->items)[quarterly->single ? 0 : period];
    }
    size_t year = period / QUARTERS_PER_YEAR;
    const double *yearly = annual->items;
    return yearly[year < annual->count ? year : annual->count - 1] / QUARTERS_PER_YEAR;
}

static bool check_budget(const PlanSettings *settings, Error *error) {
    const SettingList *quarterly = &settings->quarterly_budget;
    const SettingList *annual = &settings->annual_budget;
    size_t periods = budgeted_periods(settings);
    if (quarterly->given && annual->given) {
        return FAIL_AT_FIELD(error, "/annual_budget",
                             "Give \"annual_budget\" or \"quarterly_budget\", not both. To drop an "
                             "inherited one, set it to null.");
    }
    if (quarterly->given && !quarterly->single && quarterly->count != periods) {
        return FAIL_AT_FIELD(
            error, "/quarterly_budget",
            "\"quarterly_budget\" must be one number, or %zu of them for periods 0 "
            "to %zu, not %zu.",
            periods, periods - 1, quarterly->count);
    }
    if (annual->given && !annual->single && annual->count != years_of(settings)) {
        return FAIL_AT_FIELD(
            error, "/annual_budget",
            "\"annual_budget\" must be one number, or %zu of them for %d quarters, "
            "not %zu.",
            years_of(settings), settings->periods, annual->count);
    }
    return true;
}

static void spread_annual_budget(PlanSettings *settings, Arena *arena) {
    bool single = settings->annual_budget.single;
    size_t count = single ? 1 : budgeted_periods(settings);
    double *quarterly = ARENA_NEW(arena, double, count);
    for (size_t k = 0; k < count; k++) {
        quarterly[k] = plan_settings_budget(settings, k);
    }
    settings->quarterly_budget =
        (SettingList){.items = quarterly, .count = count, .given = true, .single = single};
    settings->annual_budget = (SettingList){0};
}

/* Starting a patient costs d / Δ, and that is to be one quarter of the mix's yearly cost. */
static void price_medication_mix(PlanSettings *settings, Error *error) {
    Medications *mix = &settings->medication_mix;
    const Medications *costs = &settings->medication_costs;
    default_number(&mix->methadone, 0);
    default_number(&mix->buprenorphine, 0);
    default_number(&mix->naltrexone, 0);
    double total = mix->methadone + mix->buprenorphine + mix->naltrexone;
    if (fabs(total - 1) > MIX_TOLERANCE) {
        error_add_field(error, "/medication_mix",
                        "The shares of \"medication_mix\" must add up to 1, not %g.", total);
        return;
    }
    double yearly = mix->methadone * costs->methadone + mix->buprenorphine * costs->buprenorphine +
                    mix->naltrexone * costs->naltrexone;
    double cost = yearly / total * PERIOD_YEARS * PERIOD_YEARS;
    if (fabs(settings->treatment_cost - cost) > COST_TOLERANCE * cost) {
        error_add_field(error, "/treatment_cost",
                        "\"medication_mix\" makes \"treatment_cost\" %g, not %g. Leave one of the "
                        "two out.",
                        cost, settings->treatment_cost);
    }
    settings->treatment_cost = cost;
}

static void settle_treatment_cost(PlanSettings *settings, Error *error) {
    const Medications *mix = &settings->medication_mix;
    if (isnan(mix->methadone) && isnan(mix->buprenorphine) && isnan(mix->naltrexone)) {
        default_number(&settings->treatment_cost, plan_setting_named("treatment_cost")->fallback);
    } else {
        price_medication_mix(settings, error);
    }
}

static void check_limit_scope(const PlanSettings *settings, const PlanLimit *limit, size_t index,
                              Arena *arena, Error *error) {
    const char *const *ids = limit->programmes.items;
    for (size_t t = 0; t < limit->programmes.count; t++) {
        if (programme_index(&settings->programmes, ids[t]) == settings->programmes.count) {
            error_add_field(error, arena_format(arena, "/limits/%zu/programmes/%zu", index, t),
                            "Limit %zu names the programme \"%s\", which the plan does not have.",
                            index + 1, ids[t]);
        }
    }
    const int *years = limit->years.items;
    for (size_t y = 0; y < limit->years.count; y++) {
        if ((size_t)years[y] > years_of(settings)) {
            error_add_field(error, arena_format(arena, "/limits/%zu/years/%zu", index, y),
                            "Limit %zu names year %d, and the plan ends in year %zu.", index + 1,
                            years[y], years_of(settings));
        }
    }
}

static void check_limit(const PlanLimit *limit, size_t index, Arena *arena, Error *error) {
    bool bounds_money = !isnan(limit->min_budget) || !isnan(limit->max_budget) ||
                        !isnan(limit->min_share) || !isnan(limit->max_share);
    if (!bounds_money && limit->min_sites == SETTING_UNSET && limit->max_sites == SETTING_UNSET) {
        error_add_field(error, arena_format(arena, "/limits/%zu", index),
                        "Limit %zu sets nothing. Give it a least or a most: of money, of the "
                        "budget's share, or of new sites.",
                        index + 1);
    }
    if (limit->name != NULL && strlen(limit->name) > LONGEST_LIMIT_NAME) {
        error_add_field(error, arena_format(arena, "/limits/%zu/name", index),
                        "A limit's name is at most %d letters long.", LONGEST_LIMIT_NAME);
    }
}

static void check_amendment(const PlanSettings *settings, Error *error) {
    bool has_period = settings->from_period != SETTING_UNSET;
    if (settings->amends == NULL &&
        (has_period || !isnan(settings->spent) || !isnan(settings->max_cut))) {
        const char *name = has_period               ? "from_period"
                           : isnan(settings->spent) ? "max_cut"
                                                    : "spent";
        error_add_field(error, "/amends", "\"%s\" belongs to an amendment, which needs \"amends\".",
                        name);
    } else if (settings->amends != NULL &&
               (!has_period || settings->from_period >= settings->periods)) {
        error_add_field(
            error, "/from_period",
            "An amendment needs \"from_period\", from 0 to %d in a plan of %d quarters.",
            settings->periods - 1, settings->periods);
    }
}

static void settle_lives(PlanSettings *settings, Arena *arena, Error *error) {
    if (settings->rules.svi_priority > MOST_LIVES_PRIORITY) {
        error_add_field(error, "/rules/svi_priority",
                        "\"rules.svi_priority\" must be from 0 to %g in this kind of plan, not %g.",
                        MOST_LIVES_PRIORITY, settings->rules.svi_priority);
    }
    programmes_settle(&settings->programmes, arena, error);
    const PlanLimit *limits = settings->limits.items;
    for (size_t l = 0; l < settings->limits.count; l++) {
        check_limit(&limits[l], l, arena, error);
        check_limit_scope(settings, &limits[l], l, arena, error);
    }
    check_amendment(settings, error);
}

bool plan_settings_settle(PlanSettings *settings, Arena *arena, Error *error) {
    default_unfitted_rates(settings);
    bool has_sound_budget = check_budget(settings, error);
    check_start_date(settings->start_date, error);
    if (settings->preset == PRESET_LIVES) {
        settle_lives(settings, arena, error);
        return !error_is_set(error);
    }
    if (has_sound_budget && settings->annual_budget.given) {
        spread_annual_budget(settings, arena);
    }
    settle_treatment_cost(settings, error);
    settle_capacity(&settings->rules, error);
    check_groups(&settings->rules.group_floors, arena, error);
    return !error_is_set(error);
}
