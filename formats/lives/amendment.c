#include "formats/lives/parts.h"

#include "base/memory.h"
#include "formats/json/merge.h"
#include "formats/planning/request.h"

/* Each amendment says these for itself. */
static const char *const OWN_SETTINGS[] = {"amends", "from_period", "spent", "max_cut"};

static const struct {
    const char *name;
    const char *pointer;
    const char *words;
} FIXED_SETTINGS[] = {
    {"region", "/region", "region"},
    {"preset", "/preset", "approach"},
    {"periods", "/periods", "length"},
};

static bool is_same(const json_t *given, const json_t *fixed) {
    bool are_numbers = json_is_number(given) && json_is_number(fixed);
    return are_numbers ? json_number_value(given) == json_number_value(fixed)
                       : json_equal(given, fixed);
}

static bool check_fixed(const json_t *fields, const json_t *earlier, Error *error) {
    for (size_t s = 0; s < COUNT_OF(FIXED_SETTINGS); s++) {
        const json_t *given = json_object_get(fields, FIXED_SETTINGS[s].name);
        if (given != NULL && !is_same(given, json_object_get(earlier, FIXED_SETTINGS[s].name))) {
            error_add_field(
                error, FIXED_SETTINGS[s].pointer,
                "An amendment cannot change a plan's %s. Leave \"%s\" out, or make a new plan.",
                FIXED_SETTINGS[s].words, FIXED_SETTINGS[s].name);
        }
    }
    return !error_is_set(error);
}

/* A null in what was sent takes a setting back to its default, and is gone from the fields. */
static void inherit(const PlanSubmission *submission, const json_t *earlier) {
    json_t *known = settings_pick(LIVES_SETTINGS, earlier);
    json_t *merged = json_deep_copy(known);
    json_decref(known);
    for (size_t s = 0; s < COUNT_OF(OWN_SETTINGS); s++) {
        json_object_del(merged, OWN_SETTINGS[s]);
    }
    for (const Setting *row = LIVES_SETTINGS; row->name != NULL; row++) {
        if (row->rival != NULL && json_object_get(submission->fields, row->name) != NULL) {
            json_object_del(merged, row->rival);
        }
    }
    json_t *sent = settings_pick(LIVES_SETTINGS, submission->sent);
    json_merge_patch(merged, sent);
    json_decref(sent);
    json_merge_patch(merged, submission->fields);
    for (size_t s = 0; s < COUNT_OF(FIXED_SETTINGS); s++) {
        json_object_set(merged, FIXED_SETTINGS[s].name,
                        json_object_get(earlier, FIXED_SETTINGS[s].name));
    }
    json_object_update_new(submission->fields, merged);
}

bool lives_inherit_amended(const PlanSubmission *submission, Error *error) {
    const json_t *amends = json_object_get(submission->fields, "amends");
    if (amends == NULL) {
        return true;
    }
    if (!json_is_string(amends)) {
        return FAIL_AT_FIELD(error, "/amends", "\"amends\" must be a job's id, as text.");
    }
    const json_t *job = submission->jobs.find(submission->jobs.context, json_string_value(amends),
                                              "solve", "/amends", error);
    if (job == NULL) {
        return false;
    }
    const json_t *earlier = json_object_get(job, "request");
    if (plan_model_of(earlier) != &LIVES_MODEL) {
        return FAIL_AT_FIELD(
            error, "/amends",
            "Only a plan for the most deaths averted (the preset \"lives\") can be amended.");
    }
    if (!check_fixed(submission->fields, earlier, error)) {
        return false;
    }
    inherit(submission, earlier);
    return true;
}
