#include "server/planning/submit.h"

#include "server/planning/amendment.h"
#include "server/sitings/neighbours.h"

#include <string.h>

static bool use_fit(Submission *submission, const PlanSettings *request, Error *error) {
    const json_t *job = submission_use_job(submission, request->fit, "fit", "/fit", error);
    if (job == NULL) {
        return false;
    }
    const char *region = json_string_value(json_object_get(job, "region"));
    if (region != NULL && strcmp(region, request->region) != 0) {
        return FAIL_AT_FIELD(error, "/fit",
                             "That fit is of %s, not of %s. To borrow its rates, copy them into "
                             "\"parameters\".",
                             region, request->region);
    }
    return true;
}

json_t *planning_submit(Submission *submission, const SettingGroup *extra, Arena *arena,
                        Scenario *draft, Error *error) {
    PlanSettings settings;
    PlanInputs inputs;
    if (!submission_inherit_amended(submission, error) ||
        !plan_request_decode(submission->fields, extra, arena, &settings, error)) {
        return NULL;
    }
    if (settings.region == NULL) {
        error_add_field(error, "/region", "\"region\" is required.");
        return NULL;
    }
    if (!submission_use_region(submission, settings.region, "/region", error) ||
        !submission_use_neighbours(submission, settings.region, error) ||
        (settings.fit != NULL && !use_fit(submission, &settings, error)) ||
        !plan_inputs_read(&settings, false, submission->snapshot, &draft->arena, &inputs, error)) {
        return NULL;
    }
    inputs.draft = true;
    bool ready = scenario_build(&settings, &inputs, NULL, draft, error);
    return ready ? plan_request_echo(&draft->settings, extra) : NULL;
}

json_t *planning_submit_for_regions(Submission *submission, const SettingGroup *extra, Arena *arena,
                                    Error *error) {
    PlanSettings request;
    if (!plan_request_decode(submission->fields, extra, arena, &request, error)) {
        return NULL;
    }
    if (request.region != NULL) {
        error_add_field(error, "/region", "This job takes \"regions\", a list, not \"region\".");
    }
    if (request.fit != NULL) {
        error_add_field(error, "/fit",
                        "A \"fit\" is of one region. Leave it out, and each region is fitted.");
    }
    if (request.amends != NULL) {
        error_add_field(error, "/amends",
                        "An amendment is of one region's plan. Leave \"amends\" out.");
    }
    if (error_is_set(error)) {
        return NULL;
    }
    json_t *echo = plan_request_echo(&request, extra);
    json_object_del(echo, "region");
    return echo;
}
