#include "ingest/agency/derive/evidence.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

const char TOPIC_STATE_DEATHS[] = "state_deaths";
const char TOPIC_COUNTY_DEATHS[] = "county_deaths";
const char TOPIC_DISPENSING_RATE[] = "dispensing_rate";
const char TOPIC_SURVEY_SHARE[] = "survey_share";
const char TOPIC_FACILITY_LIST[] = "facility_list";

const char KEY_WHOLE_REGION[] = "";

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

bool batch_brings(const Batch *batch, const char *topic) {
    for (size_t i = 0; i < batch->count; i++) {
        const Record *record = &batch->records[i];
        if (record->kind == RECORD_EVIDENCE && strcmp(record->text, topic) == 0) {
            return true;
        }
    }
    return false;
}

const Source *derived_source(Region *region, Source source, const char *note) {
    source.derived = true;
    source.note = note;
    return arena_copy(region->arena, &source, 1, sizeof(source));
}

void offer_again(Value *held, Value offered, bool evidence_is_new) {
    bool undated = value_is_known(*held) && (held->source->year == 0 || offered.source->year == 0);
    if (evidence_is_new || !undated) {
        value_offer(held, offered);
    }
}

static bool year_has(const Region *region, int year, SeriesField field) {
    const RegionYear *found = region_find_year(region, year);
    return found != NULL && value_is_known(found->of[field]);
}

static bool has_yearly_deaths(const Region *region, const Evidence *evidence) {
    return year_has(region, evidence->year, SERIES_DEATHS);
}

static bool has_prescribed(const Region *region, const Evidence *evidence) {
    return year_has(region, evidence->year, SERIES_PRESCRIBED);
}

static bool has_surveyed(const Region *region, const Evidence *evidence) {
    bool is_oud = strcmp(evidence->key, SERIES_FIELDS[SERIES_OUD].name) == 0;
    return year_has(region, evidence->year, is_oud ? SERIES_OUD : SERIES_ILLICIT);
}

static bool has_county_deaths(const Region *region, const Evidence *evidence) {
    Figure fips;
    text_format(fips.text, sizeof fips.text, "%.*s", (int)strcspn(evidence->key, " "),
                evidence->key);
    const RegionCounty *county = region_find_county(region, fips.text);
    return county != NULL && (value_is_known(county->of[COUNTY_OVERDOSE_DEATHS]) ||
                              value_is_known(county->of[COUNTY_OVERDOSE_DEATHS_AT_MOST]));
}

/* For each topic, whether the cell that its evidence fills has a value. */
static const struct {
    const char *topic;
    Table table;
    bool (*is_filled)(const Region *region, const Evidence *evidence);
} TOPICS[] = {
    {TOPIC_STATE_DEATHS, TABLE_SERIES, has_yearly_deaths},
    {TOPIC_DISPENSING_RATE, TABLE_SERIES, has_prescribed},
    {TOPIC_SURVEY_SHARE, TABLE_SERIES, has_surveyed},
    {TOPIC_COUNTY_DEATHS, TABLE_COUNTIES, has_county_deaths},
};

static bool was_emptied(const Region *region, Table table, const Region *before,
                        const Evidence *evidence) {
    for (size_t i = 0; i < COUNT_OF(TOPICS); i++) {
        if (TOPICS[i].table == table && strcmp(evidence->topic, TOPICS[i].topic) == 0) {
            return !TOPICS[i].is_filled(region, evidence) &&
                   (before == NULL || TOPICS[i].is_filled(before, evidence));
        }
    }
    return false;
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
