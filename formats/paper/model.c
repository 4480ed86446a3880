/* The published problem, as a PlanModel. */
#include "formats/planning/model.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/paper/result.h"
#include "formats/planning/own_plan.h"
#include "solver/paper/solver.h"

#include <string.h>

enum {
    PERCENT = 100
};

static bool settle(PlanSettings *settings, Arena *arena, Error *error) {
    return paper_settle((PaperSettings *)settings, arena, error);
}

static bool build(const PlanSettings *settings, const PlanInputs *inputs, const JobFinder *jobs,
                  const Monitor *monitor, Scenario *scenario, Error *error) {
    (void)jobs;
    return paper_build((const PaperSettings *)settings, inputs, monitor, (PaperScenario *)scenario,
                       error);
}

/* Writes a result that was `made`, and frees it either way. */
static json_t *finish(bool made, PaperResult *result, unsigned parts) {
    json_t *written = made ? paper_result_to_json(result, parts) : NULL;
    paper_result_free(result);
    return written;
}

static bool settle_own_plan(OwnPlan *own, const json_t *exported, Scenario *draft, Error *error) {
    return paper_settle_own_plan(own, (PaperScenario *)draft,
                                 exported_counties_from_json(exported, draft), error);
}

static json_t *score_own_plan(const OwnPlan *own, Scenario *scenario, const Monitor *monitor,
                              Error *error) {
    PaperResult result = {0};
    bool scored = paper_score_own_plan(own, (PaperScenario *)scenario, monitor, &result, error);
    return finish(scored, &result, RESULT_ALL);
}

static bool precheck(const Scenario *draft, Error *error) {
    return paper_precheck(&((const PaperScenario *)draft)->problem, error);
}

static json_t *solve(const Scenario *scenario, unsigned parts, const Monitor *monitor,
                     Error *error) {
    PaperResult result = {0};
    bool solved = paper_plan((const PaperScenario *)scenario, monitor, &result, error);
    if (solved && (parts & RESULT_REASONS)) {
        paper_explain(&result, monitor);
    }
    return finish(solved, &result, parts);
}

static Mps *open_mps(const Scenario *scenario, Error *error) {
    return paper_mps_open(&((const PaperScenario *)scenario)->problem, error);
}

static json_t *score_rules(Scenario *scenario, const Monitor *monitor, Error *error) {
    PaperBenchmarks benchmarks = {0};
    bool scored = paper_score_rules((PaperScenario *)scenario, monitor, &benchmarks, error);
    json_t *rows = scored ? json_array() : NULL;
    for (PaperBenchmark *rule = benchmarks.items; rule < benchmarks.items + benchmarks.count;
         rule++) {
        json_t *row = json_pack("{ss ss ss ss sb}", "id", rule->id, "name", rule->name,
                                "facilities_rule", rule->facilities_rule, "budget_rule",
                                rule->budget_rule, "spatial", rule->spatial);
        json_object_update_new(row, finish(scored, &rule->result, RESULT_IN_ANALYSIS));
        json_array_append_new(rows, row);
    }
    return rows;
}

static bool vary(PlanSettings *settings, const Rates *rates, Variation *variation,
                 const char *pointer, Arena *arena, Error *error) {
    (void)arena;
    const Setting *rows = setting_named(PAPER_SETTINGS, "parameters")->fields;
    for (Rate rate = 0; rate < RATE_COUNT; rate++) {
        if (strcmp(variation->name, FLOWS[rate].name) == 0) {
            ((PaperSettings *)settings)->changes.of[rate] = variation->pct / PERCENT;
            variation->label = setting_named(rows, variation->name)->label;
            variation->value = rates->of[rate] * (1 + variation->pct / PERCENT);
            return true;
        }
    }
    return FAIL_AT_FIELD(error, pointer,
                         "A rate is one of phi, epsilon, beta, zeta, mu, alpha, gamma, delta and "
                         "sigma, not \"%.100s\".",
                         variation->name);
}

static PaperPlan read_plan(const json_t *counties, const PaperProblem *problem) {
    PaperPlan plan = paper_plan_new(problem);
    size_t periods = paper_periods(problem);
    for (size_t i = 0; i < problem->county_count; i++) {
        const json_t *county = json_array_get(counties, i);
        const json_t *budget = json_object_get(county, "budget");
        plan.facilities[i] = (int)number_at(county, "total_facilities");
        for (size_t k = 0; k < periods; k++) {
            plan.budget[i * periods + k] = json_number_value(json_array_get(budget, k));
        }
    }
    return plan;
}

static json_t *score_held(const json_t *stored, Scenario *scenario, unsigned parts,
                          const Monitor *monitor, Error *error) {
    const PaperScenario *own = (const PaperScenario *)scenario;
    PaperPlan plan = read_plan(json_object_get(stored, "counties"), &own->problem);
    PaperResult result = {0};
    return finish(paper_evaluate(own, plan, monitor, &result, error), &result, parts);
}

static const WorkbookEntry ADVICE[] = {
    {"budget_0, budget_1, ...", "Dollars in each quarter."},
    {"total_budget", "Dollars over the whole plan. Edit this or the quarters."},
    {"new_facilities, total_facilities", "Edit one of the two."},
    {0},
};

static SettingList usual_variations(const json_t *request, Arena *arena) {
    static const char *const NAMES[] = {"epsilon", "mu", "zeta"};
    (void)request;
    (void)arena;
    return (SettingList){(void *)NAMES, COUNT_OF(NAMES), .given = true};
}

const PlanModel PAPER_MODEL = {
    .settings = PAPER_SETTINGS,
    .settings_size = sizeof(PaperSettings),
    .scenario_size = sizeof(PaperScenario),
    /* Its rules of thumb have a spatial form, whatever the settings say. */
    .tables = PLANNING_TABLES | TABLE_BIT(TABLE_ADJACENCY),
    .caveat = PAPER_CAVEAT,
    .settle = settle,
    .build = build,
    .precheck = precheck,
    .solve = solve,
    .open_mps = open_mps,
    .settle_own_plan = settle_own_plan,
    .score_own_plan = score_own_plan,
    .score_rules = score_rules,
    .rule_count = PAPER_RULE_COUNT,
    .vary = vary,
    .usual_variations = usual_variations,
    .score_held = score_held,
    .sheets = (const WorkbookEntry[]){{0}},
    .advice = ADVICE,
};
