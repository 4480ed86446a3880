/* Names of groups, and kinds and names of sites, that differ only in case or spacing take one
 * spelling: the one that the region has, or else the first. */
#include "ingest/merge/steps.h"

#include <stdlib.h>

typedef struct {
    Index positions;
    const char **spellings;
    Arena *arena;
} Labels;

static const char *spelling_of(Labels *labels, const char *label) {
    char *key = label_key(label);
    size_t position = index_number(&labels->positions, labels->arena, key);
    free(key);
    if (labels->spellings[position] == NULL) {
        labels->spellings[position] = label;
    }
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

void unify_sites(Batch *batch) {
    const Region *region = batch->region;
    size_t most = region->site_count + batch->count;
    Labels kinds = {.spellings = ARENA_NEW(region->arena, const char *, most),
                    .arena = region->arena};
    Labels names = {.spellings = ARENA_NEW(region->arena, const char *, most),
                    .arena = region->arena};
    Index held_names = {0}; /* two sites may be told apart by no more than that */
    for (const RegionSite *site = region->sites; site < region->sites + region->site_count;
         site++) {
        spelling_of(&kinds, site->kind);
        if (site->name != NULL && index_add(&held_names, region->arena, site->name)) {
            spelling_of(&names, site->name);
        }
    }
    for (size_t i = 0; i < batch->count; i++) {
        RegionSite *site = batch->records[i].site;
        if (site != NULL) {
            site->kind = spelling_of(&kinds, site->kind);
            bool is_new =
                site->name != NULL && held_names.count > 0 && !index_has(&held_names, site->name);
            site->name = is_new ? spelling_of(&names, site->name) : site->name;
        }
    }
}
