#include "plan/analyses/benchmarks.h"

#include "base/memory.h"
#include "plan/analyses/comparison.h"
#include "plan/analyses/grants.h"
#include "plan/lives/result.h"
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

/* How a rule under `lives` divides the budget. */
static const struct {
    const char *id;
    const char *name;
} DIVISIONS[] = {
    {"population", "Money by population"},
    {"deaths", "Money by overdose deaths"},
    {"need", "Money by need"},
    {"even", "The same money for every county"},
};

size_t benchmark_count(Preset preset) {
    return preset == PRESET_LIVES ? COUNT_OF(DIVISIONS) : MOST_BENCHMARKS;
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

static bool score_divisions(Scenario *scenario, const Monitor *monitor, Benchmarks *benchmarks,
                            Error *error) {
    const Shares *known = &scenario->lives->shares;
    double *even = ARENA_NEW(&scenario->arena, double, scenario->county_count);
    for (size_t i = 0; i < scenario->county_count; i++) {
        even[i] = 1 / (double)scenario->county_count;
    }
    const double *shares[COUNT_OF(DIVISIONS)] = {known->population, known->deaths, known->need,
                                                 even};
    for (size_t d = 0; d < COUNT_OF(DIVISIONS); d++) {
        Benchmark *added = &benchmarks->items[benchmarks->count++];
        *added = (Benchmark){DIVISIONS[d].id, DIVISIONS[d].name, .budget_rule = DIVISIONS[d].id};
        const LivesGrant *grants = grants_by_shares(scenario->lives, shares[d], &scenario->arena);
        if (!keep_going(monitor, error) ||
            !lives_evaluate(scenario, grants, monitor, &added->result, error)) {
            return false;
        }
        violations_keep_worst(&added->result.lives->solution.score.violations);
    }
    if (!known->has_deaths) {
        notes_add(&scenario->warnings, "deaths_rule_by_population", NULL,
                  "The region has no deaths by county, so money by overdose deaths is money by "
                  "population. Upload them to tell the two apart.");
    }
    return true;
}

bool benchmarks_score(Scenario *scenario, const Monitor *monitor, Benchmarks *benchmarks,
                      Error *error) {
    return scenario->lives != NULL ? score_divisions(scenario, monitor, benchmarks, error)
                                   : score_paper_rules(scenario, monitor, benchmarks, error);
}

void benchmarks_free(Benchmarks *benchmarks) {
    for (size_t i = 0; i < benchmarks->count; i++) {
        plan_result_free(&benchmarks->items[i].result);
    }
}
