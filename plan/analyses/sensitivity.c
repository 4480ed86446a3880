#include "plan/analyses/sensitivity.h"

#include "base/memory.h"
#include "base/text.h"
#include "plan/plan.h"
#include "plan/settings/paths.h"

#include <math.h>
#include <string.h>

enum {
    PERCENT = 100
};

static const char *const PAPERS_ASSUMPTIONS[] = {"epsilon", "mu", "zeta"};
static const char *const LIVES_ASSUMPTIONS[] = {"mu", "rate_ratio", "cost_per_patient", "reach"};

SettingList usual_assumptions(Preset preset) {
    if (preset == PRESET_LIVES) {
        return (SettingList){(void *)LIVES_ASSUMPTIONS, COUNT_OF(LIVES_ASSUMPTIONS), .given = true};
    }
    return (SettingList){(void *)PAPERS_ASSUMPTIONS, COUNT_OF(PAPERS_ASSUMPTIONS), .given = true};
}

static const Setting *row_named(const Setting *rows, const char *name) {
    while (rows->name != NULL && strcmp(rows->name, name) != 0) {
        rows++;
    }
    return rows->name != NULL ? rows : NULL;
}

static bool find_rate(const char *name, Assumption *assumption) {
    for (Rate rate = 0; rate < RATE_COUNT; rate++) {
        if (strcmp(name, FLOWS[rate].name) == 0) {
            const Setting *row = row_named(plan_setting_named("parameters")->fields, name);
            *assumption = (Assumption){.rate = rate, .label = row->label};
            return true;
        }
    }
    return false;
}

static bool find_number(const char *name, const SettingList *list, Arena *arena,
                        Assumption *assumption) {
    const char *dot = strrchr(name, '.');
    const Setting *row =
        row_named(plan_setting_named("programmes")->item->fields, dot != NULL ? dot + 1 : name);
    if (row == NULL || !row->lever) {
        return false;
    }
    *assumption = (Assumption){.number = row, .programmes = ~0U, .label = row->label};
    const Programme *programmes = list->items;
    for (size_t t = 0; t < list->count; t++) {
        const char *by_id = arena_format(arena, "programmes.%s.%s", programmes[t].id, row->name);
        const char *by_position = arena_format(arena, "programmes.%zu.%s", t, row->name);
        if (strcmp(name, by_id) == 0 || strcmp(name, by_position) == 0) {
            assumption->programmes = 1U << t;
            assumption->label = arena_format(arena, "%s (%s)", row->label, programmes[t].name);
            return true;
        }
    }
    return dot == NULL;
}

bool assumption_find(const char *name, const PlanSettings *settings, const char *pointer,
                     Arena *arena, Assumption *assumption, Error *error) {
    bool is_rate = find_rate(name, assumption);
    if (settings->preset != PRESET_LIVES) {
        return is_rate || FAIL_AT_FIELD(error, pointer,
                                        "A rate is one of phi, epsilon, beta, zeta, mu, alpha, "
                                        "gamma, delta and sigma, not \"%.100s\".",
                                        name);
    }
    if (is_rate ? assumption->rate == RATE_MU
                : find_number(name, &settings->programmes, arena, assumption)) {
        return true;
    }
    return FAIL_AT_FIELD(error, pointer,
                         "For this plan, vary \"mu\", a number of every programme, such as "
                         "\"reach\", or one programme's, such as \"programmes.%s.reach\"; not "
                         "\"%.100s\".",
                         ((const Programme *)settings->programmes.items)->id, name);
}

static bool picks(const Assumption *assumption, size_t programme) {
    return (assumption->programmes >> programme & 1U) != 0;
}

static void *slot_of(const Setting *number, const PlanSettings *settings, size_t programme) {
    return (char *)((Programme *)settings->programmes.items + programme) + number->offset;
}

static double number_of(const Setting *number, const PlanSettings *settings, size_t programme) {
    const void *slot = slot_of(number, settings, programme);
    return number->type == SETTING_INTEGER ? *(const int *)slot : *(const double *)slot;
}

double assumption_value(const Assumption *assumption, const PlanSettings *settings,
                        const Rates *rates) {
    if (assumption->number == NULL) {
        return rates->of[assumption->rate];
    }
    double least = NAN;
    double most = NAN;
    for (size_t t = 0; t < settings->programmes.count; t++) {
        if (picks(assumption, t)) {
            least = fmin(least, number_of(assumption->number, settings, t));
            most = fmax(most, number_of(assumption->number, settings, t));
        }
    }
    return least == most ? least : NAN;
}

void change_apply(const Change *change, PlanSettings *settings, Rates *rates, Arena *arena) {
    const Assumption *assumption = &change->assumption;
    double factor = 1 + change->pct / PERCENT;
    const Setting *number = assumption->number;
    if (number == NULL) {
        rates->of[assumption->rate] *= factor;
        return;
    }
    SettingList *list = &settings->programmes;
    list->items = arena_copy(arena, list->items, list->count, sizeof(Programme));
    for (size_t t = 0; t < list->count; t++) {
        double value = number_of(number, settings, t) * (picks(assumption, t) ? factor : 1);
        if (number->type == SETTING_INTEGER) {
            *(int *)slot_of(number, settings, t) = (int)lround(value);
        } else {
            *(double *)slot_of(number, settings, t) = value;
        }
    }
}

static bool build_paper_changed(const PlanSettings *settings, const PlanInputs *inputs,
                                const Change *change, const Monitor *monitor, Scenario *scenario,
                                Error *error) {
    if (!scenario_build(settings, inputs, monitor, scenario, error)) {
        return false;
    }
    change_apply(change, &scenario->settings, &scenario->status_quo, &scenario->arena);
    change_apply(change, &scenario->settings, &scenario->rates, &scenario->arena);
    scenario->paper.rates = scenario->rates;
    return problem_validate(&scenario->paper, error);
}

/* Settling takes each number's own range for granted. */
static bool check_range(const Setting *number, const PlanSettings *settings, Error *error) {
    for (size_t t = 0; number != NULL && t < settings->programmes.count; t++) {
        double value = number_of(number, settings, t);
        if (value > number->max || value < number->min ||
            (number->above_min && value == number->min)) {
            return FAIL(error, ERROR_INVALID, "invalid_request",
                        "It would be %g, and must be %s %g and at most %g.", value,
                        number->above_min ? "above" : "at least", number->min, number->max);
        }
    }
    return true;
}

/* The counties' risks and fair shares follow from these numbers, so it is built a second time. */
static bool build_lives_changed(const PlanSettings *settings, const PlanInputs *inputs,
                                const Change *change, const Monitor *monitor, Scenario *scenario,
                                Error *error) {
    Scenario unchanged = {0};
    bool built = scenario_build(settings, inputs, monitor, &unchanged, error);
    PlanSettings changed = *settings;
    PlanInputs fitted = *inputs;
    if (built && unchanged.fit != NULL) {
        fitted.fit = arena_copy(&scenario->arena, unchanged.fit, 1, sizeof(Fit));
    }
    if (change->assumption.number == NULL) {
        changed.parameters.of[RATE_MU] = unchanged.status_quo.of[RATE_MU];
    }
    scenario_free(&unchanged);
    change_apply(change, &changed, &changed.parameters, &scenario->arena);
    return built && check_range(change->assumption.number, &changed, error) &&
           scenario_build(&changed, &fitted, monitor, scenario, error);
}

bool scenario_build_changed(const PlanSettings *settings, const PlanInputs *inputs,
                            const Change *change, const Monitor *monitor, Scenario *scenario,
                            Error *error) {
    bool built = settings->preset == PRESET_LIVES
                     ? build_lives_changed(settings, inputs, change, monitor, scenario, error)
                     : build_paper_changed(settings, inputs, change, monitor, scenario, error);
    scenario->settings.interval.on = false;
    if (built || error->kind != ERROR_INVALID) {
        return built;
    }
    char cause[ERROR_DETAIL_SIZE];
    text_format(cause, sizeof cause, "%s", error->detail);
    /* Its places are in the solve's request, where nothing is wrong. */
    error->place_count = 0;
    return FAIL(error, error->kind, error->code, "With \"%s\" changed by %+g%%: %s",
                change->assumption.label, change->pct, cause);
}
