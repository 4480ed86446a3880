/* The job that scores every rule of thumb, plain and spatial. */
#include "server/analyses/analyses.h"

#include "base/memory.h"
#include "formats/json/values.h"
#include "plan/paper/result.h"
#include "plan/paper/served.h"
#include "server/analyses/rows.h"
#include "server/planning/submit.h"
#include "solver/paper/thumb/thumb.h"

#include <stdlib.h>

enum {
    ROWS_PER_FORM = FACILITIES_RULE_COUNT * BUDGET_RULE_COUNT,
    FORM_COUNT = 2, /* plain and spatial */
};

static const char *const FACILITIES_WORDS[FACILITIES_RULE_COUNT] = {
    [FACILITIES_BY_POPULATION] = "by population",
    [FACILITIES_BY_SVI] = "by vulnerability",
    [FACILITIES_BY_POPULATION_SVI] = "by population and vulnerability",
};

static const char *const BUDGET_WORDS[BUDGET_RULE_COUNT] = {
    [BUDGET_BY_POPULATION] = "by population",
    [BUDGET_EVENLY] = "evenly",
};

typedef struct {
    FacilitiesRule facilities;
    BudgetRule budget;
    bool spatial;
} Thumb;

static json_t *decode(Submission *submission, Error *error) {
    Arena arena = {0};
    Scenario draft = {0};
    json_t *request = planning_submit(submission, NULL, &arena, &draft, error);
    size_t county_rows = draft.county_count * ROWS_PER_FORM * FORM_COUNT;
    if (request != NULL &&
        !rows_check_size(county_rows, problem_periods(&draft.paper), "/region", error)) {
        json_decref(request);
        request = NULL;
    }
    scenario_free(&draft);
    arena_free(&arena);
    return request;
}

static json_t *name_thumb(Thumb thumb) {
    const char *facilities = FACILITIES_RULE_NAMES[thumb.facilities];
    const char *budget = BUDGET_RULE_NAMES[thumb.budget];
    json_t *id = json_sprintf("%s-%s%s", facilities, budget, thumb.spatial ? "-spatial" : "");
    json_t *name = json_sprintf("Facilities %s, budget %s%s", FACILITIES_WORDS[thumb.facilities],
                                BUDGET_WORDS[thumb.budget], thumb.spatial ? " (spatial)" : "");
    return json_pack("{s:o, s:o, s:s, s:s, s:b}", "id", id, "name", name, "facilities_rule",
                     facilities, "budget_rule", budget, "spatial", thumb.spatial);
}

/* A rule of thumb treats every period alike, so what it breaks in a county it breaks throughout.
 * Keeps the worst period of each. */
static void keep_worst_periods(Notes *violations) {
    Arena arena = {0};
    Index seen = {0};
    size_t kept = 0;
    for (size_t i = 0; i < violations->count; i++) {
        Note note = violations->items[i];
        size_t place = kept;
        if (note.fips != NULL) {
            const char *key = arena_format(&arena, "%s %s", note.code, note.fips);
            if (!index_find(&seen, key, &place)) {
                place = kept;
                index_put(&seen, &arena, key, place);
            }
        }
        if (place == kept) {
            violations->items[kept++] = note;
        } else if (note.amount > violations->items[place].amount) {
            violations->items[place] = note;
        }
    }
    violations->count = kept;
    arena_free(&arena);
}

static bool add_row(json_t *rows, const Scenario *scenario, Thumb thumb, const Monitor *monitor,
                    Error *error) {
    if (!monitor_keep_going(monitor, NULL)) {
        return FAIL(error, ERROR_CANCELLED, "cancelled", "The job was cancelled.");
    }
    Plan plan = thumb_plan(&scenario->paper, thumb.facilities, thumb.budget);
    PlanResult result = {0};
    bool added = paper_evaluate(scenario, plan, monitor, &result, error);
    keep_worst_periods(&result.paper->solution.evaluation.violations);
    json_t *row = name_thumb(thumb);
    json_object_update_new(row, plan_result_to_json(&result, ROW_PARTS));
    json_array_append_new(rows, row);
    plan_result_free(&result);
    return added;
}

/* The plain form where `served` is NULL, else the spatial one. */
static bool add_form(json_t *rows, const Scenario *scenario, const bool *served,
                     const Monitor *monitor, Error *error) {
    size_t count = scenario->paper.county_count;
    Scenario form = *scenario;
    County *counties = allocate(count, sizeof(County));
    form.paper.counties = counties;
    form.settings.spatial.on = served != NULL;
    for (size_t i = 0; i < count; i++) {
        counties[i] = scenario->paper.counties[i];
        counties[i].served = served != NULL && served[i];
    }

    bool added = true;
    for (unsigned i = 0; i < ROWS_PER_FORM && added; i++) {
        Thumb thumb = {i / BUDGET_RULE_COUNT, i % BUDGET_RULE_COUNT, served != NULL};
        added = add_row(rows, &form, thumb, monitor, error);
    }
    free(counties);
    return added;
}

static bool add_spatial_form(json_t *rows, Scenario *scenario, const Task *task, Error *error) {
    bool *served = ARENA_NEW(&scenario->arena, bool, scenario->paper.county_count);
    if (scenario_find_served(scenario, served, error)) {
        return add_form(rows, scenario, served, task->monitor, error);
    }
    notes_add(&scenario->warnings, "spatial_rows_left_out", NULL,
              "The spatial rules of thumb are left out. %s", error->detail);
    error_clear(error);
    return true;
}

static json_t *run_task(const Task *task, Error *error) {
    Scenario scenario = {0};
    json_t *rows = json_array();
    json_t *result = NULL;
    if (scenario_of_request(task->request, NULL, task->snapshot, task->monitor, &scenario, error) &&
        add_form(rows, &scenario, NULL, task->monitor, error) &&
        add_spatial_form(rows, &scenario, task, error)) {
        result = json_pack("{s:O, s:o}", "benchmarks", rows, "warnings",
                           notes_to_json(&scenario.warnings));
    }
    json_decref(rows);
    scenario_free(&scenario);
    return result;
}

const JobKind BENCHMARK_KIND = {
    .name = "benchmark",
    .collection = "benchmarks",
    .decode = decode,
    .run_task = run_task,
};
