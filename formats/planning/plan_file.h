/* A plan in a spreadsheet, as exported and then edited. */
#ifndef HAVEN_FORMATS_PLANNING_PLAN_FILE_H
#define HAVEN_FORMATS_PLANNING_PLAN_FILE_H

#include "base/error.h"

#include <jansson.h>

/* {counties, based_on} as an evaluation takes them, from the one sheet that has FIPS codes and
 * money. NULL, with every bad cell listed, on failure. */
json_t *plan_file_read(const char *bytes, size_t size, Error *error);

#endif
