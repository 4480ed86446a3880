/* The plan for the most deaths averted, as a PlanModel. */
#include "formats/lives/parts.h"

#include "formats/exports/dotted.h"
#include "formats/planning/request.h"
#include "plan/lives/usual.h"
#include "solver/contracts/mps.h"

#include <string.h>

enum {
    RULE_COUNT = 4
};

static bool settle(PlanSettings *settings, Arena *arena, Error *error) {
    return lives_settle((LivesSettings *)settings, arena, error);
}

static PlanRecord *read_plan(const JobFinder *jobs, const char *id, const char *pointer,
                             const char *region, Arena *arena, Error *error) {
    const json_t *job = lives_find_plan(jobs, id, pointer, error);
    if (job == NULL) {
        return NULL;
    }
    if (strcmp(text_at(job, "region"), region) != 0) {
        error_add_field(error, pointer, "That plan is of %s, not of %s.", text_at(job, "region"),
                        region);
        return NULL;
    }
    PlanRecord *record = plan_record_from_json(json_object_get(job, "result"), arena);
    record->job = arena_format(arena, "%s", id);
    return record;
}

static bool read_related(const LivesSettings *settings, const JobFinder *jobs, Arena *arena,
                         RelatedPlans *related, Error *error) {
    const char *region = settings->plan.region;
    const char *const *ids = settings->alongside.items;
    const PlanRecord **others = ARENA_NEW(arena, const PlanRecord *, settings->alongside.count);
    *related = (RelatedPlans){.base = plan_record_from_json(jobs->base, arena),
                              .others = others,
                              .other_count = settings->alongside.count};
    if (settings->amends != NULL) {
        related->amended = read_plan(jobs, settings->amends, "/amends", region, arena, error);
    }
    for (size_t f = 0; f < related->other_count && !error_is_set(error); f++) {
        const char *pointer = arena_format(arena, "/alongside/%zu", f);
        bool is_repeat = settings->amends != NULL && strcmp(ids[f], settings->amends) == 0;
        for (size_t earlier = 0; earlier < f; earlier++) {
            is_repeat = is_repeat || strcmp(ids[f], ids[earlier]) == 0;
        }
        if (is_repeat) {
            return FAIL_AT_FIELD(error, pointer, "That plan's places would be counted twice.");
        }
        others[f] = read_plan(jobs, ids[f], pointer, region, arena, error);
    }
    return !error_is_set(error);
}

static bool build(const PlanSettings *settings, const PlanInputs *inputs, const JobFinder *jobs,
                  const Monitor *monitor, Scenario *scenario, Error *error) {
    const LivesSettings *own = (const LivesSettings *)settings;
    RelatedPlans related;
    if (read_related(own, jobs, &scenario->arena, &related, error) && inputs->draft &&
        own->siting != NULL) {
        related.siting = lives_read_siting(jobs, own->siting, &scenario->arena, error);
    }
    return !error_is_set(error) &&
           lives_build(own, inputs, &related, monitor, (LivesScenario *)scenario, error);
}

/* Writes a result that was `made`, and frees it either way. */
static json_t *finish(bool made, LivesResult *result, unsigned parts) {
    json_t *written = made ? lives_result_to_json(result, parts) : NULL;
    lives_result_free(result);
    return written;
}

static bool settle_own_plan(OwnPlan *own, const json_t *exported, Scenario *draft, Error *error) {
    return lives_settle_own_plan(own, (LivesScenario *)draft,
                                 plan_record_from_json(exported, &draft->arena), error);
}

static json_t *score_own_plan(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                              Error *error) {
    LivesResult result = {0};
    bool scored = lives_score_own_plan(own, (LivesScenario *)scenario, monitor, &result, error);
    return finish(scored, &result, RESULT_ALL);
}

static bool precheck(const Scenario *draft, Error *error) {
    return lives_precheck((const LivesScenario *)draft, error);
}

static json_t *solve(const Scenario *scenario, unsigned parts, const Monitor *monitor,
                     Error *error) {
    LivesResult result = {0};
    return finish(lives_solve((const LivesScenario *)scenario, monitor, &result, error), &result,
                  parts);
}

static Mps *open_mps(const Scenario *scenario, Error *error) {
    const LivesScenario *own = (const LivesScenario *)scenario;
    Arena *arena = (Arena *)&scenario->arena;
    Terms terms = lives_terms_to_solve(own, NULL);
    LivesProblem *problem = ARENA_NEW(arena, LivesProblem, 1);
    *problem = lives_problem(own, &terms, arena);
    const char **codes = ARENA_NEW(arena, const char *, scenario->county_count);
    for (size_t i = 0; i < scenario->county_count; i++) {
        codes[i] = scenario->counties[i].fips;
    }
    return contracts_mps_open(&problem->contracts, codes, error);
}

/* Each county keeps its new sites, and its dollars of each year and programme. */
static json_t *score_held(const json_t *stored, Scenario *scenario, unsigned parts,
                          const Monitor *monitor, Error *error) {
    if (json_is_true(json_object_get(stored, "before_contracts"))) {
        error_describe(error, ERROR_INVALID, "plan_outdated",
                       "This plan is from before places took time to fill, so its figures cannot "
                       "be varied like for like. Solve it again first.");
        return NULL;
    }
    const LivesScenario *own = (const LivesScenario *)scenario;
    const PlanRecord *plan = plan_record_from_json(stored, &scenario->arena);
    const Grant *grants = grants_of_plan(own, plan, &scenario->arena);
    LivesResult result = {0};
    return finish(lives_evaluate(own, grants, monitor, &result, error), &result, parts);
}

/* At the prices of a plan that starts next quarter. */
static void describe(json_t *catalogue) {
    Arena arena = {0};
    LivesSettings settings = lives_default_settings();
    lives_settle(&settings, &arena, &(Error){0});
    settings.measures = usual_measures(month_next_quarter(month_now()).year, &arena);
    json_t *defaults = plan_request_echo(&settings.plan);
    arena_free(&arena);
    json_object_set(catalogue, "programmes", json_object_get(defaults, "programmes"));
    json_object_set(catalogue, "measures", json_object_get(defaults, "measures"));
    json_decref(defaults);
    json_t *sources = json_array();
    for (const UsualSource *row = USUAL_SOURCES; row->setting != NULL; row++) {
        json_array_append_new(sources, json_pack("{ss? ss ss}", "programme", row->programme,
                                                 "setting", row->setting, "source", row->source));
    }
    json_object_set_new(catalogue, "programme_sources", sources);
}

static const WorkbookEntry SHEETS[] = {
    {"programmes", "programmes"},
    {"measures", "measures"},
    {"next dollars", "next_dollars"},
    {"commitments", "commitments"},
    {"groups", "groups"},
    {"limits", "limits"},
    {"amendment", "amendment.counties"},
    {"reports", "variances"},
    {"places that end", "falls"},
    {0},
};

static const WorkbookEntry ADVICE[] = {
    {"budget_0, budget_1, ...", "Dollars in each quarter. Only each year's sum is read."},
    {"total_budget", "Dollars over the whole plan. Edit this or the quarters."},
    {"dollars_...", "Dollars of each programme. Edit these, or else the total, which scales them."},
    {"new_sites_...",
     "New sites of each programme. Empty a cell, and Haven chooses them within the county's "
     "money."},
    {0},
};

const PlanModel LIVES_MODEL = {
    .settings = LIVES_SETTINGS,
    .settings_size = sizeof(LivesSettings),
    .scenario_size = sizeof(LivesScenario),
    .tables = PLANNING_TABLES | WITH_SOURCES,
    .prepare = lives_prepare,
    .bequeath = lives_bequeath,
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
    .usual_variations = lives_usual_variations,
    .score_held = score_held,
    .describe = describe,
    .add_cells = lives_add_cells,
    .awards = lives_add_awards,
    .sheets = SHEETS,
    .advice = ADVICE,
};
