/* What a JSON text would weigh as a tree, found without building one: three bytes of "{}," become
 * over two hundred. */
#ifndef HAVEN_FORMATS_JSON_WEIGHT_H
#define HAVEN_FORMATS_JSON_WEIGHT_H

#include "base/error.h"

/* Fails (422), pointing at the longest list, if the tree would take over `most_bytes`. Faults of
 * syntax are left to the parser. */
bool json_check_weight(const char *text, size_t size, size_t most_bytes, Error *error);

#endif
