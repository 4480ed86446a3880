/* A comparison's three tables as CSV. */
#include "server/exports/routes.h"

#include "base/memory.h"
#include "formats/exports/dotted.h"
#include "server/analyses/comparisons.h"
#include "server/exports/csv.h"

#include <string.h>

static const char *const TABLES[] = {"counties", "scenarios", "settings"};

/* A list with a value for each scenario becomes an object keyed by the scenarios' ids, so that
 * its columns are headed `total_budget.JOB` and not `total_budget_0`. */
static json_t *by_scenario(const json_t *values, const json_t *scenarios) {
    json_t *keyed = json_object();
    for (size_t i = 0; i < json_array_size(values); i++) {
        json_object_set(keyed, text_at(json_array_get(scenarios, i), "id"),
                        json_array_get(values, i));
    }
    return keyed;
}

static void add_rows(Tabular *table, const json_t *rows, const json_t *scenarios) {
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_object();
        const char *name;
        json_t *member;
        json_object_foreach(json_array_get(rows, i), name, member) {
            json_object_set_new(row, name,
                                json_is_array(member) ? by_scenario(member, scenarios)
                                                      : json_incref(member));
        }
        tabular_add_row(table, row);
        json_decref(row);
    }
}

static const char *choose_table(const Request *request, Error *error) {
    const char *asked = request_query(request, "table");
    for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
        if (asked == NULL || strcmp(asked, TABLES[i]) == 0) {
            return TABLES[i];
        }
    }
    error_describe(error, ERROR_INVALID, "table_not_found",
                   "\"table\" must be counties, scenarios or settings, not \"%.100s\".", asked);
    return NULL;
}

bool handle_comparison_csv(Request *request, Reply *reply, Error *error) {
    if (!request_check_query(request, (const char *const[]){"jobs", "table", NULL}, error)) {
        return false;
    }
    const char *name = choose_table(request, error);
    json_t *comparison = name == NULL ? NULL : comparison_for(request, error);
    if (comparison == NULL) {
        return false;
    }
    Tabular table = tabular_new();
    if (strcmp(name, "settings") == 0) {
        tabular_add_column(&table, "setting");
    }
    add_rows(&table, json_object_get(comparison, name), json_object_get(comparison, "scenarios"));
    reply_csv(
        reply, &table,
        arena_format(&request->arena, "%s-comparison-%s.csv", text_at(comparison, "region"), name));
    tabular_free(&table);
    json_decref(comparison);
    return true;
}
