#include "ingest/agency/derive/derive.h"

bool evidence_is(const Evidence *evidence, const char *topic) {
    return value_is_known(evidence->value) && strcmp(evidence->topic, topic) == 0;
}

const Evidence *latest_evidence(const Region *region, const char *topic) {
    const Evidence *latest = NULL;
    for (size_t i = 0; i < region->evidence_count; i++) {
        const Evidence *evidence = &region->evidence[i];
        if (evidence_is(evidence, topic) && (latest == NULL || evidence->year > latest->year)) {
            latest = evidence;
        }
    }
    return latest;
}

int year_brought(const Batch *batch, const char *topic) {
    int year = -1;
    for (const Record *record = batch->records; record < batch->records + batch->count; record++) {
        if (record->kind == RECORD_EVIDENCE && record->year > year &&
            strcmp(record->text, topic) == 0) {
            year = record->year;
        }
    }
    return year;
}

void offer_again(Value *held, Value offered, bool evidence_is_new) {
    bool undated = value_is_known(*held) && (held->source->year == 0 || offered.source->year == 0);
    if (evidence_is_new || !undated) {
        value_offer(held, offered);
    }
}

/* Whether the cell of `table` that the evidence fills has a value. */
static bool is_filled(const Region *region, Table table, const Evidence *evidence) {
    if (table == TABLE_COUNTIES) {
        Figure fips;
        text_format(fips.text, sizeof fips.text, "%.*s", (int)strcspn(evidence->key, " "),
                    evidence->key);
        const RegionCounty *county = region_find_county(region, fips.text);
        return county != NULL && (value_is_known(county->of[COUNTY_OVERDOSE_DEATHS]) ||
                                  value_is_known(county->of[COUNTY_OVERDOSE_DEATHS_AT_MOST]));
    }
    SeriesField field =
        strcmp(evidence->topic, TOPIC_STATE_DEATHS) == 0 ? SERIES_DEATHS : SERIES_PRESCRIBED;
    if (strcmp(evidence->topic, TOPIC_SURVEY_SHARE) == 0) {
        field = strcmp(evidence->key, SERIES_FIELDS[SERIES_OUD].name) == 0 ? SERIES_OUD
                                                                           : SERIES_ILLICIT;
    }
    const RegionYear *year = region_find_year(region, evidence->year);
    return year != NULL && value_is_known(year->of[field]);
}

static bool was_emptied(const Region *region, Table table, const Region *before,
                        const Evidence *evidence) {
    Table fills = strcmp(evidence->topic, TOPIC_COUNTY_DEATHS) == 0 ? TABLE_COUNTIES : TABLE_SERIES;
    return fills == table && strcmp(evidence->topic, TOPIC_FACILITY_LIST) != 0 &&
           !is_filled(region, table, evidence) &&
           (before == NULL || is_filled(before, table, evidence));
}

/* The whole of a list of facilities stands behind each 0 that it gives. */
static bool lost_a_count_of_facilities(const Region *region, const Region *before) {
    for (size_t i = 0; i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        const RegionCounty *old = before != NULL ? region_find_county(before, county->fips) : NULL;
        if (!value_is_known(county->of[COUNTY_FACILITIES]) &&
            (old == NULL || value_is_known(old->of[COUNTY_FACILITIES]))) {
            return true;
        }
    }
    return region->county_count == 0;
}

void forget_evidence(Region *region, Table table, const Region *before) {
    region_sort(region);
    bool list_goes = table == TABLE_COUNTIES && lost_a_count_of_facilities(region, before);
    size_t kept = 0;
    for (size_t i = 0; i < region->evidence_count; i++) {
        const Evidence *evidence = &region->evidence[i];
        if (!(list_goes && evidence_is(evidence, TOPIC_FACILITY_LIST)) &&
            !was_emptied(region, table, before, evidence)) {
            region->evidence[kept++] = *evidence;
        }
    }
    region->evidence_count = kept;
    region_sort(region);
}
