/* Names of groups that differ only in case or spacing take one spelling: that of
 * the rows which the change left alone, or else the first. */
#include "ingest/merge/steps.h"

#include "region/table.h"

#include <stdlib.h>

/* The position of the first row seen with such a label, which is `position` if there was none. */
static size_t first_with(Index *seen, const char *label, size_t position, Arena *arena) {
    char *key = label_key(label);
    if (!index_find(seen, key, &position)) {
        index_put(seen, arena, arena_format(arena, "%s", key), position);
    }
    free(key);
    return position;
}

void unify_groups(const Batch *batch) {
    Region *region = batch->region;
    Index seen = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < region->county_count; i++) {
            RegionCounty *county = &region->counties[i];
            const RegionCounty *before = region_find_county(batch->before, county->fips);
            bool is_old = before != NULL && text_order(before->group, county->group) == 0;
            if (county->group != NULL && (is_old || pass > 0)) {
                county->group =
                    region->counties[first_with(&seen, county->group, i, region->arena)].group;
            }
        }
    }
}
