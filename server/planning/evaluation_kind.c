#include "server/planning/kinds.h"

#include "formats/planning/plan_file.h"
#include "formats/planning/result.h"
#include "plan/paper/own_plan.h"
#include "plan/paper/result.h"
#include "server/planning/submit.h"

#include <string.h>

static const char *const OWN_FIELDS[] = {"counties", NULL};

/* The members of a result's county that a user's own plan does not decide. */
static const char *const DERIVED_COUNTY_FIELDS[] = {
    "county",
    "existing_facilities",
    "total_budget",
    "patients",
    "budget_share",
    "need_share",
    "population",
    "svi",
    "prescribing_rate",
    "served",
    "miles_to_facility",
    "floor",
    "ceiling",
    "binding",
    "one_more_facility",
    "one_fewer_facility",
    "reason",
    NULL,
};

/* Lets a result's rows be posted back as they are. */
static void drop_derived_fields(json_t *fields) {
    json_t *rows = json_deep_copy(json_object_get(fields, "counties"));
    for (size_t r = 0; r < json_array_size(rows); r++) {
        for (const char *const *name = DERIVED_COUNTY_FIELDS; *name != NULL; name++) {
            json_object_del(json_array_get(rows, r), *name);
        }
    }
    if (rows != NULL) {
        json_object_set_new(fields, "counties", rows);
    }
}

static json_t *read_file(const Body *body, Error *error) {
    return plan_file_read(body->bytes, body->size, error);
}

/* Each county's facilities in a result, or SETTING_UNSET. */
static const int *totals_in(const json_t *result, Scenario *draft) {
    int *totals = ARENA_NEW(&draft->arena, int, draft->county_count);
    for (size_t i = 0; i < draft->county_count; i++) {
        const json_t *row = json_array_get(json_object_get(result, "counties"), i);
        const char *fips = json_string_value(json_object_get(row, "fips"));
        bool is_same = fips != NULL && strcmp(fips, draft->counties[i].fips) == 0;
        totals[i] = is_same ? (int)json_number_value(json_object_get(row, "total_facilities"))
                            : SETTING_UNSET;
    }
    return totals;
}

static bool keep_edits(Submission *submission, OwnPlan *own, Scenario *draft, Error *error) {
    json_t *base = submission_base_result(submission, error);
    bool inherited = json_object_get(submission->sent, "counties") == NULL;
    bool kept =
        base != NULL && own_plan_keep_edits(own, draft, totals_in(base, draft), inherited, error);
    json_decref(base);
    return kept;
}

static bool fits_the_region(const OwnPlan *own, Scenario *draft, Error *error) {
    Plan plan = plan_new(&draft->paper);
    bool fits = own_plan_lay_out(own, draft, &plan, error);
    plan_free(&plan);
    return fits;
}

static json_t *decode_evaluation(Submission *submission, Error *error) {
    Scenario draft = {0};
    OwnPlan own;
    SettingGroup own_group = {OWN_PLAN_FIELDS, &own};
    drop_derived_fields(submission->fields);
    json_t *request = planning_submit(submission, &own_group, &draft.arena, &draft, error);
    if (request != NULL && keep_edits(submission, &own, &draft, error) &&
        fits_the_region(&own, &draft, error)) {
        settings_echo(OWN_PLAN_FIELDS, &own, request);
    } else {
        json_decref(request);
        request = NULL;
    }
    scenario_free(&draft);
    return request;
}

static bool read_own_plan(const json_t *request, Scenario *scenario, Plan *plan, Error *error) {
    OwnPlan own;
    SettingGroup group = {OWN_PLAN_FIELDS, &own};
    json_t *fields = settings_pick(OWN_PLAN_FIELDS, request);
    bool decoded = settings_decode(fields, &group, 1, &scenario->arena, error);
    json_decref(fields);
    return decoded && own_plan_lay_out(&own, scenario, plan, error);
}

static bool evaluate(const Task *task, Scenario *scenario, PlanResult *result, Error *error) {
    Plan plan = plan_new(&scenario->paper);
    if (!read_own_plan(task->request, scenario, &plan, error)) {
        plan_free(&plan);
        return false;
    }
    return paper_evaluate(scenario, plan, task->monitor, result, error);
}

static json_t *run_evaluation(const Task *task, Error *error) {
    Scenario scenario = {0};
    PlanResult result = {0};
    bool scored =
        scenario_of_request(task->request, NULL, task->snapshot, task->monitor, &scenario, error) &&
        evaluate(task, &scenario, &result, error);
    json_t *written = scored ? plan_result_to_json(&result, RESULT_ALL) : NULL;
    plan_result_free(&result);
    scenario_free(&scenario);
    return written;
}

const JobKind EVALUATION_KIND = {
    .name = "evaluation",
    .collection = "evaluations",
    .own_fields = OWN_FIELDS,
    .read_file = read_file,
    .decode = decode_evaluation,
    .run_task = run_evaluation,
};
