/* The job that fits and solves many regions, each as a task of its own. */
#include "server/analyses/analyses.h"

#include "db/regions.h"
#include "formats/exports/dotted.h"
#include "formats/json/values.h"
#include "region/places/places.h"
#include "server/analyses/aggregates.h"
#include "server/analyses/rows.h"
#include "server/planning/submit.h"

#include <math.h>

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

static bool take_regions(Submission *submission, const SettingList *regions, size_t periods,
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
        if (!rows_check_size(counties, periods, "/regions", error)) {
            return false;
        }
    }
    return true;
}

static json_t *decode(Submission *submission, Error *error) {
    Arena arena = {0};
    StudyRequest study;
    SettingGroup group = {STUDY_SETTINGS, &study};
    json_t *request = planning_submit_for_regions(submission, &group, &arena, error);
    bool taken = request != NULL &&
                 (study.regions.count > 0 ||
                  list_every_region(submission->db, &study.regions, &arena, error)) &&
                 take_regions(submission, &study.regions, (size_t)number_at(request, "periods") + 1,
                              &arena, error);
    if (taken) {
        settings_echo(STUDY_SETTINGS, &study, request);
    } else {
        json_decref(request);
        request = NULL;
    }
    arena_free(&arena);
    return request;
}

static size_t split(const json_t *request) {
    return json_array_size(json_object_get(request, "regions"));
}

static const char *region_at(const json_t *request, size_t index) {
    return json_string_value(json_array_get(json_object_get(request, "regions"), index));
}

static json_t *run_task(const Task *task, Error *error) {
    const char *region = region_at(task->request, task->index);
    Scenario scenario = {0};
    json_t *row = NULL;
    if (scenario_of_request(task->request, region, task->snapshot, task->monitor, &scenario,
                            error)) {
        row = row_of_solve(&scenario, task->monitor, error);
    }
    if (row != NULL) {
        json_object_set_new(row, "fit_loss",
                            number_to_json(scenario.fit ? scenario.fit->loss : NAN));
        json_object_set_new(row, "request", plan_request_echo(&scenario.settings, NULL));
    }
    scenario_free(&scenario);
    return row;
}

static json_t *name_case(const json_t *request, size_t index) {
    const char *region = region_at(request, index);
    const UsState *state = us_state_by_postal(region);
    return json_pack("{s:s, s:s, s:s?}", "id", region, "region", region, "census_region",
                     state == NULL ? NULL : state->census_region);
}

static json_t *gather(const Gathering *gathering, Error *error) {
    (void)error;
    json_t *rows = rows_gather(gathering, name_case);
    json_t *failed = json_array();
    for (size_t i = 0; i < gathering->count; i++) {
        if (gathering->outcomes[i].result == NULL) {
            json_array_append_new(failed, json_string(region_at(gathering->request, i)));
        }
    }
    return json_pack("{s:o, s:o, s:o}", "rows", rows, "aggregates", aggregates_of(rows), "failed",
                     failed);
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
