/* Counties are compared by their deaths, so all must be of one year and one measure. A county that
 * the latest file suppresses has only an upper bound, and does not fall back on an older count. */
#include "ingest/agency/derive/derive.h"

#include "ingest/agency/deaths.h"

/* A key without its county: the causes, and the years of a mean. */
static const char *measure_of(const Evidence *evidence) {
    return evidence->key + strcspn(evidence->key, " ");
}

static long years_of(const char *measure) {
    const char *pooled = strstr(measure, POOLED_KEY);
    return pooled != NULL ? strtol(pooled + strlen(POOLED_KEY), NULL, DECIMAL_BASE) : 1;
}

/* A mean of more years is steadier, and less often suppressed. */
static const char *best_measure(const Region *region, const Evidence *latest) {
    const char *best = measure_of(latest);
    for (size_t i = 0; i < region->evidence_count; i++) {
        const Evidence *evidence = &region->evidence[i];
        if (!evidence_is(evidence, TOPIC_COUNTY_DEATHS) || evidence->year != latest->year) {
            continue;
        }
        const char *measure = measure_of(evidence);
        long more_years = years_of(measure) - years_of(best);
        if (more_years > 0 ||
            (more_years == 0 && causes_are_better(causes_in(measure), causes_in(best)))) {
            best = measure;
        }
    }
    return best;
}

/* The counts of a later year may be stored without their evidence. */
static int later_year_held(const Region *region, int year) {
    for (size_t i = 0; i < region->county_count; i++) {
        Value deaths = region->counties[i].of[COUNTY_OVERDOSE_DEATHS];
        if (value_is_published(deaths) && deaths.source->year > year) {
            return deaths.source->year;
        }
    }
    return 0;
}

static void derive_county(Region *region, RegionCounty *county, const char *measure, int year) {
    Value *deaths = &county->of[COUNTY_OVERDOSE_DEATHS];
    Value *bound = &county->of[COUNTY_OVERDOSE_DEATHS_AT_MOST];
    *deaths = value_is_published(*deaths) ? (Value){0} : *deaths;
    *bound = value_is_published(*bound) ? (Value){0} : *bound;
    const char *key = arena_format(region->arena, "%s%s", county->fips, measure);
    const Evidence *count = region_find_evidence(region, TOPIC_COUNTY_DEATHS, key, year);
    if (count != NULL && isnan(count->value.number)) {
        value_offer(bound, (Value){(double)MOST_SUPPRESSED_DEATHS / (double)years_of(measure),
                                   count->value.source});
    } else if (count != NULL) {
        value_offer(deaths, count->value);
    }
}

static void warn_of_lacking(const Region *region, int year, Notes *warnings) {
    size_t lacking = 0;
    for (size_t i = 0; i < region->county_count; i++) {
        lacking += !value_is_known(region->counties[i].of[COUNTY_OVERDOSE_DEATHS]);
    }
    if (lacking > 0) {
        notes_add(
            warnings, "suppressed_county_deaths", NULL,
            "%s has no count of deaths in %d for %zu of its %zu counties, since CDC withholds "
            "counts under 10. A plan gives those the state's rate, but no more than a "
            "withheld count can be.",
            region->id, year, lacking, region->county_count);
    }
}

void derive_county_deaths(Batch *batch, Notes *warnings) {
    Region *region = batch->region;
    const Evidence *latest = latest_evidence(region, TOPIC_COUNTY_DEATHS);
    if (latest == NULL) {
        return;
    }
    int brought = year_brought(batch, TOPIC_COUNTY_DEATHS);
    int later = later_year_held(region, latest->year);
    bool is_new = brought == latest->year && later == 0;
    if (brought > 0 && !is_new) {
        notes_add(warnings, "values_kept", NULL,
                  "%s keeps its counties' deaths of %d, which are newer than this file's.",
                  region->id, later != 0 ? later : latest->year);
    }
    const char *measure = best_measure(region, latest);
    for (size_t i = 0; i < region->county_count && later == 0; i++) {
        if (is_new || region_find_county(batch->before, region->counties[i].fips) == NULL) {
            derive_county(region, &region->counties[i], measure, latest->year);
        }
    }
    if (is_new) {
        warn_of_lacking(region, latest->year, warnings);
    }
}
