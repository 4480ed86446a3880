/* Counties are compared by their deaths, so all must be of one year and one set of causes. A county
 * that the latest export suppresses or hides has none, and does not fall back on an older count. */
#include "ingest/agency/derive/derive.h"

#include "ingest/agency/causes.h"
#include "ingest/agency/derive/evidence.h"
#include "ingest/agency/layouts.h"

#include <math.h>

static Causes best_causes(const Region *region, const Evidence *latest) {
    Causes best = causes_in(latest->key);
    for (size_t i = 0; i < region->evidence_count; i++) {
        const Evidence *evidence = &region->evidence[i];
        if (evidence_is(evidence, TOPIC_COUNTY_DEATHS) && evidence->year == latest->year &&
            causes_are_better(causes_in(evidence->key), best)) {
            best = causes_in(evidence->key);
        }
    }
    return best;
}

void derive_county_deaths(Batch *batch, Notes *warnings) {
    Region *region = batch->region;
    const Evidence *latest = latest_evidence(region, TOPIC_COUNTY_DEATHS);
    if (latest == NULL || !batch_brings(batch, TOPIC_COUNTY_DEATHS)) {
        return;
    }
    CausesText codes = causes_codes(best_causes(region, latest));
    size_t lacking = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        RegionCounty *county = &region->counties[i];
        Value *deaths = &county->of[COUNTY_OVERDOSE_DEATHS];
        if (value_is_from(*deaths, WONDER_LAYOUT.kind)) {
            *deaths = (Value){0};
        }
        const char *key = arena_format(region->arena, "%s %s", county->fips, codes.text);
        const Evidence *count =
            region_find_evidence(region, TOPIC_COUNTY_DEATHS, key, latest->year);
        if (count != NULL && !isnan(count->value.number)) {
            value_offer(deaths, count->value);
        }
        lacking += !value_is_known(*deaths);
    }
    if (lacking > 0) {
        notes_add(warnings, "suppressed_county_deaths", NULL,
                  "%s has no count of deaths in %d for %zu of its %zu counties, since WONDER "
                  "withholds counts under 10. A plan gives those the state's rate.",
                  region->id, latest->year, lacking, region->county_count);
    }
}
