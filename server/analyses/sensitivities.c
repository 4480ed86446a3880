/* The job that changes one assumption at a time under a solve: first with its plan held fixed, then
 * solved again. */
#include "server/analyses/analyses.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "server/planning/planning.h"

#include <string.h>

enum {
    MAX_ASSUMPTIONS = 40,
    MAX_CHANGES = 20,
    MIN_CHANGE_PCT = -100,
    MAX_CHANGE_PCT = 1000,
    HELD_PARTS = RESULT_WARNINGS | RESULT_INPUTS | RESULT_TRAJECTORIES,
};

typedef struct {
    const char *solve;
    const char *region;
    SettingList rates;       /* of assumptions' names */
    SettingList changes_pct; /* of doubles */
    bool resolve;
} SensitivityRequest;

static const double USUAL_CHANGES[] = {-80, -50, -20, 20, 50, 80};

static const Setting NAME = {.type = SETTING_TEXT};
static const Setting CHANGE = {
    .type = SETTING_NUMBER, .min = MIN_CHANGE_PCT, .max = MAX_CHANGE_PCT};

static const Setting SENSITIVITY_SETTINGS[] = {
    {SETTING(SensitivityRequest, solve), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(SensitivityRequest, region), SETTING_TEXT, SETTING_OPTIONAL},
    {SETTING(SensitivityRequest, rates), SETTING_LIST, .min = 1, .max = MAX_ASSUMPTIONS,
     .item = &NAME, .item_size = sizeof(const char *), .single_allowed = true},
    {SETTING(SensitivityRequest, changes_pct), SETTING_LIST, .min = 1, .max = MAX_CHANGES,
     .item = &CHANGE, .item_size = sizeof(double), .single_allowed = true},
    {SETTING(SensitivityRequest, resolve), SETTING_FLAG, .fallback = true},
    {0},
};

/* The fields of the solve that `unchanged` repeats, where it has them. */
static const char *const UNCHANGED_FIELDS[] = {
    "objective",   "baseline_objective",
    "terms",       "facilities_over_allowance",
    "equity_loss", "change_pct",
    "outcomes",    "parameters",
    "programmes",  "groups",
    "preset",      "measures",
};

/* Reads the solve's settings, and changes them. */
static bool vary(Planning *planning, const json_t *solve, Variation *variation, const char *pointer,
                 Error *error) {
    Rates rates;
    for (Rate rate = 0; rate < RATE_COUNT; rate++) {
        rates.of[rate] = number_at(member_at(solve, "result.parameters"), FLOWS[rate].name);
    }
    return planning_read(planning, member_at(solve, "request"), error) &&
           planning->model->vary(planning->settings, &rates, variation, pointer, &planning->arena,
                                 error);
}

static bool check_assumptions(SettingList *names, const json_t *solve, Arena *arena, Error *error) {
    if (!names->given) {
        const json_t *request = member_at(solve, "request");
        *names = plan_model_of(request)->usual_variations(request, arena);
    }
    for (size_t i = 0; i < names->count && !error_is_set(error); i++) {
        Planning planning = {0};
        const char *pointer =
            names->single ? "/rates" : arena_format(&planning.arena, "/rates/%zu", i);
        vary(&planning, solve, &(Variation){.name = ((const char **)names->items)[i]}, pointer,
             error);
        planning_free(&planning);
    }
    names->single = false;
    return !error_is_set(error);
}

static bool check_repeats(const json_t *request, const char *name, Arena *arena, Error *error) {
    const json_t *list = json_object_get(request, name);
    for (size_t i = 0; i < json_array_size(list); i++) {
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (json_equal(json_array_get(list, i), json_array_get(list, earlier))) {
                return FAIL_AT_FIELD(error, arena_format(arena, "/%s/%zu", name, i),
                                     "\"%s[%zu]\" repeats \"%s[%zu]\".", name, i, name, earlier);
            }
        }
    }
    return true;
}

static bool take_solve(Submission *submission, SensitivityRequest *request, Error *error) {
    const json_t *solve =
        submission_extend_job(submission, request->solve, SOLVE_KIND.name, "/solve", error);
    if (solve == NULL || !check_assumptions(&request->rates, solve, submission->arena, error)) {
        return false;
    }
    const char *region = text_at(solve, "region");
    if (request->region != NULL && strcmp(request->region, region) != 0) {
        return FAIL_AT_FIELD(error, "/region", "The solve is of the region %s, not %s.", region,
                             request->region);
    }
    request->region = region;
    if (!request->changes_pct.given) {
        request->changes_pct =
            (SettingList){(void *)USUAL_CHANGES, COUNT_OF(USUAL_CHANGES), .given = true};
    }
    request->changes_pct.single = false;

    size_t rows = request->resolve ? request->rates.count * request->changes_pct.count : 0;
    size_t counties = json_array_size(member_at(solve, "result.counties"));
    return check_result_size(rows * counties, member_at(solve, "request"), "/changes_pct", error);
}

static json_t *decode(Submission *submission, Error *error) {
    SensitivityRequest request;
    SettingGroup group = {SENSITIVITY_SETTINGS, &request};
    if (!settings_decode(submission->fields, &group, 1, submission->arena, error) ||
        !take_solve(submission, &request, error)) {
        return NULL;
    }
    json_t *echo = json_object();
    settings_echo(SENSITIVITY_SETTINGS, &request, echo);
    return kept_if(check_repeats(echo, "rates", submission->arena, error) &&
                       check_repeats(echo, "changes_pct", submission->arena, error),
                   echo);
}

static size_t split(const json_t *request) {
    return json_array_size(json_object_get(request, "rates")) *
           json_array_size(json_object_get(request, "changes_pct"));
}

static Variation variation_at(const json_t *request, size_t index) {
    const json_t *changes = json_object_get(request, "changes_pct");
    size_t per_name = json_array_size(changes);
    return (Variation){
        .name = json_string_value(json_array_get(member_at(request, "rates"), index / per_name)),
        .pct = json_number_value(json_array_get(changes, index % per_name)),
    };
}

/* The change may have taken a setting out of its range, which only decoding tests. */
static bool build_varied(Planning *planning, const Variation *variation, const Task *task,
                         Error *error) {
    planning->settings->interval.on = false;
    json_t *echo = plan_request_echo(planning->settings);
    bool built = plan_request_decode(echo, NULL, &planning->arena, error) != NULL &&
                 planning_build(planning, task->snapshot, true, task->monitor, error);
    json_decref(echo);
    if (built || error->kind != ERROR_INVALID) {
        return built;
    }
    const char *cause = arena_format(&planning->arena, "%s", error->detail);
    /* Its places are in the solve's request, where nothing is wrong. */
    error->place_count = 0;
    return FAIL(error, error->kind, error->code, "With \"%s\" changed by %+g%%: %s",
                variation->label, variation->pct, cause);
}

/* The new plan and how far it is from the held one, or {error}. */
static json_t *solve_again(const Planning *planning, const json_t *held, const json_t *solved,
                           const Monitor *monitor) {
    Error error = {0};
    json_t *resolved =
        planning->model->solve(planning->scenario, RESULT_IN_ANALYSIS, monitor, &error);
    if (resolved == NULL) {
        return json_pack("{so}", "error", problem_to_json(&error));
    }
    result_add_moves(resolved, solved);
    set_number(resolved, "objective_gain",
               number_at(held, "objective") - number_at(resolved, "objective"));
    return resolved;
}

static json_t *run_task(const Task *task, Error *error) {
    const json_t *solve = snapshot_job(task->snapshot, text_at(task->request, "solve"));
    const json_t *solved = member_at(solve, "result");
    Variation variation = variation_at(task->request, task->index);
    Planning planning = {.base = solved};
    json_t *row = NULL;
    if (vary(&planning, solve, &variation, "/rates", error) &&
        build_varied(&planning, &variation, task, error)) {
        row =
            planning.model->score_held(solved, planning.scenario, HELD_PARTS, task->monitor, error);
    }
    if (row != NULL) {
        bool resolves = json_is_true(json_object_get(task->request, "resolve"));
        json_object_set_new(row, "resolved",
                            resolves ? solve_again(&planning, row, solved, task->monitor)
                                     : json_null());
    }
    planning_free(&planning);
    return row;
}

static json_t *row_of(const Variation *variation, const TaskOutcome *outcome) {
    json_t *id = json_sprintf("%s:%s", variation->name, figure_exact(variation->pct).text);
    json_t *row = json_pack("{so ss sf}", "id", id, "rate", variation->name, "rate_change_pct",
                            variation->pct);
    set_number(row, "value", variation->value);
    json_object_set_new(with_outcome(row, outcome), "label", json_string(variation->label));
    return row;
}

static json_t *gather(const Gathering *gathering, Error *error) {
    json_t *rows = json_array();
    const json_t *solve = snapshot_job(gathering->snapshot, text_at(gathering->request, "solve"));
    for (size_t i = 0; i < gathering->count && !error_is_set(error); i++) {
        Planning planning = {0};
        Variation variation = variation_at(gathering->request, i);
        if (vary(&planning, solve, &variation, "/rates", error)) {
            json_array_append_new(rows, row_of(&variation, &gathering->outcomes[i]));
        }
        planning_free(&planning);
    }
    json_t *unchanged = json_object();
    for (size_t i = 0; i < COUNT_OF(UNCHANGED_FIELDS); i++) {
        const json_t *field = member_at(member_at(solve, "result"), UNCHANGED_FIELDS[i]);
        json_object_set_new(unchanged, UNCHANGED_FIELDS[i], json_deep_copy(field));
    }
    return kept_if(!error_is_set(error),
                   json_pack("{so so}", "unchanged", unchanged, "rows", rows));
}

json_t *sensitivity_case_request(const StoredJob *job, const json_t *row) {
    const json_t *solve = snapshot_job(job->snapshot, text_at(job->request, "solve"));
    Variation variation = {text_at(row, "rate"), .pct = number_at(row, "rate_change_pct")};
    Planning planning = {0};
    /* A solve that can no longer be run is shown as it was stored. */
    json_t *request = vary(&planning, solve, &variation, "/rates", &(Error){0})
                          ? plan_request_echo(planning.settings)
                          : json_deep_copy(member_at(solve, "request"));
    json_object_set(request, "rate", json_object_get(row, "rate"));
    json_object_set(request, "rate_change_pct", json_object_get(row, "rate_change_pct"));
    planning_free(&planning);
    return request;
}

const JobKind SENSITIVITY_KIND = {
    .name = "sensitivity",
    .collection = "sensitivities",
    .own_fields = (const char *const[]){"solve", "rates", "changes_pct", "resolve", NULL},
    .decode = decode,
    .split = split,
    .run_task = run_task,
    .gather = gather,
};
