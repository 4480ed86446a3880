/* Today's sites: the region's own list, and the lists of the other regions. */
#include "plan/siting/steps.h"

#include "region/places/places.h"
#include "region/table.h"

#include <stdlib.h>
#include <string.h>

enum {
    KINDS_NAMED = 8
};

Location site_location(const RegionSite *site) {
    return (Location){site->of[SITE_LATITUDE].number, site->of[SITE_LONGITUDE].number};
}

static bool is_placed_in(const RegionSite *site, const Region *region) {
    return (site->fips != NULL && region_find_county(region, site->fips) != NULL) ||
           text_order(site->state, region->id) == 0;
}

bool site_is_in(const RegionSite *site, const Region *region) {
    const UsState *state = site->state != NULL ? us_state_by_postal(site->state) : NULL;
    bool has_counties_there = false;
    for (size_t i = 0; state != NULL && site->fips == NULL && i < region->county_count; i++) {
        has_counties_there |= strncmp(region->counties[i].fips, state->fips, 2) == 0;
    }
    return is_placed_in(site, region) || has_counties_there ||
           (site->fips == NULL && site->state == NULL);
}

const char *study_site_kinds(SitingStudy *study) {
    const Region *region = study->region;
    Index seen = {0};
    const char *kinds = "none";
    for (size_t s = 0; s < region->site_count && seen.count < KINDS_NAMED; s++) {
        const char *kind = region->sites[s].kind;
        size_t first = 0;
        if (!index_find(&seen, kind, &first)) {
            index_put(&seen, &study->arena, kind, s);
            kinds = s == 0 ? kind : arena_format(&study->arena, "%s, %s", kinds, kind);
        }
    }
    return kinds;
}

static size_t index_of_kind(const SettingList *kinds, const char *kind) {
    size_t k = 0;
    while (k < kinds->count && !same_label(text_of_list(kinds, k), kind)) {
        k++;
    }
    return k;
}

static int compare_places(const ExistingSite *a, const ExistingSite *b) {
    double apart = a->location.latitude - b->location.latitude;
    apart = apart != 0 ? apart : a->location.longitude - b->location.longitude;
    int order = apart != 0 ? (apart > 0) - (apart < 0) : strcmp(a->site->kind, b->site->kind);
    return order != 0 ? order : text_order(a->site->name, b->site->name);
}

static int compare_sites(const void *left, const void *right) {
    const ExistingSite *a = left;
    const ExistingSite *b = right;
    int order = compare_places(a, b);
    return order != 0 ? order : a->is_outside - b->is_outside;
}

/* A site near a border is in several lists. */
static size_t drop_copies(ExistingSite *sites, size_t count) {
    qsort(sites, count, sizeof *sites, compare_sites);
    size_t kept = 0;
    for (size_t s = 0; s < count; s++) {
        if (kept == 0 || !sites[s].is_outside || compare_places(&sites[kept - 1], &sites[s]) != 0) {
            sites[kept++] = sites[s];
        }
    }
    return kept;
}

/* A region's own list is the last word on its own ground: a site that was struck from it does not
 * come back through a neighbour's copy. */
static size_t gather(const SitingStudy *study, const Region *list, ExistingSite *sites) {
    const Region *region = study->region;
    const SettingList *kinds = &study->settings.kinds;
    size_t count = 0;
    for (const RegionSite *site = list->sites; site < list->sites + list->site_count; site++) {
        if (index_of_kind(kinds, site->kind) == kinds->count) {
            continue;
        }
        bool is_inside = list == region ? site_is_in(site, region) : is_placed_in(site, region);
        if (list == region || !is_inside || region->site_count == 0) {
            sites[count++] = (ExistingSite){site, site_location(site), !is_inside};
        }
    }
    return count;
}

static void warn_of_absent_kinds(SitingStudy *study) {
    const SettingList *kinds = &study->settings.kinds;
    bool *is_present = ARENA_NEW(&study->arena, bool, kinds->count);
    for (size_t s = 0; s < study->problem.existing_count; s++) {
        if (!study->existing[s].is_outside) {
            is_present[index_of_kind(kinds, study->existing[s].site->kind)] = true;
        }
    }
    for (size_t k = 0; k < kinds->count; k++) {
        if (!is_present[index_of_kind(kinds, text_of_list(kinds, k))]) {
            notes_add(&study->warnings, "no_sites_of_kind", NULL,
                      "No site of the kind \"%s\" is listed in %s, so it is taken to have none. "
                      "The kinds in its list of sites: %s.",
                      text_of_list(kinds, k), study->region->id, study_site_kinds(study));
        }
    }
}

void study_find_existing(SitingStudy *study, const SitingInputs *inputs) {
    size_t room = study->region->site_count;
    for (size_t n = 0; n < inputs->neighbour_count; n++) {
        room += inputs->neighbours[n]->site_count;
    }
    study->existing = ARENA_NEW(&study->arena, ExistingSite, room);
    size_t count = gather(study, study->region, study->existing);
    for (size_t n = 0; n < inputs->neighbour_count; n++) {
        count += gather(study, inputs->neighbours[n], study->existing + count);
    }
    count = drop_copies(study->existing, count);
    Location *locations = ARENA_NEW(&study->arena, Location, count);
    for (size_t s = 0; s < count; s++) {
        locations[s] = study->existing[s].location;
    }
    study->problem.existing = locations;
    study->problem.existing_count = count;
    warn_of_absent_kinds(study);
}
