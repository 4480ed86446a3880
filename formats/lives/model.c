/* The plan for the most deaths averted, as a PlanModel. */
#include "formats/lives/parts.h"

#include "formats/planning/own_plan.h"
#include "formats/planning/request.h"
#include "solver/lives/mps.h"

enum {
    RULE_COUNT = 4
};

static bool settle(PlanSettings *settings, Arena *arena, Error *error) {
    return lives_settle((LivesSettings *)settings, arena, error);
}

static bool build(const PlanSettings *settings, const PlanInputs *inputs, const JobFinder *jobs,
                  const Monitor *monitor, Scenario *scenario, Error *error) {
    const char *amends = ((const LivesSettings *)settings)->amends;
    if (amends != NULL) {
        const json_t *job = jobs->find(jobs->context, amends, "solve", "/amends", error);
        if (job == NULL) {
            return false;
        }
        ((LivesScenario *)scenario)->amended =
            earlier_plan_from_json(json_object_get(job, "result"), &scenario->arena);
    }
    return lives_build((const LivesSettings *)settings, inputs, monitor, (LivesScenario *)scenario,
                       error);
}

/* Writes a result that was `made`, and frees it either way. */
static json_t *finish(bool made, LivesResult *result, unsigned parts) {
    json_t *written = made ? lives_result_to_json(result, parts) : NULL;
    lives_result_free(result);
    return written;
}

static json_t *settle_own_plan(const json_t *counties, const json_t *exported, Scenario *draft,
                               Error *error) {
    OwnPlan own;
    bool settled = own_plan_from_json(counties, draft, &own, error) &&
                   lives_settle_own_plan(&own, (LivesScenario *)draft,
                                         exported_counties_from_json(exported, draft), error);
    return settled ? own_plan_to_json(&own) : NULL;
}

static json_t *score_own_plan(const json_t *counties, Scenario *scenario, const Monitor *monitor,
                              Error *error) {
    OwnPlan own;
    LivesResult result = {0};
    bool scored = own_plan_from_json(counties, scenario, &own, error) &&
                  lives_score_own_plan(&own, (LivesScenario *)scenario, monitor, &result, error);
    return finish(scored, &result, RESULT_ALL);
}

static bool precheck(const Scenario *draft, Error *error) {
    return lives_refuse_conflicts((const LivesScenario *)draft, error);
}

static json_t *solve(const Scenario *scenario, unsigned parts, const Monitor *monitor,
                     Error *error) {
    LivesResult result = {0};
    return finish(lives_plan((const LivesScenario *)scenario, monitor, &result, error), &result,
                  parts);
}

static size_t read_mps(void *file, char *buffer, size_t size) {
    return lives_mps_read(file, buffer, size);
}

static void close_mps(void *file) {
    lives_mps_close(file);
}

static bool open_mps(const Scenario *scenario, MpsFile *mps, Error *error) {
    *mps = (MpsFile){read_mps, close_mps,
                     lives_mps_open(&((const LivesScenario *)scenario)->problem, error)};
    return mps->file != NULL;
}

/* Each county keeps its new sites, and spends its dollars of each year as well as it can. */
static json_t *score_held(const json_t *stored, Scenario *scenario, unsigned parts,
                          const Monitor *monitor, Error *error) {
    const LivesScenario *own = (const LivesScenario *)scenario;
    const EarlierPlan *plan = earlier_plan_from_json(stored, &scenario->arena);
    const LivesGrant *grants = grants_of_plan(&own->problem, plan, &scenario->arena);
    LivesResult result = {0};
    return finish(lives_evaluate(own, grants, monitor, &result, error), &result, parts);
}

static void describe(json_t *catalogue) {
    json_t *defaults = plan_request_defaults(&LIVES_MODEL);
    json_object_set(catalogue, "programmes", json_object_get(defaults, "programmes"));
    json_decref(defaults);
    json_t *sources = json_array();
    for (const ProgrammeSource *row = PROGRAMME_SOURCES; row->programme != NULL; row++) {
        json_array_append_new(sources, json_pack("{ss ss ss}", "programme", row->programme,
                                                 "setting", row->setting, "source", row->source));
    }
    json_object_set_new(catalogue, "programme_sources", sources);
}

static const WorkbookEntry SHEETS[] = {
    {"programmes", "programmes"},
    {"groups", "groups"},
    {"limits", "limits"},
    {"amendment", "amendment.counties"},
    {0},
};

static const WorkbookEntry ADVICE[] = {
    {"budget_0, budget_1, ...",
     "Dollars in each quarter. The county may spend a year's sum at any time in that year."},
    {"total_budget", "Dollars over the whole plan. Edit this or the quarters."},
    {"new_sites_...",
     "New sites of each programme. Empty a cell, and Haven chooses them within the county's "
     "money."},
    {0},
};

const PlanModel LIVES_MODEL = {
    .settings = LIVES_SETTINGS,
    .settings_size = sizeof(LivesSettings),
    .scenario_size = sizeof(LivesScenario),
    .tables = PLANNING_TABLES,
    .prepare = lives_inherit_amended,
    .settle = settle,
    .build = build,
    .precheck = precheck,
    .solve = solve,
    .open_mps = open_mps,
    .settle_own_plan = settle_own_plan,
    .score_own_plan = score_own_plan,
    .score_rules = lives_score_rules,
    .rule_count = RULE_COUNT,
    .vary = lives_vary,
    .usual_variations =
        (const char *const[]){"mu", "rate_ratio", "cost_per_patient", "reach", NULL},
    .score_held = score_held,
    .describe = describe,
    .add_cells = lives_add_cells,
    .awards = lives_awards_to_csv,
    .sheets = SHEETS,
    .advice = ADVICE,
};
