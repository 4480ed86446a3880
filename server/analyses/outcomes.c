#include "server/analyses/analyses.h"

#include "base/text.h"
#include "formats/exports/dotted.h"

enum {
    MAX_RESULT_VALUES = 1500000,
    VALUES_BESIDE_BUDGETS = 17, /* about so many, for each county in a row */
};

json_t *outcome_of_solve(const Planning *planning, const Monitor *monitor, Error *error) {
    return planning->model->solve(planning->scenario, RESULT_IN_ANALYSIS, monitor, error);
}

json_t *with_outcome(json_t *row, const TaskOutcome *outcome) {
    if (outcome->result != NULL) {
        json_object_update(row, outcome->result);
    } else {
        json_object_set(row, "error", outcome->problem);
    }
    return row;
}

bool check_result_size(size_t county_rows, const json_t *request, const char *pointer,
                       Error *error) {
    /* A county has a list of budgets, and each of its programmes one of those and of patients. */
    size_t lists = 1 + 2 * json_array_size(json_object_get(request, "programmes"));
    size_t periods = (size_t)number_at(request, "periods");
    size_t most = MAX_RESULT_VALUES / (lists * periods + VALUES_BESIDE_BUDGETS);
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
