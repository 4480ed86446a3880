/* Names of groups, and kinds of site, that differ only in case or spacing take one spelling: the
 * one that the region has, or else the first. */
#include "ingest/merge/steps.h"

#include "region/table.h"

#include <stdlib.h>

typedef struct {
    Index positions;
    const char **spellings;
    Arena *arena;
} Labels;

static const char *spelling_of(Labels *labels, const char *label) {
    char *key = label_key(label);
    size_t position = labels->positions.count;
    if (!index_find(&labels->positions, key, &position)) {
        index_put(&labels->positions, labels->arena, arena_format(labels->arena, "%s", key),
                  position);
        labels->spellings[position] = label;
    }
    free(key);
    return labels->spellings[position];
}

/* The counties that the change left alone come first, so that a whole group can be respelt. */
void unify_groups(const Batch *batch) {
    Region *region = batch->region;
    Labels labels = {.spellings = ARENA_NEW(region->arena, const char *, region->county_count),
                     .arena = region->arena};
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < region->county_count; i++) {
            RegionCounty *county = &region->counties[i];
            const RegionCounty *before = region_find_county(batch->before, county->fips);
            bool is_old = before != NULL && text_order(before->group, county->group) == 0;
            if (county->group != NULL && (is_old || pass > 0)) {
                county->group = spelling_of(&labels, county->group);
            }
        }
    }
}

void unify_site_kinds(Batch *batch) {
    const Region *region = batch->region;
    Labels labels = {.spellings =
                         ARENA_NEW(region->arena, const char *, region->site_count + batch->count),
                     .arena = region->arena};
    for (size_t i = 0; i < region->site_count; i++) {
        spelling_of(&labels, region->sites[i].kind);
    }
    for (Record *record = batch->records; record < batch->records + batch->count; record++) {
        if (record->kind == RECORD_SITE) {
            record->site->kind = spelling_of(&labels, record->site->kind);
        }
    }
}
