/* Plans of one region side by side, as JSON. Every list runs in the order of the cases. */
#ifndef HAVEN_FORMATS_ANALYSES_COMPARISON_H
#define HAVEN_FORMATS_ANALYSES_COMPARISON_H

#include "formats/analyses/case.h"

enum {
    MOST_COMPARED = 32
};

/* `changed_tables` names those of the region's tables that were not the same for all the cases. */
json_t *comparison_to_json(const Case *cases, size_t count, const char **changed_tables,
                           size_t table_count);

#endif
