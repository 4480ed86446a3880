/* What the jobs about plans share: from a request and a snapshot to a model's scenario. */
#ifndef HAVEN_SERVER_PLANNING_PLANNING_H
#define HAVEN_SERVER_PLANNING_PLANNING_H

#include "formats/planning/request.h"
#include "formats/planning/result.h"
#include "server/jobs/kind.h"
#include "server/transport/reply.h"

/* It starts zeroed, and is to be freed whatever the outcome. */
typedef struct {
    const json_t *base; /* may be set: the result of a plan to prefer among equals */
    const PlanModel *model;
    PlanSettings *settings; /* as they were decoded */
    Scenario *scenario;     /* it borrows nothing from the request or the snapshot */
    Arena arena;
} Planning;

/* The model's prepare(), for a kind that must look at the fields before it submits them. */
bool planning_prepare(Submission *submission, Error *error);

/* The decode() of a job about one region: returns the request with its defaults filled in, or NULL.
 * Takes the region and any other jobs into the snapshot, and refuses a region that lacks something.
 * It does not test whether a plan exists. The scenario is a draft with typical rates, for the
 * kind's own checks. `extra` holds the kind's own fields, and may be NULL. */
json_t *planning_submit(Planning *planning, Submission *submission, const SettingGroup *extra,
                        Error *error);

/* The same for many regions. It makes no scenario, takes nothing into the snapshot, and leaves
 * unset the defaults that depend on a region. */
json_t *planning_submit_for_regions(Planning *planning, Submission *submission,
                                    const SettingGroup *extra, Error *error);

/* The settings of a stored request of any kind. */
bool planning_read(Planning *planning, const json_t *request, Error *error);

/* The scenario of those settings. `with_places`, access is measured by any tracts and sites. */
bool planning_build(Planning *planning, Snapshot *snapshot, bool with_places,
                    const Monitor *monitor, Error *error);

/* Both of those, with places. */
bool planning_open(Planning *planning, const json_t *request, Snapshot *snapshot,
                   const Monitor *monitor, Error *error);

void planning_free(Planning *planning);

/* kinds.c: the jobs that fit the epidemic, find a plan, evaluate one and choose among applications,
 * and the route that lists settings. */

extern const JobKind FIT_KIND;

extern const JobKind SOLVE_KIND;
extern const JobKind EVALUATION_KIND;
extern const JobKind SELECTION_KIND;

RouteHandler handle_get_settings;

#endif
