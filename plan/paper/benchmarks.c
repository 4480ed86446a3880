/* The paper's rules of thumb, each scored as an evaluation is. */
#include "plan/paper/result.h"

#include "plan/analyses/analyses.h"
#include "solver/paper/solver.h"

#include <assert.h>

enum {
    RULES_PER_FORM = FACILITIES_RULE_COUNT * BUDGET_RULE_COUNT,
    FORM_COUNT = 2, /* plain and spatial */
};

static_assert(RULES_PER_FORM * FORM_COUNT == PAPER_RULE_COUNT, "each rule has two forms");

static const char *const FACILITIES_WORDS[FACILITIES_RULE_COUNT] = {
    [FACILITIES_BY_POPULATION] = "by population",
    [FACILITIES_BY_SVI] = "by vulnerability",
    [FACILITIES_BY_POPULATION_SVI] = "by population and vulnerability",
};

static const char *const BUDGET_WORDS[BUDGET_RULE_COUNT] = {
    [BUDGET_BY_POPULATION] = "by population",
    [BUDGET_EVENLY] = "evenly",
};

static PaperBenchmark name_rule(FacilitiesRule facilities, BudgetRule budget, bool spatial,
                                Arena *arena) {
    return (PaperBenchmark){
        .id = arena_format(arena, "%s-%s%s", FACILITIES_RULE_NAMES[facilities],
                           BUDGET_RULE_NAMES[budget], spatial ? "-spatial" : ""),
        .name = arena_format(arena, "Facilities %s, budget %s%s", FACILITIES_WORDS[facilities],
                             BUDGET_WORDS[budget], spatial ? " (spatial)" : ""),
        .facilities_rule = FACILITIES_RULE_NAMES[facilities],
        .budget_rule = BUDGET_RULE_NAMES[budget],
        .spatial = spatial,
    };
}

/* The plain form where `served` is NULL, else the spatial one. */
static const PaperScenario *form_of(PaperScenario *scenario, const bool *served) {
    Arena *arena = &scenario->base.arena;
    size_t count = scenario->base.county_count;
    PaperScenario *form = arena_copy(arena, scenario, 1, sizeof *form);
    PaperCounty *counties = arena_copy(arena, scenario->problem.counties, count, sizeof *counties);
    for (size_t i = 0; i < count; i++) {
        counties[i].served = served != NULL && served[i];
    }
    form->problem.counties = counties;
    form->settings.spatial.on = served != NULL;
    return form;
}

static bool score_form(PaperScenario *scenario, const bool *served, const Monitor *monitor,
                       PaperBenchmarks *benchmarks, Error *error) {
    const PaperScenario *form = form_of(scenario, served);
    for (unsigned i = 0; i < RULES_PER_FORM; i++) {
        FacilitiesRule facilities = i / BUDGET_RULE_COUNT;
        BudgetRule budget = i % BUDGET_RULE_COUNT;
        PaperBenchmark *added = &benchmarks->items[benchmarks->count++];
        *added = name_rule(facilities, budget, served != NULL, &scenario->base.arena);
        if (!monitor_keep_going(monitor, NULL)) {
            return FAIL(error, ERROR_CANCELLED, "cancelled", "The job was cancelled.");
        }
        if (!paper_evaluate(form, rule_of_thumb_plan(&form->problem, facilities, budget), monitor,
                            &added->result, error)) {
            return false;
        }
        violations_keep_worst(&added->result.solution.evaluation.violations);
    }
    return true;
}

bool paper_score_rules(PaperScenario *scenario, const Monitor *monitor, PaperBenchmarks *benchmarks,
                       Error *error) {
    if (!score_form(scenario, NULL, monitor, benchmarks, error)) {
        return false;
    }
    bool *served = ARENA_NEW(&scenario->base.arena, bool, scenario->base.county_count);
    if (scenario_find_served(scenario, served, error)) {
        return score_form(scenario, served, monitor, benchmarks, error);
    }
    notes_add(&scenario->base.warnings, "spatial_rows_left_out", NULL,
              "The spatial rules of thumb are left out. %s", error->detail);
    error_clear(error);
    return true;
}
