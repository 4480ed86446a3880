/* The rules of thumb, and the numbers that a sensitivity can vary. */
#include "formats/lives/parts.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "plan/analyses/analyses.h"

#include <math.h>
#include <string.h>

enum {
    PERCENT = 100
};

static const struct {
    const char *id;
    const char *name;
} DIVISIONS[] = {
    {"population", "Money by population"},
    {"deaths", "Money by overdose deaths"},
    {"need", "Money by need"},
    {"even", "The same money for every county"},
};

static json_t *score_division(LivesScenario *scenario, size_t d, const double *shares,
                              const Monitor *monitor, Error *error) {
    LivesResult result = {0};
    json_t *row = NULL;
    if (lives_evaluate(scenario, grants_by_shares(scenario, shares, &scenario->plan.arena), monitor,
                       &result, error)) {
        violations_keep_worst(&result.violations);
        row = json_pack("{ss ss ss}", "id", DIVISIONS[d].id, "name", DIVISIONS[d].name,
                        "budget_rule", DIVISIONS[d].id);
        json_object_update_new(row, lives_result_to_json(&result, RESULT_IN_ANALYSIS));
    }
    lives_result_free(&result);
    return row;
}

json_t *lives_score_rules(Scenario *scenario, const Monitor *monitor, Error *error) {
    const Shares *known = &scenario->shares;
    double *even = ARENA_NEW(&scenario->arena, double, scenario->county_count);
    for (size_t i = 0; i < scenario->county_count; i++) {
        even[i] = 1 / (double)scenario->county_count;
    }
    const double *shares[COUNT_OF(DIVISIONS)] = {known->population, known->deaths, known->need,
                                                 even};
    json_t *rows = json_array();
    for (size_t d = 0; d < COUNT_OF(DIVISIONS); d++) {
        json_t *row = score_division((LivesScenario *)scenario, d, shares[d], monitor, error);
        if (row == NULL) {
            json_decref(rows);
            return NULL;
        }
        json_array_append_new(rows, row);
    }
    if (!known->has_deaths) {
        notes_add(&scenario->warnings, "deaths_rule_by_population", NULL,
                  "The region has no deaths by county, so money by overdose deaths is money by "
                  "population. Upload them to tell the two apart.");
    }
    return rows;
}

/* Returns the new value, or NAN for a list of several. */
static double scale_number(const Setting *row, void *item, double factor, Arena *arena) {
    void *slot = (char *)item + row->offset;
    if (row->type == SETTING_INTEGER) {
        return *(int *)slot = (int)lround(*(int *)slot * factor);
    }
    if (row->type != SETTING_LIST) {
        return *(double *)slot *= factor;
    }
    SettingList *list = slot;
    list->items = arena_copy(arena, list->items, list->count, row->item_size);
    for (size_t i = 0; i < list->count; i++) {
        *(double *)((char *)list->items + i * row->item_size) *= factor;
    }
    return list->single ? *(double *)list->items : NAN;
}

/* "programmes.otp.reach", "measures.0.today", or "reach" for every programme's. */
static bool vary_items(LivesSettings *settings, const char *list_name, Variation *variation,
                       Arena *arena) {
    const Setting *of_list = setting_named(LIVES_SETTINGS, list_name);
    const SettingList *list = (SettingList *)((char *)settings + of_list->offset);
    size_t first_use = list == &settings->measures ? settings->programmes.count : 0;
    const char *dot = strrchr(variation->name, '.');
    const Setting *row =
        setting_named(of_list->item->fields, dot != NULL ? dot + 1 : variation->name);
    double least = NAN;
    double most = NAN;
    for (size_t t = 0; row != NULL && row->lever && t < list->count; t++) {
        const char *by_id = arena_format(arena, "%s.%s.%s", list_name,
                                         lives_use_id(settings, first_use + t), row->name);
        const char *by_position = arena_format(arena, "%s.%zu.%s", list_name, t, row->name);
        if (dot == NULL || strcmp(variation->name, by_id) == 0 ||
            strcmp(variation->name, by_position) == 0) {
            double value = scale_number(row, (char *)list->items + t * of_list->item_size,
                                        1 + variation->pct / PERCENT, arena);
            least = fmin(least, value);
            most = fmax(most, value);
            variation->label = dot == NULL ? row->label
                                           : arena_format(arena, "%s (%s)", row->label,
                                                          lives_use_name(settings, first_use + t));
        }
    }
    variation->value = least == most ? least : NAN;
    return variation->label != NULL;
}

/* It stops at the ends of its range. No percentage moves 0, so that moves by as many points. */
static double vary_share(const char *name, double *share, Variation *variation) {
    const Setting *row = setting_named(LIVES_SETTINGS, name);
    double varied =
        *share == 0 ? variation->pct / PERCENT : *share * (1 + variation->pct / PERCENT);
    variation->label = row->label;
    return *share = fmin(fmax(varied, row->min), row->max);
}

bool lives_vary(PlanSettings *settings, const Rates *rates, Variation *variation,
                const char *pointer, Arena *arena, Error *error) {
    LivesSettings *own = (LivesSettings *)settings;
    Programme *programmes = own->programmes.items;
    variation->label = NULL;
    if (strcmp(variation->name, "mu") == 0) {
        variation->label =
            setting_named(setting_named(LIVES_SETTINGS, "parameters")->fields, "mu")->label;
        variation->value = rates->of[RATE_MU] * (1 + variation->pct / PERCENT);
        settings->parameters.of[RATE_MU] = variation->value;
    } else if (strcmp(variation->name, "new_to_care") == 0) {
        variation->value = vary_share(variation->name, &own->new_to_care, variation);
    } else if (strcmp(variation->name, "paid_by_others") == 0) {
        variation->value = vary_share(variation->name, &own->paid_by_others, variation);
        for (Programme *item = programmes; item < programmes + own->programmes.count; item++) {
            if (!isnan(item->paid_by_others) &&
                vary_share(variation->name, &item->paid_by_others, variation) != variation->value) {
                variation->value = NAN;
            }
        }
    } else if (!vary_items(own, "programmes", variation, arena) &&
               !vary_items(own, "measures", variation, arena)) {
        return FAIL_AT_FIELD(error, pointer,
                             "For this plan, vary \"mu\", \"new_to_care\", \"paid_by_others\", a "
                             "number of every programme, such as "
                             "\"reach\", or one programme's or measure's, such as "
                             "\"programmes.%s.reach\"; not \"%.100s\".",
                             programmes->id, variation->name);
    }
    for (Programme *item = programmes; item < programmes + own->programmes.count; item++) {
        item->least_caseload = fmin(item->least_caseload, item->capacity);
    }
    return true;
}

SettingList lives_usual_variations(const json_t *request, Arena *arena) {
    static const char *const OF_CARE[] = {"mu",    "rate_ratio",  "cost_per_patient",
                                          "reach", "new_to_care", "paid_by_others"};
    static const char *const OF_MEASURE[] = {"today", "cost_per_unit", "most_averted", "scale"};
    const json_t *measures = json_object_get(request, "measures");
    size_t count = COUNT_OF(OF_CARE) + json_array_size(measures) * COUNT_OF(OF_MEASURE);
    const char **names = memcpy(ARENA_NEW(arena, const char *, count), OF_CARE, sizeof OF_CARE);
    for (size_t n = 0; n + COUNT_OF(OF_CARE) < count; n++) {
        const char *id = text_at(json_array_get(measures, n / COUNT_OF(OF_MEASURE)), "id");
        names[COUNT_OF(OF_CARE) + n] =
            arena_format(arena, "measures.%s.%s", id, OF_MEASURE[n % COUNT_OF(OF_MEASURE)]);
    }
    return (SettingList){names, count, .given = true};
}
