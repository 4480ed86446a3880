#include "ingest/agency/deaths.h"

#include "ingest/agency/derive/evidence.h"
#include "region/sources.h"

void record_county_deaths(Reader *reader, const RowCounty *county, Causes causes, int years,
                          Value deaths) {
    if (!value_is_known(deaths)) {
        return;
    }
    const char *key =
        arena_format(reader->arena, "%s %s%s%.0d", county->fips, causes_codes(causes).text,
                     years > 1 ? POOLED_KEY : "", years > 1 ? years : 0);
    deaths.number /= years;
    record_evidence(county->batch, TOPIC_COUNTY_DEATHS, key, deaths.source->year, deaths);
}

void record_state_deaths(Batch *batch, Causes causes, Value deaths) {
    if (value_is_known(deaths)) {
        const char *key = arena_format(batch->region->arena, "%s", causes_codes(causes).text);
        record_evidence(batch, TOPIC_STATE_DEATHS, key, deaths.source->year, deaths);
    }
}

const char *deaths_note(Reader *reader, bool is_provisional, Causes causes, FileYears pooled) {
    const char *mean = pooled.last > pooled.first
                           ? arena_format(reader->arena, " The yearly mean of %d to %d.",
                                          pooled.first, pooled.last)
                           : "";
    return arena_format(reader->arena, "%s from %s.%s",
                        is_provisional ? NOTE_PROVISIONAL : "Deaths", causes_describe(causes).text,
                        mean);
}
