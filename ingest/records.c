#include "ingest/reader.h"

#include <string.h>

void batch_add(Batch *batch, Record record) {
    APPEND(batch->region->arena, batch->records, batch->count, batch->capacity) = record;
}

void record_county(const RowCounty *county, CountyField field, Value value) {
    batch_add(county->batch, (Record){RECORD_COUNTY, field, .fips = county->fips,
                                      .name = county->name, .value = value});
}

void record_series(Batch *batch, int year, SeriesField field, Value value) {
    if (value_is_known(value)) {
        batch_add(batch, (Record){RECORD_SERIES, field, year, .value = value});
    }
}

void record_evidence(Batch *batch, const char *topic, const char *key, int year, Value value) {
    batch_add(batch,
              (Record){RECORD_EVIDENCE, .text = topic, .fips = key, .year = year, .value = value});
}

/* A region that is no state, and has no counties yet, could come to hold any. */
static bool may_hold(const Region *region, const char *fips) {
    if (region_find_county(region, fips) != NULL) {
        return true;
    }
    const UsState *state = us_state_by_postal(region->id);
    return state != NULL ? us_state_by_fips(fips) == state : region->county_count == 0;
}

void record_border(const RowCounty *county, const char *neighbour_fips) {
    const Region *region = county->batch->region;
    if (strcmp(county->fips, neighbour_fips) != 0 && may_hold(region, neighbour_fips)) {
        const char *copy = arena_text(region->arena, neighbour_fips, strlen(neighbour_fips));
        batch_add(county->batch,
                  (Record){.kind = RECORD_BORDER, .fips = county->fips, .text = copy});
    }
}
