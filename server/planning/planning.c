#include "server/planning/planning.h"

#include "db/adoptions.h"
#include "formats/exports/dotted.h"
#include "formats/fits/fits.h"
#include "formats/json/text.h"
#include "region/table.h"
#include "server/regions/store.h"
#include "server/sitings/neighbours.h"

#include <string.h>

static const json_t *take_job(void *submission, const char *id, const char *kind,
                              const char *pointer, Error *error) {
    return submission_use_job(submission, id, kind, pointer, error);
}

static const json_t *find_taken_job(void *snapshot, const char *id, const char *kind,
                                    const char *pointer, Error *error) {
    const json_t *job = snapshot_job(snapshot, id);
    if (job == NULL) {
        error_add_field(error, pointer, "The %s %s is not among this job's inputs.", kind, id);
    }
    return job;
}

static const SitingInputs *read_places(const PlanSettings *settings, Snapshot *snapshot,
                                       Arena *arena) {
    SitingInputs *places = ARENA_NEW(arena, SitingInputs, 1);
    siting_inputs_within(snapshot, settings->region, settings->access_miles, arena, places);
    return places->region->tract_count > 0 ? places : NULL;
}

static const Fit *read_fit(const PlanSettings *settings, const JobFinder *jobs, Arena *arena,
                           Error *error) {
    const json_t *job = jobs->find(jobs->context, settings->fit, "fit", "/fit", error);
    if (job == NULL) {
        return NULL;
    }
    const char *region = text_at(job, "region");
    if (region != NULL && strcmp(region, settings->region) != 0) {
        error_add_field(error, "/fit",
                        "That fit is of %s, not of %s. To borrow its rates, copy them into "
                        "\"parameters\".",
                        region, settings->region);
        return NULL;
    }
    Fit *fit = ARENA_NEW(arena, Fit, 1);
    return stored_fit_read(json_object_get(job, "result"), fit, error) ? fit : NULL;
}

/* Adds the region and any fit to `inputs`. */
static bool build(Planning *planning, PlanInputs inputs, Snapshot *snapshot, const JobFinder *jobs,
                  const Monitor *monitor, Error *error) {
    const PlanModel *model = planning->model;
    const PlanSettings *settings = planning->settings;
    inputs.region =
        region_read_snapshot(snapshot, settings->region, model->tables, &planning->arena);
    if (settings->fit != NULL) {
        inputs.fit = read_fit(settings, jobs, &planning->arena, error);
        if (inputs.fit == NULL) {
            return false;
        }
    }
    planning->scenario = arena_allocate(&planning->arena, 1, model->scenario_size);
    return model->build(settings, &inputs, jobs, monitor, planning->scenario, error);
}

bool planning_read(Planning *planning, const json_t *request, Error *error) {
    planning->model = plan_model_of(request);
    planning->settings = plan_request_read(request, &planning->arena, error);
    return planning->settings != NULL;
}

bool planning_build(Planning *planning, Snapshot *snapshot, bool with_places,
                    const Monitor *monitor, Error *error) {
    PlanInputs inputs = {
        .places = with_places ? read_places(planning->settings, snapshot, &planning->arena) : NULL};
    return build(planning, inputs, snapshot, &(JobFinder){find_taken_job, snapshot, planning->base},
                 monitor, error);
}

bool planning_open(Planning *planning, const json_t *request, Snapshot *snapshot,
                   const Monitor *monitor, Error *error) {
    return planning_read(planning, request, error) &&
           planning_build(planning, snapshot, true, monitor, error);
}

void planning_free(Planning *planning) {
    if (planning->scenario != NULL) {
        scenario_free(planning->scenario);
    }
    arena_free(&planning->arena);
}

static json_t *funds_of(void *context, const char *region, Error *error) {
    const Submission *submission = context;
    json_t *funds = json_object();
    if (submission->base != NULL && strcmp(submission->kind, "solve") != 0) {
        json_t *request = json_from_stored(submission->base->request, error);
        const json_t *counted = json_object_get(request, "alongside");
        for (size_t f = 0;
             text_order(text_at(request, "region"), region) == 0 && f < json_array_size(counted);
             f++) {
            json_object_set_new(funds, json_string_value(json_array_get(counted, f)), json_null());
        }
        json_decref(request);
    } else {
        Adoptions adoptions = {0};
        db_adoptions_current(submission->db, submission->arena, region, &adoptions, error);
        for (size_t a = 0; a < adoptions.count; a++) {
            if (adoptions.items[a].fund != NULL) {
                json_object_set_new(funds, adoptions.items[a].job,
                                    text_to_json(adoptions.items[a].fund));
            }
        }
    }
    return funds;
}

bool planning_prepare(Submission *submission, Error *error) {
    const PlanModel *model = plan_model_of(submission->fields);
    json_t *base =
        submission->base != NULL ? json_from_stored(submission->base->request, error) : NULL;
    PlanSubmission own = {submission->fields,
                          submission->specified,
                          submission->sent,
                          base,
                          {take_job, submission, NULL},
                          funds_of};
    bool is_ready = !error_is_set(error) && (model->prepare == NULL || model->prepare(&own, error));
    json_decref(base);
    return is_ready;
}

static bool decode(Planning *planning, const json_t *fields, const SettingGroup *extra,
                   Error *error) {
    planning->model = plan_model_of(fields);
    planning->settings = plan_request_decode(fields, extra, &planning->arena, error);
    return planning->settings != NULL;
}

static json_t *echo_with(const PlanSettings *settings, const SettingGroup *extra) {
    json_t *echo = plan_request_echo(settings);
    if (extra != NULL) {
        settings_echo(extra->table, extra->values, echo);
    }
    return echo;
}

json_t *planning_submit(Planning *planning, Submission *submission, const SettingGroup *extra,
                        Error *error) {
    if (!planning_prepare(submission, error) ||
        !decode(planning, submission->fields, extra, error)) {
        return NULL;
    }
    const char *region = planning->settings->region;
    if (region == NULL) {
        error_add_field(error, "/region", "\"region\" is required.");
        return NULL;
    }
    bool ready = submission_use_region(submission, region, "/region", error) &&
                 submission_use_neighbours(submission, region, error) &&
                 build(planning, (PlanInputs){.draft = true}, submission->snapshot,
                       &(JobFinder){take_job, submission, NULL}, NULL, error);
    json_t *request = ready ? echo_with(planning->scenario->settings, extra) : NULL;
    if (ready && planning->model->bequeath != NULL) {
        planning->model->bequeath(request, submission->specified);
    }
    return request;
}

json_t *planning_submit_for_regions(Planning *planning, Submission *submission,
                                    const SettingGroup *extra, Error *error) {
    if (!decode(planning, submission->fields, extra, error)) {
        return NULL;
    }
    if (planning->settings->region != NULL) {
        error_add_field(error, "/region", "This job takes \"regions\", a list, not \"region\".");
    }
    for (const Setting *row = planning->model->settings; row->name != NULL; row++) {
        if (row->of_one_region && json_object_get(submission->fields, row->name) != NULL) {
            error_add_field(error, pointer_of(row->name, &planning->arena),
                            "\"%s\" belongs to one region, and this job is of many. Leave it out.",
                            row->name);
        }
    }
    if (error_is_set(error)) {
        return NULL;
    }
    json_t *echo = echo_with(planning->settings, extra);
    json_object_del(echo, "region");
    return echo;
}
