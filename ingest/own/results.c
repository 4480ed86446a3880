#include "ingest/own/own.h"

#include "ingest/own/headings.h"

#include <string.h>

static const char PLAN_ADVICE[] =
    "This is a plan, and a plan never changes a region's inputs: its facilities are not those of "
    "today. To score it, post it to /v1/evaluations?based_on=<the job's id>.";
static const char RESULT_ADVICE[] =
    "This looks like a result that Haven worked out, and a result never changes a region's inputs. "
    "If it is data, remove the column \"%s\".";

/* However an export is edited, it cannot be a plan without one of these. A comparison heads a
 * column with each scenario's id: "total_facilities.<id>". */
static bool is_plan(const Sheet *sheet, size_t row) {
    static const char PREFIX[] = "total_facilities.";
    for (size_t column = 0; column < sheet_row_width(sheet, row); column++) {
        if (strncmp(sheet_text(sheet, row, column), PREFIX, strlen(PREFIX)) == 0) {
            return true;
        }
    }
    if (!has_heading(sheet, row, FIPS_HEADINGS) && !has_heading(sheet, row, COUNTY_HEADINGS)) {
        return false;
    }
    return has_heading(sheet, row, "budget_0|budget_1|new_facilities") ||
           (has_heading(sheet, row, "total_facilities") &&
            has_heading(sheet, row, "existing_facilities|budget|budget_total|total_budget"));
}

/* A column that only a result has, or NOT_FOUND. */
static size_t result_column(const Sheet *sheet, size_t row) {
    size_t column = heading_column(
        sheet, row, "lower_bound|equity_loss|facilities_over_allowance|baseline_objective");
    if (column == NOT_FOUND && !has_heading(sheet, row, "population")) {
        column = heading_column(sheet, row, "susceptible");
    }
    return column;
}

bool check_is_not_result(const GridFile *grid, Error *error) {
    const char *telltale = NULL;
    for (size_t i = 0; i < grid->sheet_count; i++) {
        const Sheet *sheet = &grid->sheets[i];
        for (size_t row = 0; row < header_rows(sheet); row++) {
            if (is_plan(sheet, row)) {
                return FAIL(error, ERROR_INVALID, "result_not_input", "%s", PLAN_ADVICE);
            }
            size_t column = result_column(sheet, row);
            bool is_outcome =
                has_heading(sheet, row, "objective|oud|cumulative_deaths|termination");
            if (column != NOT_FOUND && is_outcome) {
                telltale = sheet_text(sheet, row, column);
            }
        }
    }
    return telltale == NULL ||
           FAIL(error, ERROR_INVALID, "result_not_input", RESULT_ADVICE, telltale);
}
