/* The published figures that a region keeps outside its tables, and what derivations share. */
#ifndef HAVEN_INGEST_AGENCY_DERIVE_EVIDENCE_H
#define HAVEN_INGEST_AGENCY_DERIVE_EVIDENCE_H

#include "ingest/records.h"

#include <string.h>

/* Topics and keys are stored with regions, so their text must not change. */
extern const char TOPIC_STATE_DEATHS[];    /* keyed by causes_codes() */
extern const char TOPIC_COUNTY_DEATHS[];   /* by a FIPS code, a space and causes_codes() */
extern const char TOPIC_DISPENSING_RATE[]; /* by a FIPS code, or KEY_WHOLE_REGION */
extern const char TOPIC_SURVEY_SHARE[];    /* of all residents, by the name of a series field */
extern const char TOPIC_FACILITY_LIST[];   /* by the FIPS code of a county that the list names */

extern const char KEY_WHOLE_REGION[];

bool evidence_is(const Evidence *evidence, const char *topic);

/* The evidence of `topic` with the latest year, or NULL. */
const Evidence *latest_evidence(const Region *region, const char *topic);

bool batch_brings(const Batch *batch, const char *topic);

/* A copy of `source` that lasts as long as the region, marked as derived and explained by `note`.
 */
const Source *derived_source(Region *region, Source source, const char *note);

/* Whether it came from some agency's file, and not from the user. */
static inline bool value_is_published(Value value) {
    return value_is_known(value) && value.source->standing < STANDING_OWN;
}

static inline bool value_is_from(Value value, const char *kind) {
    return value_is_known(value) && value.source->standing < STANDING_OWN &&
           strcmp(value.source->kind, kind) == 0;
}

/* Offers a value that is worked out anew after every upload. Unless its evidence has just come, it
 * is not the later upload, and leaves alone a value whose year is unknown. */
void offer_again(Value *held, Value offered, bool evidence_is_new);

/* Drops the evidence behind the empty cells of `table`, which would otherwise refill them; with a
 * `before`, only behind those that it had. Sorts the region. */
void forget_evidence(Region *region, Table table, const Region *before);

#endif
