#include "server/planning/kinds.h"

#include "db/jobs.h"
#include "formats/json/text.h"
#include "formats/planning/own_plan.h"
#include "formats/planning/plan_file.h"
#include "formats/planning/result.h"
#include "server/planning/submit.h"

static const char *const OWN_FIELDS[] = {"counties", NULL};
static const SheetForm *const SHEETS[] = {&PLAN_SHEET, NULL};

/* The plan of a `based_on` evaluation is inherited as that job settled it, not as it was sent. */
static bool inherit_counties(Submission *submission, Error *error) {
    if (json_object_get(submission->sent, "counties") != NULL ||
        json_object_get(submission->fields, "counties") == NULL) {
        return true;
    }
    JobRecord base;
    if (!db_job_find(submission->db, submission->arena, submission->based_on, &base, error)) {
        return false;
    }
    json_t *request = json_from_stored(base.request, error);
    json_object_set(submission->fields, "counties", json_object_get(request, "counties"));
    json_decref(request);
    return request != NULL;
}

static bool settle(Submission *submission, OwnPlan *own, Scenario *draft, Error *error) {
    bool was_sent = json_object_get(submission->sent, "counties") != NULL;
    json_t *base = was_sent ? submission_base_result(submission, error) : json_null();
    bool settled = base != NULL &&
                   own_plan_settle(own, draft, exported_counties_from_json(base, draft), error);
    json_decref(base);
    return settled;
}

static json_t *decode_evaluation(Submission *submission, Error *error) {
    if (!inherit_counties(submission, error)) {
        return NULL;
    }
    Scenario draft = {0};
    OwnPlan own;
    SettingGroup own_group = {OWN_PLAN_FIELDS, &own};
    own_plan_drop_derived(submission->fields);
    json_t *request = planning_submit(submission, &own_group, &draft.arena, &draft, error);
    if (request != NULL && settle(submission, &own, &draft, error)) {
        settings_echo_under(draft.settings.preset, OWN_PLAN_FIELDS, &own, request);
    } else {
        json_decref(request);
        request = NULL;
    }
    scenario_free(&draft);
    return request;
}

static json_t *run_evaluation(const Task *task, Error *error) {
    Scenario scenario = {0};
    PlanResult result = {0};
    OwnPlan own;
    bool scored =
        scenario_of_request(task->request, NULL, task->snapshot, task->monitor, &scenario, error) &&
        own_plan_from_json(task->request, &scenario, &own, error) &&
        own_plan_score(&own, &scenario, task->monitor, &result, error);
    json_t *written = scored ? plan_result_to_json(&result, RESULT_ALL) : NULL;
    plan_result_free(&result);
    scenario_free(&scenario);
    return written;
}

const JobKind EVALUATION_KIND = {
    .name = "evaluation",
    .collection = "evaluations",
    .own_fields = OWN_FIELDS,
    .sheets = SHEETS,
    .decode = decode_evaluation,
    .run_task = run_evaluation,
};
