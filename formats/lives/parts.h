/* What the files of this folder give to LIVES_MODEL. */
#ifndef HAVEN_FORMATS_LIVES_PARTS_H
#define HAVEN_FORMATS_LIVES_PARTS_H

#include "formats/planning/model.h"
#include "formats/planning/result.h"
#include "plan/lives/sites.h"

json_t *lives_result_to_json(const LivesResult *result, unsigned parts);
json_t *lives_counties_to_json(const LivesResult *result, const Access *access, bool with_reasons);

/* {id, units, budget, deaths_averted}, from the measure's accounts in some of the counties. */
json_t *lives_measure_to_json(const LivesResult *result, size_t m, size_t first, size_t end);

/* These are of what was decided before the plan. The amendment is null where there is none. */
json_t *lives_commitments_to_json(const LivesResult *result, bool with_quarters);
json_t *lives_alongside_to_json(const LivesScenario *scenario);
json_t *lives_amendment_to_json(const LivesResult *result);
json_t *lives_variances_to_json(const LivesScenario *scenario);

/* A row for each line of the ledger that is not empty. */
json_t *lives_ledger_to_json(const LivesResult *result);

/* Adds a list by quarter for each of the line's figures that is not all zeros. */
void lives_add_line(json_t *object, const Quarter *line, size_t horizon);

/* From a solve's or an evaluation's result. NULL for any other. It borrows nothing from that. */
PlanRecord *plan_record_from_json(const json_t *result, Arena *arena);

/* Adds to a request what it takes from other jobs: an amended plan's settings, the other funds, and
 * the commitments of a siting or a selection. */
bool lives_prepare(const PlanSubmission *submission, Error *error);

/* The sites of the siting with this id. It borrows their text. */
const ChosenSites *lives_read_siting(const JobFinder *jobs, const char *id, Arena *arena,
                                     Error *error);

/* A plan that is based on this one inherits a siting's sites as they were funded. */
void lives_bequeath(const json_t *request, json_t *specified);

/* A finished `lives` solve, as a JobFinder gives it. */
const json_t *lives_find_plan(const JobFinder *jobs, const char *id, const char *pointer,
                              Error *error);

/* A line for each county, use, awardee and quarter that has anything. */
bool lives_add_awards(const Case *exported, Buffer *lines, Error *error);

/* A county's programmes become columns such as `new_sites_otp`. */
void lives_add_cells(json_t *county);

json_t *lives_score_rules(Scenario *scenario, const Monitor *monitor, Error *error);
bool lives_vary(PlanSettings *settings, const Rates *rates, Variation *variation,
                const char *pointer, Arena *arena, Error *error);
SettingList lives_usual_variations(const json_t *request, Arena *arena);

#endif
