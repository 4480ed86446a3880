#include "formats/planning/request.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "plan/settings/row.h"

#include <string.h>

static const char REMOVED_PRESET[] = "practical";

/* Each went with that preset. Its advice is what says the same under `lives`. */
static const struct {
    const char *path;
    const char *advice;
} REMOVED_RULES[] = {
    {"rules.funding", "no such rule: it funds care at today's sites and at new ones"},
    {"rules.patients_per_facility", "a \"capacity\" for each of its \"programmes\""},
    {"rules.patients_per_existing_facility", "a \"room\" for each of its \"programmes\""},
    {"rules.county_patient_share", "a \"reach\" for each of its \"programmes\""},
    {"rules.base_share", "\"rules.evenness\""},
    {"rules.group_floors", "\"limits\", each with a \"min_share\""},
};

const PlanModel *const PLAN_MODELS[PRESET_COUNT] = {
    [PRESET_LIVES] = &LIVES_MODEL,
    [PRESET_PAPER] = &PAPER_MODEL,
};

static bool has_preset(const json_t *fields, const char *name) {
    const char *preset = text_at(fields, "preset");
    return preset != NULL && strcmp(preset, name) == 0;
}

static Preset preset_of(const json_t *fields) {
    bool is_paper =
        has_preset(fields, PRESET_NAMES[PRESET_PAPER]) || has_preset(fields, REMOVED_PRESET);
    return is_paper ? PRESET_PAPER : PRESET_LIVES;
}

const PlanModel *plan_model_of(const json_t *fields) {
    return PLAN_MODELS[preset_of(fields)];
}

/* The JSON pointer of a setting that the fields give, or else NULL. */
static const char *pointer_if_given(const json_t *fields, const char *path, Arena *arena) {
    const json_t *value = member_at(fields, path);
    return value == NULL || json_is_null(value) ? NULL : pointer_of(path, arena);
}

static bool refuse_removed(const json_t *fields, Arena *arena, Error *error) {
    if (has_preset(fields, REMOVED_PRESET)) {
        error_add_field(
            error, "/preset",
            "The preset \"practical\" is gone, since it overstated the deaths averted, "
            "and a job that had it cannot be run again. Send \"preset\": \"lives\" for a "
            "plan to adopt, or \"paper\" for the published problem.");
        error->code = "preset_removed";
        return false;
    }
    for (size_t r = 0; r < COUNT_OF(REMOVED_RULES); r++) {
        const char *pointer = pointer_if_given(fields, REMOVED_RULES[r].path, arena);
        if (pointer != NULL) {
            error_add_field(error, pointer, "\"%s\" is gone. Send \"preset\": \"lives\" with %s.",
                            REMOVED_RULES[r].path, REMOVED_RULES[r].advice);
        }
    }
    return !error_is_set(error);
}

static bool refuse_other_models(const json_t *fields, Arena *arena, Error *error) {
    Preset own = preset_of(fields);
    Preset other = own == PRESET_LIVES ? PRESET_PAPER : PRESET_LIVES;
    SettingPaths known = setting_paths_of(PLAN_MODELS[own]->settings, arena);
    SettingPaths others = setting_paths_of(PLAN_MODELS[other]->settings, arena);
    const char *refused = NULL;
    for (size_t i = 0; i < others.count; i++) {
        const char *path = others.items[i].path;
        const char *pointer = pointer_if_given(fields, path, arena);
        bool is_inside = refused != NULL && strncmp(path, refused, strlen(refused)) == 0;
        if (pointer != NULL && !is_inside && setting_paths_find(&known, path) == NULL) {
            error_add_field(error, pointer,
                            "\"%s\" is not a setting of the preset \"%s\", but of \"%s\". Leave it "
                            "out, or send \"preset\": \"%s\".",
                            path, PRESET_NAMES[own], PRESET_NAMES[other], PRESET_NAMES[other]);
            refused = arena_format(arena, "%s.", path);
        }
    }
    return !error_is_set(error);
}

PlanSettings *plan_request_decode(const json_t *fields, const SettingGroup *extra, Arena *arena,
                                  Error *error) {
    const PlanModel *model = plan_model_of(fields);
    PlanSettings *settings = arena_allocate(arena, 1, model->settings_size);
    SettingGroup groups[] = {{model->settings, settings},
                             extra != NULL ? *extra : (SettingGroup){0}};
    bool decoded = refuse_removed(fields, arena, error) &&
                   refuse_other_models(fields, arena, error) &&
                   settings_decode(fields, groups, extra != NULL ? 2 : 1, arena, error) &&
                   model->settle(settings, arena, error);
    return decoded ? settings : NULL;
}

PlanSettings *plan_request_read(const json_t *fields, Arena *arena, Error *error) {
    json_t *own = settings_pick(plan_model_of(fields)->settings, fields);
    PlanSettings *settings = plan_request_decode(own, NULL, arena, error);
    json_decref(own);
    return settings;
}

json_t *plan_request_echo(const PlanSettings *settings) {
    json_t *echo = json_object();
    settings_echo(PLAN_MODELS[settings->preset]->settings, settings, echo);
    return echo;
}

json_t *plan_request_defaults(const PlanModel *model) {
    Arena arena = {0};
    PlanSettings *settings = arena_allocate(&arena, 1, model->settings_size);
    settings_reset(model->settings, settings);
    model->settle(settings, &arena, &(Error){0});
    json_t *echo = plan_request_echo(settings);
    arena_free(&arena);
    return echo;
}
