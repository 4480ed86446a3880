#include "formats/selection/selection.h"

#include "formats/exports/dotted.h"
#include "formats/settings/settings.h"
#include "plan/lives/usual.h"

#include <string.h>

static const SheetColumn COLUMNS[] = {
    {"id",
     .headings = "id|application id|application number|application no|application|ref|reference"},
    {"applicant", .headings = "applicant|applicant name|organization|organisation|"
                              "organization name|agency|name"},
    {.field = "category"},
    {"counties", .headings = "counties|county names|counties served|county|county served|fips"},
    {.field = "group"},
    {"programme", .headings = "programme|program|programme type|program type|project type"},
    {"annual_budget",
     "annual budget|amount requested|requested amount|funding requested|funds requested|"
     "total requested|requested|request|amount",
     .amount = true},
    {"least_award", .headings = "least award|minimum award|minimum amount|minimum"},
    {"units", .headings = "units|places"},
    {"score", .headings = "score|panel score|total score|final score|average score|avg score"},
    {0},
};

const SheetForm APPLICATIONS_SHEET = {"applications", SELECTION_SETTINGS, .columns = COLUMNS};

static Setting *shared_rows(Arena *arena) {
    size_t count = 0;
    while (SELECTION_PLAN_SETTINGS[count] != NULL) {
        count++;
    }
    Setting *rows = ARENA_NEW(arena, Setting, count + 1);
    for (size_t s = 0; s < count; s++) {
        rows[s] = *setting_named(LIVES_SETTINGS, SELECTION_PLAN_SETTINGS[s]);
    }
    return rows;
}

static json_t *pick_shared(const json_t *fields) {
    Arena arena = {0};
    json_t *shared = settings_pick(shared_rows(&arena), fields);
    arena_free(&arena);
    return shared;
}

void selection_drop_unused(json_t *fields, const json_t *sent) {
    json_t *shared = pick_shared(fields);
    for (const Setting *row = LIVES_SETTINGS; row->name != NULL; row++) {
        if (json_object_get(sent, row->name) == NULL &&
            json_object_get(shared, row->name) == NULL &&
            setting_named(SELECTION_SETTINGS, row->name) == NULL) {
            json_object_del(fields, row->name);
        }
    }
    json_decref(shared);
    const char *preset = text_at(fields, "preset");
    if (preset != NULL && strcmp(preset, PRESET_NAMES[PRESET_LIVES]) == 0) {
        json_object_del(fields, "preset");
    }
    json_t *measures = json_object_get(fields, "measures");
    for (size_t m = json_array_size(measures); m-- > 0;) {
        const json_t *today = member_at(json_array_get(measures, m), "today");
        if (usual_category(text_at(json_array_get(measures, m), "id"), false) != NULL &&
            (today == NULL || json_is_null(today))) {
            json_array_remove(measures, m);
        }
    }
}

bool selection_decode(const json_t *fields, SelectionSettings *settings, Arena *arena,
                      Error *error) {
    LivesSettings checked;
    SettingGroup groups[] = {{SELECTION_SETTINGS, settings}, {shared_rows(arena), &checked}};
    return settings_decode(fields, groups, 2, arena, error);
}

json_t *selection_plan_fields(const json_t *fields) {
    json_t *plan = pick_shared(fields);
    json_object_set(plan, "annual_budget", json_object_get(fields, "annual_budget"));
    return plan;
}

json_t *selection_echo(const json_t *plan, const SelectionSettings *settings) {
    json_t *echo = pick_shared(plan);
    settings_echo(SELECTION_SETTINGS, settings, echo);
    return echo;
}

static bool is_measure(const json_t *job, const char *id) {
    const json_t *measures = member_at(job, "request.measures");
    for (size_t m = 0; m < json_array_size(measures); m++) {
        if (same_label(text_at(json_array_get(measures, m), "id"), id)) {
            return true;
        }
    }
    return false;
}

static json_t *commitment_of(const json_t *job, const json_t *given, const json_t *row) {
    const char *applicant = text_at(row, "applicant");
    json_t *commitment =
        json_pack("{ss sO sO sO sO}", "name", applicant != NULL ? applicant : text_at(row, "id"),
                  "category", member_at(row, "category"), "annual_budget", member_at(row, "award"),
                  "counties", member_at(given, "counties"), "group", member_at(given, "group"));
    json_t *units = json_object_get(row, "units_counted");
    if (json_is_number(units)) {
        const char *programme = text_at(row, "programme");
        json_object_set_new(commitment, "programme", json_string(programme));
        json_object_set(commitment, is_measure(job, programme) ? "units" : "places", units);
    }
    return commitment;
}

json_t *selection_commitments(const json_t *job) {
    const json_t *applications = member_at(job, "request.applications");
    const json_t *rows = member_at(job, "result.applications");
    json_t *by_id = json_object();
    for (size_t a = 0; a < json_array_size(applications); a++) {
        json_t *given = json_array_get(applications, a);
        json_object_set(by_id, text_at(given, "id"), given);
    }
    json_t *commitments = json_array();
    for (size_t r = 0; r < json_array_size(rows); r++) {
        const json_t *row = json_array_get(rows, r);
        if (number_at(row, "award") > 0) {
            json_array_append_new(
                commitments, commitment_of(job, json_object_get(by_id, text_at(row, "id")), row));
        }
    }
    json_decref(by_id);
    return commitments;
}
