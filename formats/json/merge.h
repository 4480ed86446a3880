#ifndef HAVEN_FORMATS_JSON_MERGE_H
#define HAVEN_FORMATS_JSON_MERGE_H

#include <jansson.h>

/* Changes the object `target` as RFC 7396 says: objects merge, null removes, and anything else
 * replaces. `target` then shares the patch's lists, which may be long. */
void json_merge_patch(json_t *target, json_t *patch);

#endif
