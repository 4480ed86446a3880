/* The job that fits and solves many regions, each as a task of its own. */
#include "server/analyses/analyses.h"

#include "db/regions.h"
#include "formats/analyses/analyses.h"
#include "formats/json/values.h"
#include "server/demo/demo.h"
#include "server/planning/planning.h"

#include <math.h>
#include <string.h>

typedef struct {
    SettingList regions; /* of ids */
} StudyRequest;

static const Setting REGION_ID = {.type = SETTING_TEXT};

static const Setting STUDY_SETTINGS[] = {
    {SETTING(StudyRequest, regions), SETTING_LIST, .min = 1, .max = JOB_MAX_TASKS,
     .words = (const char *const[]){"all", NULL}, .item = &REGION_ID,
     .item_size = sizeof(const char *)},
    {0},
};

static bool list_every_region(Db *db, SettingList *regions, Arena *arena, Error *error) {
    RegionRecords stored;
    if (!db_regions_list(db, arena, &stored, error)) {
        return false;
    }
    if (stored.count == 0) {
        return FAIL_AT_FIELD(error, "/regions",
                             "There is no region to study. Upload some to POST /v1/imports.");
    }
    if (stored.count > JOB_MAX_TASKS) {
        return FAIL_AT_FIELD(error, "/regions",
                             "There are %zu regions, and a study takes at most %d. List them in "
                             "\"regions\".",
                             stored.count, JOB_MAX_TASKS);
    }
    const char **ids = ARENA_NEW(arena, const char *, stored.count);
    for (size_t i = 0; i < stored.count; i++) {
        ids[i] = stored.items[i].id;
    }
    *regions = (SettingList){ids, stored.count, .given = true};
    return true;
}

static bool take_regions(Submission *submission, const SettingList *regions, const json_t *request,
                         Arena *arena, Error *error) {
    const char *const *ids = regions->items;
    Index taken = {0};
    size_t counties = 0;
    for (size_t i = 0; i < regions->count; i++) {
        const char *pointer = arena_format(arena, "/regions/%zu", i);
        size_t earlier;
        if (index_find(&taken, ids[i], &earlier)) {
            return FAIL_AT_FIELD(error, pointer, "The region %s is listed twice.", ids[i]);
        }
        index_put(&taken, arena, ids[i], i);
        if (!submission_use_region(submission, ids[i], pointer, error)) {
            return false;
        }
        const json_t *table = snapshot_table(submission->snapshot, ids[i], "counties");
        counties += json_array_size(json_object_get(table, "counties"));
        if (!check_result_size(counties, request, "/regions", error)) {
            return false;
        }
    }
    return true;
}

static json_t *decode(Submission *submission, Error *error) {
    Planning planning = {0};
    StudyRequest study;
    SettingGroup group = {STUDY_SETTINGS, &study};
    json_t *request = planning_submit_for_regions(&planning, submission, &group, error);
    bool taken = request != NULL &&
                 (study.regions.count > 0 ||
                  list_every_region(submission->db, &study.regions, &planning.arena, error)) &&
                 take_regions(submission, &study.regions, request, &planning.arena, error);
    if (taken) {
        settings_echo(STUDY_SETTINGS, &study, request);
    }
    planning_free(&planning);
    return kept_if(taken, request);
}

static size_t split(const json_t *request) {
    return json_array_size(json_object_get(request, "regions"));
}

static const char *region_at(const json_t *request, size_t index) {
    return json_string_value(json_array_get(json_object_get(request, "regions"), index));
}

static json_t *run_task(const Task *task, Error *error) {
    Planning planning = {0};
    json_t *row = NULL;
    if (planning_read(&planning, task->request, error)) {
        planning.settings->region = region_at(task->request, task->index);
        /* A study holds no neighbours' sites, and keeps to county centres. */
        bool built = planning_build(&planning, task->snapshot, false, task->monitor, error);
        row = built ? planning.model->solve(planning.scenario, RESULT_IN_ANALYSIS, task->monitor,
                                            error)
                    : NULL;
    }
    if (row != NULL) {
        const Fit *fit = planning.scenario->fit;
        set_number(row, "fit_loss", fit != NULL ? fit->loss : NAN);
        json_object_set_new(row, "request", plan_request_echo(planning.scenario->settings));
    }
    planning_free(&planning);
    return row;
}

static json_t *gather(const Gathering *gathering, Error *error) {
    (void)error;
    Arena arena = {0};
    Notes warnings = {0};
    const char *caveat = plan_model_of(gathering->request)->caveat;
    if (caveat != NULL) {
        notes_add(&warnings, "accounting_flatters", NULL, "%s", caveat);
    }
    StudiedRegion *counted = ARENA_NEW(&arena, StudiedRegion, gathering->count);
    size_t count = 0;
    json_t *rows = json_array();
    json_t *failed = json_array();
    for (size_t i = 0; i < gathering->count; i++) {
        const char *region = region_at(gathering->request, i);
        const TaskOutcome *outcome = &gathering->outcomes[i];
        json_t *row = json_pack("{ss ss ss?}", "id", region, "region", region, "census_region",
                                census_region_of(region));
        json_array_append_new(rows, with_outcome(row, outcome));
        if (outcome->result == NULL) {
            json_array_append_new(failed, json_string(region));
        } else if (gathering->count > 1 && strcmp(region, DEMO_REGION) == 0) {
            notes_add(&warnings, "demo_not_counted", NULL,
                      "The demo region is made up, so it is in no total, mean or median.");
        } else {
            counted[count++] = (StudiedRegion){region, stored_summary(outcome->result, &arena)};
        }
    }
    json_t *result =
        json_pack("{so so so so}", "rows", rows, "aggregates", aggregates_to_json(counted, count),
                  "failed", failed, "warnings", notes_to_json(&warnings));
    notes_free(&warnings);
    arena_free(&arena);
    return result;
}

const JobKind STUDY_KIND = {
    .name = "study",
    .collection = "studies",
    .own_fields = (const char *const[]){"regions", NULL},
    .decode = decode,
    .split = split,
    .run_task = run_task,
    .gather = gather,
};
