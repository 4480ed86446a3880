/* What the files of this folder give to LIVES_MODEL. */
#ifndef HAVEN_FORMATS_LIVES_PARTS_H
#define HAVEN_FORMATS_LIVES_PARTS_H

#include "formats/planning/model.h"
#include "formats/planning/result.h"
#include "plan/lives/result.h"

json_t *lives_result_to_json(const LivesResult *result, unsigned parts);
json_t *lives_counties_to_json(const LivesResult *result, bool with_reasons);

/* null unless the plan amends another. */
json_t *lives_amendment_to_json(const LivesResult *result);

/* From a solve's result. It borrows nothing from that. */
const EarlierPlan *earlier_plan_from_json(const json_t *result, Arena *arena);

/* A request that amends a plan has that plan's settings, but for those that it gives itself. */
bool lives_inherit_amended(const PlanSubmission *submission, Error *error);

/* A line for each county, programme and quarter. */
Buffer lives_awards_to_csv(const Case *exported);

/* A county's programmes become columns such as `new_sites_otp`. */
void lives_add_cells(json_t *county);

json_t *lives_score_rules(Scenario *scenario, const Monitor *monitor, Error *error);
bool lives_vary(PlanSettings *settings, const Rates *rates, Variation *variation,
                const char *pointer, Arena *arena, Error *error);

#endif
