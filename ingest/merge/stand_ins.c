/* A county with no count of its facilities or methadone programmes takes it from the region's
 * sites. Failing those, its methadone programmes are its facilities. */
#include "ingest/merge/steps.h"

static const double RADIANS_PER_DEGREE = M_PI / 180;
/* Sites times tracts that are compared, for the sites that name no county: under a second's work.
 */
static const double MOST_COMPARISONS = 1e8;

static const Source FROM_SITES = {.file = "",
                                  .kind = "sites",
                                  .derived = true,
                                  .note = "Counted from the region's list of sites."};
static const Source FROM_OTPS = {.file = "",
                                 .kind = "counties",
                                 .derived = true,
                                 .note = "Only the county's methadone programmes are known."};

static bool is_like(Value value, const Source *stand_in) {
    return value_is_known(value) && value.source->derived &&
           strcmp(value.source->kind, stand_in->kind) == 0;
}

bool stands_in_for_own_count(Value value) {
    return is_like(value, &FROM_OTPS);
}

void drop_stand_ins(Region *region) {
    for (size_t i = 0; i < region->county_count; i++) {
        Value *of = region->counties[i].of;
        if (is_like(of[COUNTY_OTPS], &FROM_SITES)) {
            of[COUNTY_OTPS] = (Value){0};
        }
        if (is_like(of[COUNTY_FACILITIES], &FROM_SITES) ||
            is_like(of[COUNTY_FACILITIES], &FROM_OTPS)) {
            of[COUNTY_FACILITIES] = (Value){0};
        }
    }
}

static const RegionCounty *county_of_nearest_tract(const Region *region, const RegionSite *site) {
    double narrowing = cos(site->of[SITE_LATITUDE].number * RADIANS_PER_DEGREE);
    const RegionTract *nearest = NULL;
    double least = INFINITY;
    for (size_t i = 0; i < region->tract_count; i++) {
        const Value *of = region->tracts[i].of;
        double north = value_number(of[TRACT_LATITUDE]) - site->of[SITE_LATITUDE].number;
        double east =
            (value_number(of[TRACT_LONGITUDE]) - site->of[SITE_LONGITUDE].number) * narrowing;
        if (north * north + east * east < least) {
            least = north * north + east * east;
            nearest = &region->tracts[i];
        }
    }
    return nearest != NULL ? region_county_of_tract(region, nearest) : NULL;
}

typedef struct {
    double *facilities; /* for each county; NULL where the sites do not tell */
    double *otps;
} SiteCounts;

/* One site that cannot be placed would make every zero doubtful. */
static SiteCounts count_sites(const Region *region) {
    SiteCounts counts = {ARENA_NEW(region->arena, double, region->county_count),
                         ARENA_NEW(region->arena, double, region->county_count)};
    bool has_any = false;
    bool has_otp = false;
    double comparisons = 0;
    for (const RegionSite *site = region->sites; site < region->sites + region->site_count;
         site++) {
        if (strcmp(site->kind, SITE_KIND_CANDIDATE) == 0) {
            continue;
        }
        comparisons += site->fips == NULL ? (double)region->tract_count : 0;
        const RegionCounty *county = site->fips != NULL ? region_find_county(region, site->fips)
                                                        : county_of_nearest_tract(region, site);
        if (site->fips == NULL && (county == NULL || comparisons > MOST_COMPARISONS)) {
            return (SiteCounts){0};
        }
        if (county != NULL) {
            bool is_otp = strcmp(site->kind, SITE_KIND_OTP) == 0;
            counts.facilities[county - region->counties]++;
            counts.otps[county - region->counties] += is_otp;
            has_any = true;
        }
        has_otp = has_otp || strcmp(site->kind, SITE_KIND_OTP) == 0;
    }
    return (SiteCounts){has_any ? counts.facilities : NULL,
                        has_any && has_otp ? counts.otps : NULL};
}

void add_stand_ins(Region *region) {
    SiteCounts counts = region->site_count > 0 ? count_sites(region) : (SiteCounts){0};
    for (size_t i = 0; i < region->county_count; i++) {
        Value *otps = &region->counties[i].of[COUNTY_OTPS];
        Value *facilities = &region->counties[i].of[COUNTY_FACILITIES];
        if (!value_is_known(*otps) && counts.otps != NULL) {
            *otps = (Value){counts.otps[i], &FROM_SITES};
        }
        if (value_is_known(*facilities)) {
            continue;
        }
        if (counts.facilities != NULL && !(value_number(*otps) > counts.facilities[i])) {
            *facilities = (Value){counts.facilities[i], &FROM_SITES};
        } else if (value_is_known(*otps)) {
            *facilities = (Value){otps->number, &FROM_OTPS};
        }
    }
}
