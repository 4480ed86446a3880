#include "server/analyses/analyses.h"

#include "base/memory.h"
#include "formats/analyses/analyses.h"
#include "formats/exports/dotted.h"

#include <string.h>

static const char *const INPUT_TABLES[] = {"counties", "series"};

typedef struct {
    Case items[MOST_COMPARED];
    const StoredJob *jobs[MOST_COMPARED]; /* of each */
    size_t count;
} Cases;

static bool add_case(Cases *cases, const StoredJob *job, const char *row_id, Arena *arena,
                     Error *error) {
    if (cases->count == MOST_COMPARED) {
        return FAIL(error, ERROR_INVALID, "too_many_scenarios",
                    "\"jobs\" names more than %d plans, which is the limit.", MOST_COMPARED);
    }
    cases->jobs[cases->count] = job;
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
                    first->job, first->region, job->id, added->region);
    }
    return true;
}

/* A job that is named for several of its rows is loaded once. */
static const StoredJob *load_job(const Cases *cases, Request *request, const char *id,
                                 Error *error) {
    for (size_t i = 0; i < cases->count; i++) {
        if (strcmp(cases->jobs[i]->id, id) == 0) {
            return cases->jobs[i];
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
    const json_t *rows = json_object_get(job->result, "benchmarks");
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

static bool table_differs(const Cases *cases, const char *table) {
    const char *region = cases->items[0].region;
    const json_t *first = snapshot_table(cases->jobs[0]->snapshot, region, table);
    for (size_t i = 1; i < cases->count; i++) {
        const json_t *other = snapshot_table(cases->jobs[i]->snapshot, region, table);
        if (other != first && !json_equal(other, first)) {
            return true;
        }
    }
    return false;
}

static json_t *compare(const Cases *cases) {
    const char *changed[COUNT_OF(INPUT_TABLES)];
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(INPUT_TABLES); i++) {
        if (table_differs(cases, INPUT_TABLES[i])) {
            changed[count++] = INPUT_TABLES[i];
        }
    }
    return comparison_to_json(cases->items, cases->count, changed, count);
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
    return reply_json(reply, comparison_for(request, error));
}
