#include "ingest/merge/merge.h"

#include "base/text.h"
#include "ingest/agency/agency.h"
#include "region/places/places.h"

/* Where a record's value goes, which is added to the region if need be; or NULL. */
static Value *place_record(Region *region, const Record *record) {
    switch (record->kind) {
    case RECORD_COUNTY: {
        RegionCounty *county = region_county(region, record->fips);
        county->name = record->name != NULL ? record->name : county->name;
        county->group = record->text != NULL ? record->text : county->group;
        return &county->of[record->field];
    }
    case RECORD_SERIES:
        return &region_year(region, record->year)->of[record->field];
    case RECORD_BUDGET:
        return &region->budget[record->field];
    case RECORD_BORDER:
        region_add_border(region, (Border){record->fips, record->text});
        region_add_border(region, (Border){record->text, record->fips});
        return NULL;
    case RECORD_SHAPE:
        region_add_shape(region, (Shape){record->fips, record->text});
        return NULL;
    case RECORD_EVIDENCE:
        return &region_evidence(region, record->text, record->fips, record->year)->value;
    default:
        return NULL;
    }
}

/* What the region had in the record's place, before the merge. */
static Value value_before(const Region *before, const Record *record) {
    if (record->kind == RECORD_COUNTY) {
        const RegionCounty *county = region_find_county(before, record->fips);
        return county != NULL ? county->of[record->field] : (Value){0};
    }
    if (record->kind == RECORD_SERIES) {
        const RegionYear *year = region_find_year(before, record->year);
        return year != NULL ? year->of[record->field] : (Value){0};
    }
    return record->kind == RECORD_BUDGET ? before->budget[record->field] : (Value){0};
}

/* Editing one cell of a table must not make the user the source of all the others. Sums of deaths
 * are the exception, since one that says it is derived would be worked out anew. */
static void keep_unchanged_source(Value *value, Value before, const Record *record) {
    bool is_sum = record->kind == RECORD_SERIES && record->field == SERIES_CUMULATIVE_DEATHS;
    if (value_is_known(*value) && value_is_known(before) && value->number == before.number &&
        !(is_sum && before.source->derived)) {
        value->source = before.source;
    }
}

/* The user is told when the point of a file had no effect. */
static bool was_outranked(const Record *record, Value held, Value before) {
    return held.source == before.source && value_is_known(record->value) &&
           record->value.source->standing != STANDING_INCIDENTAL &&
           record->value.number != held.number;
}

static void apply_records(Batch *batch, bool replaces, Notes *warnings) {
    size_t outranked = 0;
    const Source *winner = NULL;
    for (size_t i = 0; i < batch->count; i++) {
        const Record *record = &batch->records[i];
        Value *held = place_record(batch->region, record);
        if (held == NULL || !value_is_known(record->value)) {
            continue;
        }
        bool taken = value_offer(held, record->value);
        if (taken && replaces) {
            keep_unchanged_source(held, value_before(batch->before, record), record);
        } else if (!taken && was_outranked(record, *held, value_before(batch->before, record))) {
            outranked++;
            winner = held->source;
        }
    }
    if (winner != NULL) {
        notes_add(warnings, "values_kept", NULL,
                  "%s keeps %s values that are newer than this file's, or your own (such as those "
                  "of %d from %s). To overrule them, upload a table of your own with no year.",
                  batch->region->id, figure_count((double)outranked).text, winner->year,
                  winner->file[0] != '\0' ? winner->file : winner->kind);
    }
}

/* A county with only a count of its methadone programmes has at least those facilities. */
static void count_otps_as_facilities(Region *region) {
    for (size_t i = 0; i < region->county_count; i++) {
        Value *of = region->counties[i].of;
        if (!value_is_known(of[COUNTY_FACILITIES])) {
            of[COUNTY_FACILITIES] = of[COUNTY_OTPS];
        }
    }
}

static void name_counties(Region *region) {
    for (size_t i = 0; i < region->county_count; i++) {
        RegionCounty *county = &region->counties[i];
        const UsCounty *listed = county->name == NULL ? us_county_by_fips(county->fips) : NULL;
        county->name = listed != NULL ? listed->name : county->name;
    }
}

bool merge_batch(Batch *batch, Table replaced, Notes *warnings, Error *error) {
    Region *region = batch->region;
    batch->before = region_copy(region);
    if (replaced != TABLE_COUNT) {
        region_clear(region, replaced);
        agency_forget(region, replaced);
    }
    agency_screen(batch, warnings);
    apply_records(batch, replaced != TABLE_COUNT, warnings);
    if (region->county_count > REGION_MAX_COUNTIES) {
        return FAIL(error, ERROR_TOO_LARGE, "region_too_large",
                    "%s would have more than %s counties, which is the limit.", region->id,
                    figure_count(REGION_MAX_COUNTIES).text);
    }
    region_sort(region);
    agency_derive(batch, warnings);
    name_counties(region);
    count_otps_as_facilities(region);
    settle_deaths(batch, warnings);
    flag_implausible(batch, warnings);
    return true;
}
