/* What the analyses share: a row names its case, and holds a plan's outcome or an error. */
#ifndef HAVEN_SERVER_ANALYSES_ROWS_H
#define HAVEN_SERVER_ANALYSES_ROWS_H

#include "formats/planning/result.h"
#include "server/jobs/kind.h"

enum {
    ROW_PARTS = RESULT_ALL & ~RESULT_REASONS
};

/* Solves the scenario, and returns a solve's result without the counties' reasons. */
json_t *row_of_solve(const Scenario *scenario, const Monitor *monitor, Error *error);

/* A new object with the fields that name one task's case, `id` first. */
typedef json_t *CaseNamer(const json_t *request, size_t index);

/* A row for each task: its case, then its result or {error}. */
json_t *rows_gather(const Gathering *gathering, CaseNamer *name_case);

/* Refuses, at `pointer`, a result too large to store and send. `county_rows` counts each county
 * once for every row that it is in. */
bool rows_check_size(size_t county_rows, size_t periods, const char *pointer, Error *error);

#endif
