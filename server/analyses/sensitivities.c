/* The job that changes one rate at a time under a solve: first with its plan held fixed, then
 * solved again. */
#include "server/analyses/analyses.h"

#include "base/memory.h"
#include "base/text.h"
#include "formats/exports/dotted.h"
#include "formats/json/problem.h"
#include "formats/json/text.h"
#include "formats/json/values.h"
#include "plan/paper/result.h"
#include "server/analyses/rows.h"
#include "server/analyses/stored_plan.h"
#include "server/planning/kinds.h"
#include "server/planning/scenario.h"

#include <string.h>

enum {
    MAX_CHANGES = 20,
    PERCENT = 100,
    MAX_CHANGE_PCT = 1000,
    HELD_PARTS = RESULT_WARNINGS | RESULT_INPUTS | RESULT_TRAJECTORIES,
};

typedef struct {
    const char *solve;
    const char *region;
    SettingList rates;       /* of Rate */
    SettingList changes_pct; /* of doubles */
    bool resolve;
} SensitivityRequest;

/* One row's case. */
typedef struct {
    Rate rate;
    double change_pct;
} Change;

static const Rate PAPER_RATES[] = {RATE_EPSILON, RATE_MU, RATE_ZETA};
static const double PAPER_CHANGES[] = {-80, -50, -20, 20, 50, 80};

static const char *const RATE_WORDS[RATE_COUNT + 1] = {
    [RATE_PHI] = "phi",     [RATE_EPSILON] = "epsilon", [RATE_BETA] = "beta",
    [RATE_ZETA] = "zeta",   [RATE_MU] = "mu",           [RATE_ALPHA] = "alpha",
    [RATE_GAMMA] = "gamma", [RATE_DELTA] = "delta",     [RATE_SIGMA] = "sigma",
};

static const Setting RATE = {.type = SETTING_CHOICE, .words = RATE_WORDS};
static const Setting CHANGE = {.type = SETTING_NUMBER, .min = -PERCENT, .max = MAX_CHANGE_PCT};

static const Setting SENSITIVITY_SETTINGS[] = {
    {SETTING(SensitivityRequest, solve), SETTING_TEXT, SETTING_REQUIRED},
    {SETTING(SensitivityRequest, region), SETTING_TEXT, SETTING_OPTIONAL},
    {SETTING(SensitivityRequest, rates), SETTING_LIST, .min = 1, .max = RATE_COUNT, .item = &RATE,
     .item_size = sizeof(Rate), .single_allowed = true},
    {SETTING(SensitivityRequest, changes_pct), SETTING_LIST, .min = 1, .max = MAX_CHANGES,
     .item = &CHANGE, .item_size = sizeof(double), .single_allowed = true},
    {SETTING(SensitivityRequest, resolve), SETTING_FLAG, .fallback = true},
    {0},
};

/* The fields of the solve that `unchanged` repeats. */
static const char *const UNCHANGED_FIELDS[] = {
    "objective",   "baseline_objective", "terms",    "facilities_over_allowance",
    "equity_loss", "change_pct",         "outcomes", "parameters",
};

static bool settle_list(SettingList *list, const void *defaults, size_t count, size_t size,
                        const char *name, Arena *arena, Error *error) {
    list->single = false;
    if (!list->given) {
        *list = (SettingList){arena_copy(arena, defaults, count, size), count, .given = true};
    }
    const char *items = list->items;
    for (size_t i = 0; i < list->count; i++) {
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (memcmp(items + i * size, items + earlier * size, size) == 0) {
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
    if (solve == NULL) {
        return false;
    }
    const char *region = text_at(solve, "region");
    if (request->region != NULL && strcmp(request->region, region) != 0) {
        return FAIL_AT_FIELD(error, "/region", "The solve is of the region %s, not %s.", region,
                             request->region);
    }
    request->region = region;

    size_t rows = request->resolve ? request->rates.count * request->changes_pct.count : 0;
    size_t counties = json_array_size(member_at(solve, "result.counties"));
    size_t periods = json_array_size(member_at(solve, "result.trajectory"));
    return rows_check_size(rows * counties, periods, "/changes_pct", error);
}

static json_t *decode(Submission *submission, Error *error) {
    Arena arena = {0};
    SensitivityRequest request;
    SettingGroup group = {SENSITIVITY_SETTINGS, &request};
    json_t *echo = NULL;
    if (settings_decode(submission->fields, &group, 1, &arena, error) &&
        settle_list(&request.rates, PAPER_RATES, COUNT_OF(PAPER_RATES), sizeof(Rate), "rates",
                    &arena, error) &&
        settle_list(&request.changes_pct, PAPER_CHANGES, COUNT_OF(PAPER_CHANGES), sizeof(double),
                    "changes_pct", &arena, error) &&
        take_solve(submission, &request, error)) {
        echo = json_object();
        settings_echo(SENSITIVITY_SETTINGS, &request, echo);
    }
    arena_free(&arena);
    return echo;
}

static size_t split(const json_t *request) {
    return json_array_size(json_object_get(request, "rates")) *
           json_array_size(json_object_get(request, "changes_pct"));
}

static Change change_at(const json_t *request, size_t index) {
    const json_t *changes = json_object_get(request, "changes_pct");
    size_t per_rate = json_array_size(changes);
    const char *name =
        json_string_value(json_array_get(json_object_get(request, "rates"), index / per_rate));
    Change change = {.change_pct = json_number_value(json_array_get(changes, index % per_rate))};
    while (change.rate + 1 < RATE_COUNT && strcmp(RATE_WORDS[change.rate], name) != 0) {
        change.rate++;
    }
    return change;
}

static double changed_by(double value, Change change) {
    return value * (1 + change.change_pct / PERCENT);
}

static bool apply_change(Scenario *scenario, Change change, Error *error) {
    double *rate = &scenario->paper.rates.of[change.rate];
    *rate = changed_by(*rate, change);
    scenario->rates = scenario->paper.rates;
    scenario->status_quo.of[change.rate] = changed_by(scenario->status_quo.of[change.rate], change);
    scenario->settings.interval.on = false;
    if (problem_validate(&scenario->paper, error)) {
        return true;
    }
    char cause[ERROR_DETAIL_SIZE];
    text_format(cause, sizeof cause, "%s", error->detail);
    /* Its places are in the solve's request, not in this one. */
    error->place_count = 0;
    return FAIL(error, error->kind, error->code, "With %s changed by %+g%%, to %.4g: %s",
                RATE_WORDS[change.rate], change.change_pct, *rate, cause);
}

/* The new plan and how far it is from `held`, or {error}. */
static json_t *solve_again(const Scenario *scenario, const Plan *held, double held_objective,
                           const Monitor *monitor) {
    Error error = {0};
    json_t *resolved = row_of_solve(scenario, monitor, &error);
    if (resolved == NULL) {
        return json_pack("{s:o}", "error", problem_to_json(&error));
    }
    stored_plan_add_moves(resolved, &scenario->paper, held);
    double gain = held_objective - number_at(resolved, "objective");
    json_object_set_new(resolved, "objective_gain", number_to_json(gain));
    return resolved;
}

static json_t *make_row(const Task *task, const Scenario *scenario, const json_t *solve) {
    Plan plan = stored_plan_read(json_object_get(solve, "result"), &scenario->paper);
    PlanResult held = {0};
    Error none = {0};
    paper_evaluate(scenario, plan, task->monitor, &held, &none);
    json_t *row = plan_result_to_json(&held, HELD_PARTS);
    json_t *resolved = json_is_true(json_object_get(task->request, "resolve"))
                           ? solve_again(scenario, &plan, held.objective, task->monitor)
                           : json_null();
    json_object_set_new(row, "resolved", resolved);
    plan_result_free(&held);
    return row;
}

static json_t *run_task(const Task *task, Error *error) {
    const json_t *solve = snapshot_job(task->snapshot, text_at(task->request, "solve"));
    Scenario scenario = {0};
    json_t *row = NULL;
    if (scenario_of_request(json_object_get(solve, "request"), NULL, task->snapshot, task->monitor,
                            &scenario, error) &&
        apply_change(&scenario, change_at(task->request, task->index), error)) {
        row = make_row(task, &scenario, solve);
    }
    scenario_free(&scenario);
    return row;
}

static json_t *name_case(const json_t *request, size_t index) {
    Change change = change_at(request, index);
    const char *rate = RATE_WORDS[change.rate];
    json_t *id = json_sprintf("%s:%s", rate, figure_exact(change.change_pct).text);
    return json_pack("{s:o, s:s, s:f, s:n}", "id", id, "rate", rate, "rate_change_pct",
                     change.change_pct, "value");
}

static json_t *gather(const Gathering *gathering, Error *error) {
    (void)error;
    const json_t *solve = snapshot_job(gathering->snapshot, text_at(gathering->request, "solve"));
    json_t *unchanged = json_object();
    for (size_t i = 0; i < COUNT_OF(UNCHANGED_FIELDS); i++) {
        const json_t *field = json_object_get(member_at(solve, "result"), UNCHANGED_FIELDS[i]);
        json_object_set_new(unchanged, UNCHANGED_FIELDS[i], json_deep_copy(field));
    }

    json_t *rows = rows_gather(gathering, name_case);
    for (size_t i = 0; i < gathering->count; i++) {
        Change change = change_at(gathering->request, i);
        double rate = number_at(member_at(unchanged, "parameters"), RATE_WORDS[change.rate]);
        json_object_set_new(json_array_get(rows, i), "value",
                            number_to_json(changed_by(rate, change)));
    }
    return json_pack("{s:o, s:o}", "unchanged", unchanged, "rows", rows);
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
