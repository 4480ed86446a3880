/* A user's own plan: as JSON, and in a spreadsheet that was exported and then edited. */
#ifndef HAVEN_FORMATS_PLANNING_OWN_PLAN_H
#define HAVEN_FORMATS_PLANNING_OWN_PLAN_H

#include "formats/sheets/sheet.h"
#include "plan/own_plan.h"

#include <jansson.h>

/* Decodes an evaluation's `counties` into the scenario's arena. It passes over what a result has
 * and a plan does not decide, so that a result's rows can be posted back as they are. */
bool own_plan_from_json(const json_t *counties, Scenario *scenario, OwnPlan *own, Error *error);

json_t *own_plan_to_json(const OwnPlan *own);

/* Each of the scenario's counties as `result` has it, if it does. */
const ExportedCounty *exported_counties_from_json(const json_t *result, Scenario *scenario);

/* Gives {counties, based_on} as an evaluation takes them. */
extern const SheetForm PLAN_SHEET;

#endif
