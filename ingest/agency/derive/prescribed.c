/* No agency publishes how many people hold an opioid prescription. It is estimated from the
 * prescriptions dispensed. */
#include "ingest/agency/derive/derive.h"

/* The ratio in Luo and Stellato's data for 2018, where it runs from 0.107 to 0.113. */
static const double PEOPLE_PER_PRESCRIPTION = 0.111;

/* The share of a region's people whose counties must have a rate, for their mean to stand for it.
 */
static const double LEAST_COVERAGE = 0.8;

static const char NOTE[] = "0.111 x population x the dispensing rate / 100.";

/* The mean of the counties' rates, weighted by population; missing where too few have both. */
static Value mean_rate(const Region *region, const RegionYear *year) {
    Value mean = {0};
    double covered = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        Value people = county->of[COUNTY_POPULATION];
        const Evidence *rate =
            region_find_evidence(region, TOPIC_DISPENSING_RATE, county->fips, year->year);
        if (rate != NULL && value_is_known(people)) {
            mean.number += rate->value.number * people.number;
            mean.source = rate->value.source;
            covered += people.number;
        }
    }
    if (covered <= 0 || covered < LEAST_COVERAGE * year->of[SERIES_POPULATION].number) {
        return (Value){0};
    }
    mean.number /= covered;
    return mean;
}

static Value estimate(Region *region, const RegionYear *year) {
    Value people = year->of[SERIES_POPULATION];
    if (!value_is_known(people)) {
        return (Value){0};
    }
    const Evidence *published =
        region_find_evidence(region, TOPIC_DISPENSING_RATE, KEY_WHOLE_REGION, year->year);
    Value rate = published != NULL ? published->value : mean_rate(region, year);
    if (!value_is_known(rate)) {
        return (Value){0};
    }
    Source source = *rate.source;
    source.standing = STANDING_INCIDENTAL;
    return (Value){round(PEOPLE_PER_PRESCRIPTION * people.number * rate.number / 100),
                   derived_source(region->arena, source, NOTE)};
}

void derive_prescribed(Batch *batch, Notes *warnings) {
    static const char CODE[] = "prescribed_derived";
    Region *region = batch->region;
    if (latest_evidence(region, TOPIC_DISPENSING_RATE) == NULL) {
        return;
    }
    for (size_t i = 0; i < region->year_count; i++) {
        Value *prescribed = &region->years[i].of[SERIES_PRESCRIBED];
        bool was_known = value_is_known(*prescribed);
        if (!was_known || value_is_from(*prescribed, DISPENSING_LAYOUT.kind)) {
            *prescribed = estimate(region, &region->years[i]);
        }
        if (!was_known && value_is_known(*prescribed) && !notes_have(warnings, CODE)) {
            notes_add(warnings, CODE, NULL,
                      "No agency publishes the number of people prescribed opioids. Where a year "
                      "lacked it, it is derived as %s",
                      NOTE);
        }
    }
}
