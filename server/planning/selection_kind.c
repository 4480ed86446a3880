/* The job that chooses among applications. */
#include "server/planning/planning.h"

#include "formats/selection/selection.h"

/* Its scenario is that of a plan with the same budget. */
static json_t *submit_plan(Planning *planning, Submission *submission, Error *error) {
    json_t *fields = submission->fields;
    submission->fields = selection_plan_fields(fields);
    json_t *plan = planning_submit(planning, submission, NULL, error);
    json_decref(submission->fields);
    submission->fields = fields;
    return plan;
}

static json_t *decode(Submission *submission, Error *error) {
    json_t *fields = submission->fields;
    Planning planning = {0};
    SelectionSettings settings;
    Competition competition;
    selection_drop_unused(fields, submission->sent);
    selection_drop_unused(submission->specified, submission->sent);
    json_t *plan = selection_decode(fields, &settings, &planning.arena, error)
                       ? submit_plan(&planning, submission, error)
                       : NULL;
    /* The region is known now, so counties can go by their codes. */
    bool is_open =
        plan != NULL &&
        counties_to_codes(fields, "applications", planning.scenario->region, error) &&
        counties_to_codes(fields, "limits", planning.scenario->region, error) &&
        selection_decode(fields, &settings, &planning.arena, error) &&
        competition_open((LivesScenario *)planning.scenario, &settings, &competition, error);
    json_t *request = is_open ? selection_echo(plan, &competition.settings) : NULL;
    json_decref(plan);
    planning_free(&planning);
    return request;
}

static json_t *run(const Task *task, Error *error) {
    Planning planning = {0};
    SelectionSettings settings;
    Competition competition;
    Awards awards;
    json_t *plan = selection_plan_fields(task->request);
    bool is_judged =
        selection_decode(task->request, &settings, &planning.arena, error) &&
        planning_read(&planning, plan, error) &&
        planning_build(&planning, task->snapshot, false, task->monitor, error) &&
        competition_open((LivesScenario *)planning.scenario, &settings, &competition, error) &&
        competition_judge(&competition, task->monitor, &awards, error);
    json_t *result = is_judged ? selection_to_json(&competition, &awards) : NULL;
    json_decref(plan);
    planning_free(&planning);
    return result;
}

const JobKind SELECTION_KIND = {
    .name = SELECTION_KIND_NAME,
    .collection = "selections",
    .own_fields = (const char *const[]){"applications", "limits", "rank_by", "min_score", "keep",
                                        "exclude", NULL},
    .sheets = (const SheetForm *const[]){&APPLICATIONS_SHEET, NULL},
    .decode = decode,
    .run_task = run,
};
