/* The places at which a site could open, before any is kept or excluded. */
#include "plan/siting/steps.h"

#include "region/places/points.h"
#include "solver/siting/spot_index.h"

#include <stdlib.h>
#include <string.h>

static const double FARTHEST_TOWN_MILES = 25;

static Places inhabited_tracts(SitingStudy *study) {
    Places places = {ARENA_NEW(&study->arena, Place, study->tract_count), 0};
    for (size_t t = 0; t < study->tract_count; t++) {
        const Tract *tract = &study->tracts[t];
        if (tract->population > 0) {
            places.items[places.count++] = (Place){tract->code, t, tract->location, NULL, NULL};
        }
    }
    return places;
}

/* An index of each county's tracts, and last of them all. A county's tracts lie together. */
static SpotIndex *index_tracts(SitingStudy *study) {
    size_t county_count = study->region->county_count;
    SpotIndex *indexes = ARENA_NEW(&study->arena, SpotIndex, county_count + 1);
    IndexedSpot *spots = ARENA_NEW(&study->arena, IndexedSpot, study->tract_count);
    size_t first = 0;
    for (size_t t = 0; t < study->tract_count; t++) {
        spots[t] = (IndexedSpot){spot_of(study->tracts[t].location), t};
        size_t county = study->tracts[t].county;
        if (t + 1 == study->tract_count || study->tracts[t + 1].county != county) {
            indexes[county] = spot_index_new(spots + first, t + 1 - first, &study->arena);
            first = t + 1;
        }
    }
    spots = arena_copy(&study->arena, spots, study->tract_count, sizeof *spots);
    indexes[county_count] = spot_index_new(spots, study->tract_count, &study->arena);
    return indexes;
}

static size_t tract_at(const Region *region, const SpotIndex *indexes, const char *fips,
                       Location location) {
    const RegionCounty *county = fips != NULL ? region_find_county(region, fips) : NULL;
    const SpotIndex *index = county != NULL ? &indexes[county - region->counties] : NULL;
    Spot spot = spot_of(location);
    bool has_tracts = index != NULL && index->count > 0;
    return spot_index_nearest(has_tracts ? index : &indexes[region->county_count], &spot).id;
}

static int compare_places(const void *left, const void *right) {
    const Place *a = left;
    const Place *b = right;
    if (a->tract != b->tract) {
        return a->tract < b->tract ? -1 : 1;
    }
    return (a->site > b->site) - (a->site < b->site);
}

/* Chains of clinics share a name, so the second is "name #2". */
static void give_ids(SitingStudy *study, Places *places) {
    Index taken = {0};
    size_t *uses = ARENA_NEW(&study->arena, size_t, places->count);
    for (size_t p = 0; p < places->count; p++) {
        Place *place = &places->items[p];
        const char *name = place->site->name;
        name = name != NULL ? name : study->tracts[place->tract].code;
        place->id = name;
        size_t first = 0;
        size_t other = 0;
        bool is_taken = index_find(&taken, name, &first);
        for (; is_taken; is_taken = index_find(&taken, place->id, &other)) {
            place->id = arena_format(&study->arena, "%s #%zu", name, ++uses[first] + 1);
        }
        index_put(&taken, &study->arena, place->id, p);
    }
}

static Places sites_of_kind(SitingStudy *study, const char *kind) {
    const Region *region = study->region;
    const SpotIndex *indexes = index_tracts(study);
    Places places = {ARENA_NEW(&study->arena, Place, region->site_count), 0};
    for (const RegionSite *site = region->sites; site < region->sites + region->site_count;
         site++) {
        if (same_label(site->kind, kind) && site_is_in(site, region)) {
            size_t tract = tract_at(region, indexes, site->fips, site_location(site));
            places.items[places.count++] = (Place){NULL, tract, site_location(site), site, NULL};
        }
    }
    qsort(places.items, places.count, sizeof(Place), compare_places);
    give_ids(study, &places);
    return places;
}

Places places_of_study(SitingStudy *study) {
    const char *kind = study->settings.candidates;
    return strcmp(kind, CANDIDATES_TRACTS) == 0 ? inhabited_tracts(study)
                                                : sites_of_kind(study, kind);
}

void places_of_funded(SitingStudy *study, const SitingInputs *inputs, Place *places) {
    const SpotIndex *indexes = inputs->funded_count > 0 ? index_tracts(study) : NULL;
    for (size_t f = 0; f < inputs->funded_count; f++) {
        const FundedPlace *funded = &inputs->funded[f];
        const char *fips = arena_format(&study->arena, "%.*s", COUNTY_CODE_LENGTH, funded->tract);
        size_t tract = tract_at(study->region, indexes, fips, funded->location);
        places[f] = (Place){study->tracts[tract].code, tract, funded->location, NULL, funded};
    }
}

const char *place_name(const SitingStudy *study, const Place *place) {
    if (place->funded != NULL && place->funded->town != NULL) {
        return place->funded->town;
    }
    if (place->site != NULL && place->site->city != NULL) {
        return place->site->city;
    }
    const Tract *tract = &study->tracts[place->tract];
    const UsState *state = us_state_by_fips(study->region->counties[tract->county].fips);
    UsPoint point = {place->location.latitude, place->location.longitude};
    const char *town = us_town_near(point, state, FARTHEST_TOWN_MILES).name;
    return town != NULL ? town : study_county_name(study, tract->county);
}
