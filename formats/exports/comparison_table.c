#include "formats/exports/tables.h"

#include "formats/exports/dotted.h"

#include <stdbool.h>
#include <string.h>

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

void table_of_comparison(const json_t *comparison, const char *name, Tabular *table) {
    const json_t *scenarios = json_object_get(comparison, "scenarios");
    const json_t *rows = json_object_get(comparison, name);
    if (strcmp(name, "settings") == 0) {
        tabular_add_column(table, "setting");
    }
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_copy(json_array_get(rows, i));
        const char *heading;
        json_t *member;
        json_object_foreach(json_array_get(rows, i), heading, member) {
            if (rows != scenarios && json_is_array(member)) {
                json_object_set_new(row, heading, by_scenario(member, scenarios));
            }
        }
        tabular_add_row(table, row);
        json_decref(row);
    }
}
