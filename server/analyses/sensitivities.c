/* The job that changes one assumption at a time under a solve: first with its plan held fixed, then
 * solved again. */
#include "server/analyses/analyses.h"

#include "base/memory.h"
#include "formats/analyses/stored_plan.h"
#include "formats/exports/dotted.h"
#include "formats/json/problem.h"
#include "formats/json/text.h"
#include "formats/planning/result_parts.h"
#include "plan/analyses/sensitivity.h"
#include "server/analyses/outcomes.h"
#include "server/planning/kinds.h"
#include "server/planning/scenario.h"

#include <string.h>

enum {
    MAX_ASSUMPTIONS = 30,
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

/* One row's case. */
typedef struct {
    const json_t *solve;
    PlanSettings settings; /* the solve's */
    const char *name;
    Change change;
} RowCase;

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
};

static bool check_assumptions(SettingList *names, const json_t *solve, Arena *arena, Error *error) {
    PlanSettings settings;
    if (!plan_request_read(json_object_get(solve, "request"), arena, &settings, error)) {
        return false;
    }
    *names = names->given ? *names : usual_assumptions(settings.preset);
    for (size_t i = 0; i < names->count; i++) {
        const char *pointer = names->single ? "/rates" : arena_format(arena, "/rates/%zu", i);
        assumption_find(((const char **)names->items)[i], &settings, pointer, arena,
                        &(Assumption){0}, error);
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
    if (check_repeats(echo, "rates", submission->arena, error) &&
        check_repeats(echo, "changes_pct", submission->arena, error)) {
        return echo;
    }
    json_decref(echo);
    return NULL;
}

static size_t split(const json_t *request) {
    return json_array_size(json_object_get(request, "rates")) *
           json_array_size(json_object_get(request, "changes_pct"));
}

static bool read_case(const json_t *request, Snapshot *snapshot, size_t index, Arena *arena,
                      RowCase *own, Error *error) {
    const json_t *changes = json_object_get(request, "changes_pct");
    size_t per_name = json_array_size(changes);
    own->solve = snapshot_job(snapshot, text_at(request, "solve"));
    own->name = json_string_value(json_array_get(member_at(request, "rates"), index / per_name));
    own->change.pct = json_number_value(json_array_get(changes, index % per_name));
    return plan_request_read(member_at(own->solve, "request"), arena, &own->settings, error) &&
           assumption_find(own->name, &own->settings, "/rates", arena, &own->change.assumption,
                           error);
}

/* The new plan and how far it is from the held one, or {error}. */
static json_t *solve_again(const PlanResult *held, const json_t *solved, const Monitor *monitor) {
    Error error = {0};
    json_t *resolved = outcome_of_solve(held->scenario, monitor, &error);
    if (resolved == NULL) {
        return json_pack("{so}", "error", problem_to_json(&error));
    }
    result_add_moves(resolved, solved);
    set_number(resolved, "objective_gain", held->objective - number_at(resolved, "objective"));
    return resolved;
}

static json_t *run_task(const Task *task, Error *error) {
    Scenario scenario = {0};
    PlanResult held = {0};
    RowCase own;
    PlanInputs inputs;
    json_t *row = NULL;
    if (read_case(task->request, task->snapshot, task->index, &scenario.arena, &own, error) &&
        plan_inputs_read(&own.settings, true, task->snapshot, &scenario.arena, &inputs, error) &&
        scenario_build_changed(&own.settings, &inputs, &own.change, task->monitor, &scenario,
                               error) &&
        stored_plan_evaluate(member_at(own.solve, "result"), &scenario, task->monitor, &held,
                             error)) {
        row = plan_result_to_json(&held, HELD_PARTS);
        json_object_set_new(row, "resolved",
                            json_is_true(json_object_get(task->request, "resolve"))
                                ? solve_again(&held, member_at(own.solve, "result"), task->monitor)
                                : json_null());
    }
    plan_result_free(&held);
    scenario_free(&scenario);
    return row;
}

/* Applies the change to the case's settings, and returns the new value. */
static double apply(RowCase *own, Arena *arena) {
    Rates rates;
    for (Rate rate = 0; rate < RATE_COUNT; rate++) {
        rates.of[rate] = number_at(member_at(own->solve, "result.parameters"), FLOWS[rate].name);
    }
    change_apply(&own->change, &own->settings, &rates, arena);
    return assumption_value(&own->change.assumption, &own->settings, &rates);
}

static json_t *row_of(RowCase *own, const TaskOutcome *outcome, Arena *arena) {
    json_t *id = json_sprintf("%s:%s", own->name, figure_exact(own->change.pct).text);
    json_t *row =
        json_pack("{so ss sf}", "id", id, "rate", own->name, "rate_change_pct", own->change.pct);
    set_number(row, "value", apply(own, arena));
    json_object_set_new(with_outcome(row, outcome), "label",
                        json_string(own->change.assumption.label));
    return row;
}

static json_t *gather(const Gathering *gathering, Error *error) {
    json_t *rows = json_array();
    RowCase own = {0};
    for (size_t i = 0; i < gathering->count && !error_is_set(error); i++) {
        Arena arena = {0};
        if (read_case(gathering->request, gathering->snapshot, i, &arena, &own, error)) {
            json_array_append_new(rows, row_of(&own, &gathering->outcomes[i], &arena));
        }
        arena_free(&arena);
    }
    if (error_is_set(error)) {
        json_decref(rows);
        return NULL;
    }
    json_t *unchanged = json_object();
    for (size_t i = 0; i < COUNT_OF(UNCHANGED_FIELDS); i++) {
        const json_t *field = member_at(member_at(own.solve, "result"), UNCHANGED_FIELDS[i]);
        json_object_set_new(unchanged, UNCHANGED_FIELDS[i], json_deep_copy(field));
    }
    return json_pack("{so so}", "unchanged", unchanged, "rows", rows);
}

json_t *sensitivity_case_request(const StoredJob *job, const json_t *row) {
    size_t index = 0;
    while (json_array_get(json_object_get(job->result, "rows"), index) != row) {
        index++;
    }
    Arena arena = {0};
    Error error = {0};
    RowCase own;
    json_t *request = NULL;
    if (read_case(job->request, job->snapshot, index, &arena, &own, &error)) {
        apply(&own, &arena);
        request = plan_request_echo(&own.settings, NULL);
        json_object_set(request, "rate", json_object_get(row, "rate"));
        json_object_set(request, "rate_change_pct", json_object_get(row, "rate_change_pct"));
    }
    arena_free(&arena);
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
