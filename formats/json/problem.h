/* An Error as an RFC 9457 problem. */
#ifndef HAVEN_FORMATS_JSON_PROBLEM_H
#define HAVEN_FORMATS_JSON_PROBLEM_H

#include "base/error.h"

#include <jansson.h>

unsigned problem_status(const Error *error);

/* {type, title, status, code, detail, errors: [{pointer | row, column, message}]} */
json_t *problem_to_json(const Error *error);

#endif
