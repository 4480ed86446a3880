#include "server/sitings/kind.h"

#include "base/memory.h"
#include "formats/settings/settings.h"
#include "formats/siting/request.h"
#include "formats/siting/result.h"
#include "region/table.h"
#include "server/regions/store.h"
#include "server/sitings/neighbours.h"

static bool has(const json_t *object, const char *name) {
    const json_t *value = json_object_get(object, name);
    return value != NULL && !json_is_null(value);
}

/* A way of saying how many sites takes the place of the way that the `based_on` job had. */
static void drop_overruled(json_t *fields, const json_t *sent) {
    static const char *const WAYS[] = {"sites", "target_share", "plan"};
    bool names_a_way = false;
    for (size_t w = 0; w < COUNT_OF(WAYS); w++) {
        names_a_way = names_a_way || has(sent, WAYS[w]);
    }
    for (size_t w = 0; names_a_way && w < COUNT_OF(WAYS); w++) {
        if (!has(sent, WAYS[w])) {
            json_object_del(fields, WAYS[w]);
        }
    }
    if (!has(fields, "plan") && !has(sent, "programme")) {
        json_object_del(fields, "programme");
    }
    if (!has(fields, "sites") && !has(fields, "target_share") && !has(sent, "curve")) {
        json_object_del(fields, "curve");
    }
}

/* A job of another kind passes on only what a siting has too. */
static json_t *own_fields_of(const Submission *submission) {
    json_t *fields = settings_pick(SITING_SETTINGS, submission->fields);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach(submission->fields, name, value) {
        if (has(submission->sent, name)) {
            json_object_set(fields, name, value);
        }
    }
    drop_overruled(fields, submission->sent);
    return fields;
}

static bool decode(const json_t *fields, Arena *arena, SitingSettings *settings, Error *error) {
    return settings_decode(fields, &(SettingGroup){SITING_SETTINGS, settings}, 1, arena, error);
}

static bool take_inputs(Submission *submission, Arena *arena, SitingSettings *settings,
                        SitingInputs *inputs, Error *error) {
    if (settings->plan != NULL) {
        const json_t *solve =
            submission_use_job(submission, settings->plan, "solve", "/plan", error);
        if (solve == NULL || !siting_read_plan(solve, arena, settings, inputs, error)) {
            return false;
        }
    }
    return siting_settings_settle(settings, error) &&
           submission_use_region(submission, settings->region, "/region", error) &&
           submission_use_neighbours(submission, settings->region, error);
}

/* Other writers wait meanwhile, so the neighbours' sites, which cannot make a request wrong, are
 * left unread. So are the tracts for today's access alone: reading them is most of that job. */
static bool check_against_region(Snapshot *snapshot, const SitingSettings *settings,
                                 SitingInputs *inputs, SitingStudy *study, Error *error) {
    const Region *outline = region_read_snapshot(snapshot, settings->region, 0, &study->arena);
    if (region_has(outline, TABLE_TRACTS) && siting_settings_only_measure(settings)) {
        return true;
    }
    inputs->region = region_read_snapshot(snapshot, settings->region, SITING_TABLES, &study->arena);
    return siting_study_build(settings, inputs, study, error);
}

static json_t *decode_siting(Submission *submission, Error *error) {
    SitingStudy study = {0};
    SitingSettings settings;
    SitingInputs inputs = {0};
    json_t *fields = own_fields_of(submission);
    bool is_sound = decode(fields, &study.arena, &settings, error) &&
                    take_inputs(submission, &study.arena, &settings, &inputs, error) &&
                    check_against_region(submission->snapshot, &settings, &inputs, &study, error);
    json_t *echo = is_sound ? json_object() : NULL;
    if (is_sound) {
        settings_echo(SITING_SETTINGS, &settings, echo);
    }
    json_decref(fields);
    siting_study_free(&study);
    return echo;
}

bool study_of_request(const json_t *request, Snapshot *snapshot, SitingStudy *study, Error *error) {
    SitingSettings settings;
    SitingInputs inputs = {0};
    if (!decode(request, &study->arena, &settings, error)) {
        return false;
    }
    if (settings.plan != NULL) {
        const json_t *solve = snapshot_job(snapshot, settings.plan);
        if (solve == NULL) {
            return FAIL(error, ERROR_STORAGE, "storage_failed",
                        "The siting's plan cannot be read.");
        }
        if (!siting_read_plan(solve, &study->arena, &settings, &inputs, error)) {
            return false;
        }
    }
    siting_inputs_within(snapshot, settings.region, 2 * settings.miles, &study->arena, &inputs);
    return siting_study_build(&settings, &inputs, study, error);
}

static json_t *run_siting(const Task *task, Error *error) {
    SitingStudy study = {0};
    SitingResult result = {0};
    bool has_run = study_of_request(task->request, task->snapshot, &study, error) &&
                   siting_run(&study, task->monitor, &result, error);
    json_t *written = has_run ? siting_result_to_json(&result) : NULL;
    siting_result_free(&result);
    siting_study_free(&study);
    return written;
}

static const char *const OWN_FIELDS[] = {
    "sites",   "target_share", "plan",   "programme",  "kinds",
    "miles",   "objective",    "weight", "candidates", "keep",
    "exclude", "curve",        "gap",    "time_limit", NULL,
};

const JobKind SITING_KIND = {
    .name = "siting",
    .collection = "sitings",
    .own_fields = OWN_FIELDS,
    .decode = decode_siting,
    .run_task = run_siting,
};
