#include "server/analyses/comparisons.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "formats/json/values.h"
#include "server/analyses/analyses.h"
#include "server/analyses/differences.h"

#include <string.h>

enum {
    MAX_SCENARIOS = 32
};

typedef struct {
    Case items[MAX_SCENARIOS];
    size_t count;
} Cases;

/* What a scenario repeats from its result, where that has it. */
static const char *const SCENARIO_FIELDS[] = {
    "termination",
    "objective",
    "lower_bound",
    "gap",
    "baseline_objective",
    "terms",
    "facilities_over_allowance",
    "equity_loss",
    "change_pct",
    "outcomes",
    "access",
};

static bool add_case(Cases *cases, const StoredJob *job, const char *row_id, Arena *arena,
                     Error *error) {
    if (cases->count == MAX_SCENARIOS) {
        return FAIL(error, ERROR_INVALID, "too_many_scenarios",
                    "\"jobs\" names more than %d plans, which is the limit.", MAX_SCENARIOS);
    }
    Case *added = &cases->items[cases->count++];
    if (!case_open(job, row_id, "jobs", added, error) ||
        !case_require_plan(added, arena_format(arena, "%s:", job->id), error)) {
        return false;
    }
    const Case *first = &cases->items[0];
    if (strcmp(added->region, first->region) != 0) {
        return FAIL(error, ERROR_INVALID, "regions_differ",
                    "\"jobs\" must be of one region, but %s is of %s and %s of %s. A study sets "
                    "regions side by side.",
                    first->job->id, first->region, job->id, added->region);
    }
    return true;
}

/* A job that is named for several of its rows is loaded once. */
static const StoredJob *load_job(const Cases *cases, Request *request, const char *id,
                                 Error *error) {
    for (size_t i = 0; i < cases->count; i++) {
        if (strcmp(cases->items[i].job->id, id) == 0) {
            return cases->items[i].job;
        }
    }
    return stored_job_load(request, id, error);
}

/* `name` is JOB or JOB:ROW. A benchmarks job by itself stands for all its rows. */
static bool add_named(Cases *cases, Request *request, char *name, Error *error) {
    const char *id = strsep(&name, ":");
    const StoredJob *job = load_job(cases, request, id, error);
    if (job == NULL) {
        return false;
    }
    if (name != NULL || job->result == NULL || strcmp(job->kind, BENCHMARK_KIND.name) != 0) {
        return add_case(cases, job, name, &request->arena, error);
    }
    const json_t *rows = job_rows(job);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        if (!add_case(cases, job, text_at(json_array_get(rows, i), "id"), &request->arena, error)) {
            return false;
        }
    }
    return true;
}

static bool open_cases(Cases *cases, Request *request, Error *error) {
    const char *jobs = request_query(request, "jobs");
    char *list = arena_format(&request->arena, "%s", jobs == NULL ? "" : jobs);
    char *rest = NULL;
    for (char *name = strtok_r(list, ", ", &rest); name; name = strtok_r(NULL, ", ", &rest)) {
        if (!add_named(cases, request, name, error)) {
            return false;
        }
    }
    return cases->count >= 2 ||
           FAIL(error, ERROR_INVALID, "too_few_scenarios",
                "\"jobs\" must name two or more solves, evaluations or benchmarks, as in "
                "?jobs=A,B. JOB:ROW names one row of a job.");
}

static json_t *scenario_of(const Case *compared) {
    const StoredJob *job = compared->job;
    const char *row = text_at(compared->row, "id");
    const char *row_name = text_at(compared->row, "name");
    json_t *id = row == NULL ? json_string(job->id) : json_sprintf("%s:%s", job->id, row);
    json_t *scenario = json_pack("{s:o, s:s, s:s?, s:s, s:s?}", "id", id, "job", job->id, "row",
                                 row, "kind", job->kind, "name", row_name ? row_name : job->name);
    for (size_t i = 0; i < COUNT_OF(SCENARIO_FIELDS); i++) {
        json_t *field = json_object_get(compared->result, SCENARIO_FIELDS[i]);
        json_object_set(scenario, SCENARIO_FIELDS[i], field == NULL ? json_null() : field);
    }
    size_t violations = json_array_size(json_object_get(compared->result, "violations"));
    json_object_set_new(scenario, "violation_count", json_integer((json_int_t)violations));
    return scenario;
}

static void warn_of_violations(const json_t *scenarios, Notes *warnings) {
    size_t breaking = 0;
    for (size_t i = 0; i < json_array_size(scenarios); i++) {
        breaking += number_at(json_array_get(scenarios, i), "violation_count") > 0;
    }
    if (breaking > 0) {
        notes_add(warnings, "constraints_broken", NULL,
                  "Constraints are broken in %zu of these plans. Such a plan can seem to beat one "
                  "that keeps them all.",
                  breaking);
    }
}

static json_t *compare(const Cases *cases) {
    json_t *scenarios = json_array();
    for (size_t i = 0; i < cases->count; i++) {
        json_array_append_new(scenarios, scenario_of(&cases->items[i]));
    }
    Notes warnings = {0};
    json_t *settings = settings_that_differ(cases->items, cases->count);
    bool comparable = objectives_comparable(cases->items, cases->count, settings, &warnings);
    warn_if_baselines_differ(cases->items, cases->count, &warnings);
    warn_of_violations(scenarios, &warnings);

    json_t *comparison = json_pack(
        "{s:s, s:o, s:b, s:o, s:o, s:o}", "region", cases->items[0].region, "scenarios", scenarios,
        "objectives_comparable", comparable, "settings", settings, "counties",
        counties_side_by_side(cases->items, cases->count), "warnings", notes_to_json(&warnings));
    notes_free(&warnings);
    return comparison;
}

json_t *comparison_for(Request *request, Error *error) {
    Cases cases = {0};
    json_t *comparison = open_cases(&cases, request, error) ? compare(&cases) : NULL;
    for (size_t i = 0; i < cases.count; i++) {
        case_close(&cases.items[i]);
    }
    return comparison;
}

bool handle_comparison(Request *request, Reply *reply, Error *error) {
    if (!request_check_query(request, (const char *const[]){"jobs", NULL}, error)) {
        return false;
    }
    json_t *comparison = comparison_for(request, error);
    if (comparison == NULL) {
        return false;
    }
    reply_json(reply, comparison);
    return true;
}
