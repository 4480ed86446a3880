/* What a siting takes from the plan that it names. */
#ifndef HAVEN_FORMATS_SITING_REQUEST_H
#define HAVEN_FORMATS_SITING_REQUEST_H

#include "plan/siting/study.h"

#include <jansson.h>

/* Takes the new sites from a solve's {region, result}, and fills in the settings that default to
 * the plan's: the region, the programme and the kinds. `inputs` borrow from `solve`. */
bool siting_read_plan(const json_t *solve, Arena *arena, SitingSettings *settings,
                      SitingInputs *inputs, Error *error);

#endif
