#include "server/planning/kinds.h"

#include "server/planning/own_plan.h"
#include "server/planning/plan_file.h"
#include "server/planning/result_parts.h"
#include "server/planning/submit.h"

static const char *const OWN_FIELDS[] = {"counties", NULL};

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

static bool keep_edits(Submission *submission, OwnPlan *own, const Scenario *draft, Error *error) {
    json_t *base = submission_base_result(submission, error);
    bool inherited = json_object_get(submission->sent, "counties") == NULL;
    bool kept = base != NULL && own_plan_keep_edits(own, draft, base, inherited, error);
    json_decref(base);
    return kept;
}

static bool fits_the_region(const OwnPlan *own, Scenario *draft, Error *error) {
    Plan plan = plan_new(&draft->problem);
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

static json_t *evaluate(const Scenario *scenario, const Plan *plan, const Monitor *monitor,
                        Error *error) {
    Evaluation evaluation = plan_evaluate(&scenario->problem, plan);
    json_t *result = result_of_evaluation(scenario, plan, &evaluation, RESULT_ALL);
    if (!result_add_interval(result, scenario, &evaluation, monitor, error)) {
        json_decref(result);
        result = NULL;
    }
    evaluation_free(&evaluation);
    return result;
}

static json_t *run_evaluation(const Task *task, Error *error) {
    Scenario scenario = {0};
    json_t *result = NULL;
    if (scenario_build(task->request, NULL, task->snapshot, task->monitor, &scenario, error)) {
        Plan plan = plan_new(&scenario.problem);
        if (read_own_plan(task->request, &scenario, &plan, error)) {
            result = evaluate(&scenario, &plan, task->monitor, error);
        }
        plan_free(&plan);
    }
    scenario_free(&scenario);
    return result;
}

const JobKind EVALUATION_KIND = {
    .name = "evaluation",
    .collection = "evaluations",
    .own_fields = OWN_FIELDS,
    .read_file = plan_file_read,
    .decode = decode_evaluation,
    .run_task = run_evaluation,
};
