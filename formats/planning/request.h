/* A plan's settings as the fields of a request, which every job about plans shares. */
#ifndef HAVEN_FORMATS_PLANNING_REQUEST_H
#define HAVEN_FORMATS_PLANNING_REQUEST_H

#include "formats/planning/model.h"
#include "formats/settings/settings.h"

/* By preset. */
extern const PlanModel *const PLAN_MODELS[PRESET_COUNT];

/* The model of a request's or a result's `preset`. Stored jobs may have "practical", which was the
 * paper's model under further rules: they can be read as the paper's, but not decoded. */
const PlanModel *plan_model_of(const json_t *fields);

/* Decodes and settles a plan's fields, as their model's struct in `arena`, and decodes those of
 * `extra`, which may be NULL. `region` may be left unset. NULL on failure. */
PlanSettings *plan_request_decode(const json_t *fields, const SettingGroup *extra, Arena *arena,
                                  Error *error);

/* The same for a stored request of any kind: it passes over fields that are not its model's. */
PlanSettings *plan_request_read(const json_t *fields, Arena *arena, Error *error);

/* Decoding this gives the same settings. */
json_t *plan_request_echo(const PlanSettings *settings);

/* The echo of a request that gives nothing. */
json_t *plan_request_defaults(const PlanModel *model);

/* The answer of GET /v1/settings: the rows of both models, for a form to be built from. */
json_t *plan_settings_catalogue(void);

#endif
