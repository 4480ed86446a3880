/* The values that take more than one file to work out. Each function starts afresh from the
 * region's evidence, and warns only of what the batch has changed. */
#ifndef HAVEN_INGEST_AGENCY_DERIVE_DERIVE_H
#define HAVEN_INGEST_AGENCY_DERIVE_DERIVE_H

#include "ingest/agency/agency.h"

/* The series' yearly deaths, from one or more WONDER exports. */
void derive_state_deaths(Batch *batch, Notes *warnings);

/* The series' people with a prescription, from dispensing rates. */
void derive_prescribed(Batch *batch, Notes *warnings);

/* The series' people, from NSDUH's percentages. */
void derive_survey_counts(Batch *batch, Notes *warnings);

/* The counties' overdose deaths, all of one year. */
void derive_county_deaths(Batch *batch, Notes *warnings);

/* No facilities, for the counties that a whole list does not name. */
void derive_absent_facilities(Batch *batch, Notes *warnings);

/* Topics and keys are stored with regions, so their text must not change. */
#define TOPIC_STATE_DEATHS "state_deaths"       /* keyed by causes_codes() */
#define TOPIC_COUNTY_DEATHS "county_deaths"     /* by a FIPS code, a space and causes_codes() */
#define TOPIC_DISPENSING_RATE "dispensing_rate" /* by a FIPS code, or KEY_WHOLE_REGION */
#define TOPIC_SURVEY_SHARE "survey_share"   /* of all residents, by the name of a series field */
#define TOPIC_FACILITY_LIST "facility_list" /* by the FIPS code of a county that the list names */
#define KEY_WHOLE_REGION ""

bool evidence_is(const Evidence *evidence, const char *topic);

/* The evidence of `topic` with the latest year, or NULL. */
const Evidence *latest_evidence(const Region *region, const char *topic);

/* The latest year of the batch's evidence of `topic`, which may be 0; or -1 if it has none. */
int year_brought(const Batch *batch, const char *topic);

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
