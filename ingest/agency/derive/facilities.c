/* A list of facilities has no row for a county without any. But it has none either for a county
 * outside the search that made it, so absence means 0 only in a list of the whole region. */
#include "ingest/agency/derive/derive.h"

/* Facilities are where people live: the counties of a whole list hold most of a region's. */
static const double LEAST_COVERAGE = 0.5;

static const Evidence *listing(const Region *region, const char *fips, int year) {
    const Evidence *evidence = region_find_evidence(region, TOPIC_FACILITY_LIST, fips, year);
    return evidence != NULL && value_is_known(evidence->value) ? evidence : NULL;
}

/* The share of the region's people in the counties listed; 0 until every population is known. */
static double coverage(const Region *region, int year) {
    double listed = 0;
    double all = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        const RegionCounty *county = &region->counties[i];
        Value people = county->of[COUNTY_POPULATION];
        if (!value_is_known(people)) {
            return 0;
        }
        all += people.number;
        listed += listing(region, county->fips, year) != NULL ? people.number : 0;
    }
    return all > 0 ? listed / all : 0;
}

/* Returns how many counties that changed. */
static size_t offer_zeros(Region *region, const Evidence *latest, bool list_is_new) {
    Value none = {0, derived_source(region->arena, *latest->value.source,
                                    "The list of facilities names none in this county.")};
    size_t changed = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        Value *facilities = &region->counties[i].of[COUNTY_FACILITIES];
        if (listing(region, region->counties[i].fips, latest->year) == NULL) {
            bool was_zero = value_number(*facilities) == 0;
            offer_again(facilities, none, list_is_new);
            changed += !was_zero && value_number(*facilities) == 0;
        }
    }
    return changed;
}

/* Two lists of one year may be two parts of the region, so neither takes the other's counts away.
 */
static void warn_of_earlier_list(const Batch *batch, int year, Notes *warnings) {
    const Region *region = batch->region;
    Index named = {0};
    for (size_t i = 0; i < batch->count; i++) {
        const Record *record = &batch->records[i];
        if (record->kind == RECORD_EVIDENCE && record->year == year) {
            index_put(&named, region->arena, record->fips, i);
        }
    }
    for (size_t i = 0; i < region->county_count && named.count > 0; i++) {
        const RegionCounty *county = &region->counties[i];
        const Evidence *listed = listing(region, county->fips, year);

        if (listed != NULL && listed->value.number > 0 && !index_has(&named, county->fips)) {
            notes_add(warnings, "facilities_of_earlier_list", county->fips,
                      "This list does not name county %s, which keeps its count from an earlier "
                      "one. If its facilities have closed, type in 0.",
                      county->fips);
        }
    }
}

void derive_absent_facilities(Batch *batch, Notes *warnings) {
    Region *region = batch->region;
    const Evidence *latest = latest_evidence(region, TOPIC_FACILITY_LIST);
    if (latest == NULL) {
        return;
    }
    bool list_is_new = year_brought(batch, TOPIC_FACILITY_LIST) >= 0;
    if (list_is_new) {
        warn_of_earlier_list(batch, latest->year, warnings);
    }
    if (coverage(region, latest->year) >= LEAST_COVERAGE) {
        size_t changed = offer_zeros(region, latest, list_is_new);
        if (changed > 0) {
            notes_add(warnings, "facilities_assumed_zero", NULL,
                      "%s: the list of facilities does not name %zu of its counties, and they were "
                      "given 0. If the list is of only part of the region, type in their counts.",
                      region->id, changed);
        }
    } else if (list_is_new) {
        notes_add(warnings, "facility_list_partial", NULL,
                  "%s: counties that this list does not name were left as they were. They get 0 "
                  "facilities once every county has a population, if those named hold at least "
                  "half of the people.",
                  region->id);
    }
}
