#include "ingest/agency/derive/evidence.h"

#include "base/memory.h"
#include "ingest/agency/agency.h"

#include <string.h>

const char TOPIC_STATE_DEATHS[] = "state_deaths";
const char TOPIC_COUNTY_DEATHS[] = "county_deaths";
const char TOPIC_DISPENSING_RATE[] = "dispensing_rate";
const char TOPIC_SURVEY_SHARE[] = "survey_share";
const char TOPIC_FACILITY_LIST[] = "facility_list";

const char KEY_WHOLE_REGION[] = "";

static const struct {
    const char *topic;
    Table fills;
} TOPICS[] = {
    {TOPIC_STATE_DEATHS, TABLE_SERIES},    {TOPIC_DISPENSING_RATE, TABLE_SERIES},
    {TOPIC_SURVEY_SHARE, TABLE_SERIES},    {TOPIC_COUNTY_DEATHS, TABLE_COUNTIES},
    {TOPIC_FACILITY_LIST, TABLE_COUNTIES},
};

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

static bool fills(const Evidence *evidence, Table table) {
    for (size_t i = 0; i < COUNT_OF(TOPICS); i++) {
        if (TOPICS[i].fills == table && strcmp(evidence->topic, TOPICS[i].topic) == 0) {
            return true;
        }
    }
    return false;
}

void agency_forget(Region *region, Table table) {
    size_t kept = 0;
    for (size_t i = 0; i < region->evidence_count; i++) {
        if (!fills(&region->evidence[i], table)) {
            region->evidence[kept++] = region->evidence[i];
        }
    }
    region->evidence_count = kept;
    region_sort(region);
}
