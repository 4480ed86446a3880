#include "server/analyses/rows.h"

#include "base/text.h"
#include "plan/plan.h"

enum {
    MAX_RESULT_VALUES = 1500000,
    VALUES_BESIDE_BUDGETS = 16, /* about so many, for each county in a row */
};

json_t *row_of_solve(const Scenario *scenario, const Monitor *monitor, Error *error) {
    PlanResult result = {0};
    bool solved = scenario_solve(scenario, monitor, &result, error);
    json_t *row = solved ? plan_result_to_json(&result, ROW_PARTS) : NULL;
    plan_result_free(&result);
    return row;
}

json_t *rows_gather(const Gathering *gathering, CaseNamer *name_case) {
    json_t *rows = json_array();
    for (size_t i = 0; i < gathering->count; i++) {
        const TaskOutcome *outcome = &gathering->outcomes[i];
        json_t *row = name_case(gathering->request, i);
        if (outcome->result != NULL) {
            json_object_update(row, outcome->result);
        } else {
            json_object_set(row, "error", outcome->problem);
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

bool rows_check_size(size_t county_rows, size_t periods, const char *pointer, Error *error) {
    size_t most = MAX_RESULT_VALUES / (periods + VALUES_BESIDE_BUDGETS);
    if (county_rows <= most) {
        return true;
    }
    error_add_field(
        error, pointer,
        "The result would list %s counties or more over all its rows, and the limit at this "
        "horizon is %s. Ask for fewer rows, periods or counties at a time.",
        figure_count((double)county_rows).text, figure_count((double)most).text);
    error->code = "result_too_large";
    return false;
}
