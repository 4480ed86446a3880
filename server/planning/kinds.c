#include "server/planning/kinds.h"

#include "formats/json/text.h"
#include "formats/planning/own_plan.h"
#include "server/planning/planning.h"

bool handle_get_settings(Request *request, Reply *reply, Error *error) {
    if (!request_check_query(request, (const char *const[]){NULL}, error)) {
        return false;
    }
    reply_json(reply, plan_settings_catalogue());
    return true;
}

static json_t *decode_solve(Submission *submission, Error *error) {
    Planning planning = {0};
    json_t *request = planning_submit(&planning, submission, NULL, error);
    if (request != NULL && !planning.model->precheck(planning.scenario, error)) {
        json_decref(request);
        request = NULL;
    }
    planning_free(&planning);
    return request;
}

static json_t *run_solve(const Task *task, Error *error) {
    json_t *base = snapshot_result_of(task->snapshot, task->based_on);
    Planning planning = {.base = base};
    json_t *result = NULL;
    if (planning_open(&planning, task->request, task->snapshot, task->monitor, error)) {
        result = planning.model->solve(planning.scenario, RESULT_ALL, task->monitor, error);
    }
    json_decref(base);
    planning_free(&planning);
    return result;
}

const JobKind SOLVE_KIND = {
    .name = "solve",
    .collection = "solves",
    .sheets = (const SheetForm *const[]){&ACTUALS_SHEET, &COMMITMENTS_SHEET, NULL},
    .decode = decode_solve,
    .run_task = run_solve,
};

/* The plan of a `based_on` evaluation is inherited as that job settled it, not as it was sent. */
static bool inherit_counties(Submission *submission, Error *error) {
    if (json_object_get(submission->sent, "counties") != NULL ||
        json_object_get(submission->fields, "counties") == NULL) {
        return true;
    }
    json_t *request = json_from_stored(submission->base->request, error);
    json_object_set(submission->fields, "counties", json_object_get(request, "counties"));
    json_decref(request);
    return request != NULL;
}

static json_t *settle(Submission *submission, const Planning *planning, const json_t *counties,
                      Error *error) {
    bool was_sent = json_object_get(submission->sent, "counties") != NULL;
    json_t *base = was_sent ? submission_base_result(submission, error) : json_null();
    if (base == NULL) {
        return NULL;
    }
    json_t *settled = planning->model->settle_own_plan(counties, json_is_null(base) ? NULL : base,
                                                       planning->scenario, error);
    json_decref(base);
    return settled;
}

static json_t *decode_evaluation(Submission *submission, Error *error) {
    if (!inherit_counties(submission, error)) {
        return NULL;
    }
    json_t *counties = json_incref(json_object_get(submission->fields, "counties"));
    json_object_del(submission->fields, "counties");
    Planning planning = {0};
    json_t *request = planning_submit(&planning, submission, NULL, error);
    json_t *settled = request != NULL ? settle(submission, &planning, counties, error) : NULL;
    planning_free(&planning);
    json_decref(counties);
    if (settled == NULL) {
        json_decref(request);
        return NULL;
    }
    json_object_set_new(request, "counties", settled);
    return request;
}

static json_t *run_evaluation(const Task *task, Error *error) {
    Planning planning = {0};
    json_t *result = NULL;
    if (planning_open(&planning, task->request, task->snapshot, task->monitor, error)) {
        result = planning.model->score_own_plan(json_object_get(task->request, "counties"),
                                                planning.scenario, task->monitor, error);
    }
    planning_free(&planning);
    return result;
}

const JobKind EVALUATION_KIND = {
    .name = "evaluation",
    .collection = "evaluations",
    .own_fields = (const char *const[]){"counties", NULL},
    .sheets = (const SheetForm *const[]){&PLAN_SHEET, NULL},
    .decode = decode_evaluation,
    .run_task = run_evaluation,
};
