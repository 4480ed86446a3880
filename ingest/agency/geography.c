/* Connecticut has eight counties and nine planning regions. Each set covers the state, so a region
 * with some of both would count people twice. */
#include "ingest/agency/agency.h"

#include "region/table.h"

typedef enum {
    GEOGRAPHY_ANY, /* of a place that has only one */
    GEOGRAPHY_COUNTIES,
    GEOGRAPHY_PLANNING_REGIONS,
} Geography;

static const char *const GEOGRAPHY_NAMES[] = {"", "counties", "planning regions"};

/* `key` starts with a county's code, or is not about a county. */
static Geography geography_of(const char *key) {
    if (key == NULL || strncmp(key, "09", 2) != 0) {
        return GEOGRAPHY_ANY;
    }
    char fips[COUNTY_CODE_LENGTH + 1];
    text_format(fips, sizeof(fips), "%s", key);
    if (us_county_by_fips(fips) == NULL) {
        return GEOGRAPHY_ANY;
    }
    return us_is_planning_region(fips) ? GEOGRAPHY_PLANNING_REGIONS : GEOGRAPHY_COUNTIES;
}

static Geography chosen_geography(const Batch *batch) {
    Geography chosen = GEOGRAPHY_ANY;
    for (size_t i = 0; i < batch->region->county_count && chosen == GEOGRAPHY_ANY; i++) {
        chosen = geography_of(batch->region->counties[i].fips);
    }
    for (size_t i = 0; i < batch->region->tract_count && chosen == GEOGRAPHY_ANY; i++) {
        chosen = geography_of(batch->region->tracts[i].code);
    }
    for (size_t i = 0; i < batch->count && chosen == GEOGRAPHY_ANY; i++) {
        if (batch->records[i].kind == RECORD_COUNTY) {
            chosen = geography_of(batch->records[i].fips);
        }
    }
    return chosen;
}

static bool belongs(const char *key, Geography chosen) {
    Geography geography = geography_of(key);
    return geography == GEOGRAPHY_ANY || geography == chosen;
}

static bool is_of_another(const void *border, const void *chosen) {
    return !belongs(((const Border *)border)->fips, *(const Geography *)chosen);
}

static bool drop_records(Batch *batch, Geography chosen) {
    size_t kept = 0;
    for (size_t i = 0; i < batch->count; i++) {
        if (belongs(batch->records[i].fips, chosen)) {
            batch->records[kept++] = batch->records[i];
        }
    }
    bool dropped = kept < batch->count;
    batch->count = kept;
    return dropped;
}

void keep_one_geography(Batch *batch, Notes *warnings) {
    Geography chosen = chosen_geography(batch);
    if (chosen == GEOGRAPHY_ANY) {
        return;
    }
    const char *id = batch->region->id;
    const char *own = GEOGRAPHY_NAMES[chosen];
    const char *other = GEOGRAPHY_NAMES[chosen == GEOGRAPHY_COUNTIES ? GEOGRAPHY_PLANNING_REGIONS
                                                                     : GEOGRAPHY_COUNTIES];
    /* Borders can be stored before any county has settled the geography. */
    size_t borders = batch->region->border_count;
    table_remove(batch->region, TABLE_ADJACENCY, is_of_another, &chosen);
    if (batch->region->border_count < borders) {
        notes_add(warnings, "other_geography", NULL,
                  "%s is now made of Connecticut's %s, so the borders between its %s were dropped.",
                  id, own, other);
    }
    if (drop_records(batch, chosen)) {
        notes_add(warnings, "other_geography", NULL,
                  "%s is made of Connecticut's %s, so the rows for its %s were skipped. To switch, "
                  "delete the region and send a file of %s first.",
                  id, own, other, other);
    }
}
