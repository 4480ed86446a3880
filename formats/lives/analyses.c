/* The rules of thumb, and the numbers that a sensitivity can vary. */
#include "formats/lives/parts.h"

#include "base/memory.h"
#include "plan/analyses/comparison.h"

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
    if (lives_evaluate(scenario, grants_by_shares(scenario, shares, &scenario->base.arena), monitor,
                       &result, error)) {
        violations_keep_worst(&result.solution.score.violations);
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

static double scale_number(const Setting *row, Programme *programme, double factor) {
    void *slot = (char *)programme + row->offset;
    if (row->type == SETTING_INTEGER) {
        return *(int *)slot = (int)lround(*(int *)slot * factor);
    }
    return *(double *)slot *= factor;
}

/* "programmes.otp.reach", "programmes.1.reach", or "reach" for every programme's. */
static bool vary_programmes(SettingList *list, Variation *variation, Arena *arena) {
    const char *dot = strrchr(variation->name, '.');
    const Setting *row = setting_named(setting_named(LIVES_SETTINGS, "programmes")->item->fields,
                                       dot != NULL ? dot + 1 : variation->name);
    Programme *programmes = list->items;
    double least = NAN;
    double most = NAN;
    variation->label = NULL;
    for (size_t t = 0; row != NULL && row->lever && t < list->count; t++) {
        const char *by_id = arena_format(arena, "programmes.%s.%s", programmes[t].id, row->name);
        const char *by_position = arena_format(arena, "programmes.%zu.%s", t, row->name);
        if (dot == NULL || strcmp(variation->name, by_id) == 0 ||
            strcmp(variation->name, by_position) == 0) {
            double value = scale_number(row, &programmes[t], 1 + variation->pct / PERCENT);
            least = fmin(least, value);
            most = fmax(most, value);
            variation->label = dot == NULL
                                   ? row->label
                                   : arena_format(arena, "%s (%s)", row->label, programmes[t].name);
        }
    }
    variation->value = least == most ? least : NAN;
    return variation->label != NULL;
}

bool lives_vary(PlanSettings *settings, const Rates *rates, Variation *variation,
                const char *pointer, Arena *arena, Error *error) {
    SettingList *programmes = &((LivesSettings *)settings)->programmes;
    if (strcmp(variation->name, "mu") == 0) {
        variation->label =
            setting_named(setting_named(LIVES_SETTINGS, "parameters")->fields, "mu")->label;
        variation->value = rates->of[RATE_MU] * (1 + variation->pct / PERCENT);
        settings->parameters.of[RATE_MU] = variation->value;
        return true;
    }
    return vary_programmes(programmes, variation, arena) ||
           FAIL_AT_FIELD(error, pointer,
                         "For this plan, vary \"mu\", a number of every programme, such as "
                         "\"reach\", or one programme's, such as \"programmes.%s.reach\"; not "
                         "\"%.100s\".",
                         ((const Programme *)programmes->items)->id, variation->name);
}
