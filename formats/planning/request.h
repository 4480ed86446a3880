/* A plan's settings as the fields of a request, which every job about plans shares. */
#ifndef HAVEN_FORMATS_PLANNING_REQUEST_H
#define HAVEN_FORMATS_PLANNING_REQUEST_H

#include "formats/settings/settings.h"
#include "plan/settings/settings.h"

/* The preset that the fields name; `paper` if they name none. */
Preset plan_request_preset(const json_t *fields);

/* Decodes and settles a plan's fields, and decodes those of `extra`, which may be NULL. `region`
 * may be left unset. */
bool plan_request_decode(const json_t *fields, const SettingGroup *extra, Arena *arena,
                         PlanSettings *settings, Error *error);

/* The same for a stored request of any kind: it passes over fields that are not a plan's. */
bool plan_request_read(const json_t *fields, Arena *arena, PlanSettings *settings, Error *error);

/* Decoding this gives the same settings. `extra` may be NULL. */
json_t *plan_request_echo(const PlanSettings *settings, const SettingGroup *extra);

#endif
