/* The decode() of every job that takes a solve's fields. Each returns the request with its
 * defaults filled in, or NULL. `extra` holds the kind's own fields, whose text and lists go into
 * `arena`; it may be NULL. */
#ifndef HAVEN_SERVER_PLANNING_SUBMIT_H
#define HAVEN_SERVER_PLANNING_SUBMIT_H

#include "server/jobs/kind.h"
#include "server/planning/scenario.h"

/* For one region. Takes it and any `fit` into the snapshot, and refuses a region that lacks
 * something. It does not test whether a plan exists. `draft` is then a scenario with typical rates,
 * for the kind's own checks; it starts zeroed and is to be freed whatever the outcome. */
json_t *planning_submit(Submission *submission, const SettingGroup *extra, Arena *arena,
                        Scenario *draft, Error *error);

/* For many regions: refuses `region` and `fit`, takes nothing into the snapshot, and leaves
 * unset the defaults that depend on a region. */
json_t *planning_submit_for_regions(Submission *submission, const SettingGroup *extra, Arena *arena,
                                    Error *error);

#endif
