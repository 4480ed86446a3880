/* A plan in a spreadsheet, as exported and then edited. */
#ifndef HAVEN_SERVER_PLANNING_PLAN_FILE_H
#define HAVEN_SERVER_PLANNING_PLAN_FILE_H

#include "server/transport/request.h"

/* {counties: [...]} as an evaluation takes it, from the one sheet that has FIPS codes, facilities
 * and budgets. NULL, with every bad cell listed, on failure. */
json_t *plan_file_read(const Body *body, Error *error);

#endif
