#include "plan/analyses/benchmarks.h"

#include "plan/analyses/comparison.h"
#include "plan/paper/result.h"
#include "plan/paper/served.h"
#include "plan/plan.h"
#include "solver/paper/rule_of_thumb.h"

#include <assert.h>

enum {
    RULES_PER_FORM = FACILITIES_RULE_COUNT * BUDGET_RULE_COUNT,
    FORM_COUNT = 2, /* plain and spatial */
};

static_assert(RULES_PER_FORM * FORM_COUNT == MOST_BENCHMARKS, "the paper has the most rules");

static const char *const FACILITIES_WORDS[FACILITIES_RULE_COUNT] = {
    [FACILITIES_BY_POPULATION] = "by population",
    [FACILITIES_BY_SVI] = "by vulnerability",
    [FACILITIES_BY_POPULATION_SVI] = "by population and vulnerability",
};

static const char *const BUDGET_WORDS[BUDGET_RULE_COUNT] = {
    [BUDGET_BY_POPULATION] = "by population",
    [BUDGET_EVENLY] = "evenly",
};

size_t benchmark_count(Preset preset) {
    (void)preset;
    return MOST_BENCHMARKS;
}

static bool keep_going(const Monitor *monitor, Error *error) {
    return monitor_keep_going(monitor, NULL) ||
           FAIL(error, ERROR_CANCELLED, "cancelled", "The job was cancelled.");
}

static Benchmark name_paper_rule(FacilitiesRule facilities, BudgetRule budget, bool spatial,
                                 Arena *arena) {
    return (Benchmark){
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
static const Scenario *form_of(Scenario *scenario, const bool *served) {
    Arena *arena = &scenario->arena;
    size_t count = scenario->county_count;
    Scenario *form = arena_copy(arena, scenario, 1, sizeof *form);
    County *counties = arena_copy(arena, scenario->paper.counties, count, sizeof *counties);
    for (size_t i = 0; i < count; i++) {
        counties[i].served = served != NULL && served[i];
    }
    form->paper.counties = counties;
    form->settings.spatial.on = served != NULL;
    return form;
}

static bool score_form(Scenario *scenario, const bool *served, const Monitor *monitor,
                       Benchmarks *benchmarks, Error *error) {
    const Scenario *form = form_of(scenario, served);
    for (unsigned i = 0; i < RULES_PER_FORM; i++) {
        FacilitiesRule facilities = i / BUDGET_RULE_COUNT;
        BudgetRule budget = i % BUDGET_RULE_COUNT;
        Benchmark *added = &benchmarks->items[benchmarks->count++];
        *added = name_paper_rule(facilities, budget, served != NULL, &scenario->arena);
        if (!keep_going(monitor, error) ||
            !paper_evaluate(form, rule_of_thumb_plan(&form->paper, facilities, budget), monitor,
                            &added->result, error)) {
            return false;
        }
        violations_keep_worst(&added->result.paper->solution.evaluation.violations);
    }
    return true;
}

static bool score_paper_rules(Scenario *scenario, const Monitor *monitor, Benchmarks *benchmarks,
                              Error *error) {
    if (!score_form(scenario, NULL, monitor, benchmarks, error)) {
        return false;
    }
    bool *served = ARENA_NEW(&scenario->arena, bool, scenario->county_count);
    if (scenario_find_served(scenario, served, error)) {
        return score_form(scenario, served, monitor, benchmarks, error);
    }
    notes_add(&scenario->warnings, "spatial_rows_left_out", NULL,
              "The spatial rules of thumb are left out. %s", error->detail);
    error_clear(error);
    return true;
}

bool benchmarks_score(Scenario *scenario, const Monitor *monitor, Benchmarks *benchmarks,
                      Error *error) {
    return score_paper_rules(scenario, monitor, benchmarks, error);
}

void benchmarks_free(Benchmarks *benchmarks) {
    for (size_t i = 0; i < benchmarks->count; i++) {
        plan_result_free(&benchmarks->items[i].result);
    }
}
