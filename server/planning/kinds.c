#include "server/planning/planning.h"

#include "formats/json/text.h"
#include "formats/planning/own_plan.h"

bool handle_get_settings(Request *request, Reply *reply, Error *error) {
    (void)request, (void)error;
    return reply_json(reply, plan_settings_catalogue());
}

static json_t *decode_solve(Submission *submission, Error *error) {
    Planning planning = {0};
    json_t *request = planning_submit(&planning, submission, NULL, error);
    bool is_possible = request != NULL && planning.model->precheck(planning.scenario, error);
    planning_free(&planning);
    return kept_if(is_possible, request);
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
    OwnPlan own;
    bool settled = own_plan_from_json(counties, planning->scenario, &own, error) &&
                   planning->model->settle_own_plan(&own, json_is_null(base) ? NULL : base,
                                                    planning->scenario, error);
    json_decref(base);
    return settled ? own_plan_to_json(&own) : NULL;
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
    json_object_set_new(request, "counties", settled);
    return kept_if(settled != NULL, request);
}

static json_t *run_evaluation(const Task *task, Error *error) {
    Planning planning = {0};
    json_t *result = NULL;
    OwnPlan own;
    if (planning_open(&planning, task->request, task->snapshot, task->monitor, error) &&
        own_plan_from_json(json_object_get(task->request, "counties"), planning.scenario, &own,
                           error)) {
        result = planning.model->score_own_plan(&own, planning.scenario, task->monitor, error);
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
