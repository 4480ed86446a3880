/* The problem's candidates and quotas: the places, less `exclude`, with `keep`, and under a plan a
 * group for each county in which it opens sites. The plan's funded places come last, kept. */
#include "plan/siting/steps.h"

#include <stdint.h>
#include <string.h>

static const size_t NO_GROUP = SIZE_MAX;
static const size_t NO_PLACE = SIZE_MAX;

typedef struct {
    SitingStudy *study;
    Places places;
    Index by_id;
    Index excluded; /* ids of places, and codes of tracts and counties */
    Index excluded_towns;
    Index towns; /* of all the places; listed once `exclude` has what may be one */
    bool has_towns;
    bool *is_kept;
    size_t *group_of_county;
    size_t *quotas;
} Sifting;

static bool has(const Index *index, const char *key) {
    size_t position = 0;
    return index_find(index, key, &position);
}

static const char *county_code(const SitingStudy *study, const Place *place) {
    return study->region->counties[study->tracts[place->tract].county].fips;
}

static bool is_excluded(const Sifting *sifting, const Place *place) {
    const SitingStudy *study = sifting->study;
    return has(&sifting->excluded, place->id) ||
           has(&sifting->excluded, study->tracts[place->tract].code) ||
           has(&sifting->excluded, county_code(study, place));
}

static bool is_town(Sifting *sifting, const char *name) {
    SitingStudy *study = sifting->study;
    for (size_t p = 0; !sifting->has_towns && p < sifting->places.count; p++) {
        index_put(&sifting->towns, &study->arena, place_name(study, &sifting->places.items[p]), p);
    }
    sifting->has_towns = true;
    return has(&sifting->towns, name);
}

static bool is_in_excluded_town(const Sifting *sifting, const Place *place) {
    return sifting->has_towns && has(&sifting->excluded_towns, place_name(sifting->study, place));
}

static void read_exclude(Sifting *sifting, Error *error) {
    SitingStudy *study = sifting->study;
    study->excluded = ARENA_NEW(&study->arena, Place, study->settings.exclude.count);
    for (size_t e = 0; e < study->settings.exclude.count; e++) {
        const char *id = text_of_list(&study->settings.exclude, e);
        size_t place = NO_PLACE;
        bool is_place = index_find(&sifting->by_id, id, &place);
        if (is_place && !has(&sifting->excluded, id)) {
            study->excluded[study->excluded_count++] = sifting->places.items[place];
        }
        if (is_place || region_find_tract(study->region, id) != NULL ||
            region_find_county(study->region, id) != NULL) {
            index_put(&sifting->excluded, &study->arena, id, e);
        } else if (is_town(sifting, id)) {
            index_put(&sifting->excluded_towns, &study->arena, id, e);
        } else {
            error_add_field(
                error, arena_format(&study->arena, "/exclude/%zu", e),
                "\"%s\" is no candidate, tract or county of %s, and no candidate's town.", id,
                study->region->id);
        }
    }
}

/* By its id, or by its tract if it is the only candidate there. */
static size_t find_place(const Sifting *sifting, const char *id) {
    size_t found = NO_PLACE;
    if (index_find(&sifting->by_id, id, &found)) {
        return found;
    }
    size_t matches = 0;
    for (size_t p = 0; p < sifting->places.count; p++) {
        if (strcmp(sifting->study->tracts[sifting->places.items[p].tract].code, id) == 0) {
            found = p;
            matches++;
        }
    }
    return matches == 1 ? found : NO_PLACE;
}

static size_t group_of(const Sifting *sifting, const Place *place) {
    return sifting->group_of_county[sifting->study->tracts[place->tract].county];
}

/* Why a place cannot be kept, or NULL. `kept` counts those before it in each group. */
static const char *refusal_to_keep(const Sifting *sifting, size_t place, size_t *kept) {
    const SitingSettings *settings = &sifting->study->settings;
    if (place == NO_PLACE) {
        return strcmp(settings->candidates, CANDIDATES_TRACTS) == 0
                   ? "it is not the code of an inhabited tract of the region"
                   : "it is not the name of one of the candidates";
    }
    if (is_excluded(sifting, &sifting->places.items[place])) {
        return "it is also excluded, or its tract or county is";
    }
    size_t group = group_of(sifting, &sifting->places.items[place]);
    if (group == NO_GROUP) {
        return "the plan opens no site in its county";
    }
    if (!sifting->is_kept[place] && ++kept[group] > sifting->quotas[group]) {
        return siting_places_a_plan(settings)
                   ? "more are kept in its county than the plan opens there"
                   : "more sites are kept than are to be opened";
    }
    return NULL;
}

static void read_keep(Sifting *sifting, Error *error) {
    SitingStudy *study = sifting->study;
    size_t *kept = ARENA_NEW(&study->arena, size_t, study->problem.group_count);
    for (size_t k = 0; k < study->settings.keep.count; k++) {
        const char *id = text_of_list(&study->settings.keep, k);
        size_t place = find_place(sifting, id);
        const char *refusal = refusal_to_keep(sifting, place, kept);
        if (refusal != NULL) {
            error_add_field(error, arena_format(&study->arena, "/keep/%zu", k),
                            "\"%s\" cannot be kept: %s.", id, refusal);
        } else {
            sifting->is_kept[place] = true;
        }
    }
}

static void make_groups(Sifting *sifting, const SitingInputs *inputs, Error *error) {
    SitingStudy *study = sifting->study;
    const Region *region = study->region;
    sifting->group_of_county = ARENA_NEW(&study->arena, size_t, region->county_count);
    sifting->quotas = ARENA_NEW(&study->arena, size_t, inputs->planned_count + 1);
    study->problem.quotas = sifting->quotas;
    if (!study->problem.fills_quotas) {
        int sites = study->settings.sites;
        sifting->quotas[study->problem.group_count++] =
            (size_t)(sites != SETTING_UNSET ? sites : MOST_NEW_SITES);
        return;
    }
    for (size_t i = 0; i < region->county_count; i++) {
        sifting->group_of_county[i] = NO_GROUP;
    }
    for (size_t p = 0; p < inputs->planned_count; p++) {
        const RegionCounty *county = region_find_county(region, inputs->planned[p].fips);
        if (county == NULL) {
            error_add_field(error, "/plan",
                            "The plan opens a site in %s, which is no county of %s.",
                            inputs->planned[p].fips, region->id);
        } else {
            sifting->group_of_county[county - region->counties] = study->problem.group_count;
            sifting->quotas[study->problem.group_count++] = inputs->planned[p].count;
        }
    }
}

/* They take nothing from a quota. Beside counties' groups they are a group of their own. */
static void add_funded(Sifting *sifting, const SitingInputs *inputs, Candidate *candidates) {
    SitingStudy *study = sifting->study;
    SitingProblem *problem = &study->problem;
    size_t group = problem->fills_quotas && inputs->funded_count > 0 ? problem->group_count++ : 0;
    study->funded_count = inputs->funded_count;
    sifting->quotas[group] += inputs->funded_count;
    places_of_funded(study, inputs, study->places + problem->candidate_count);
    for (size_t f = 0; f < inputs->funded_count; f++) {
        candidates[problem->candidate_count++] =
            (Candidate){inputs->funded[f].location, group, true};
    }
}

static void sift(Sifting *sifting, const SitingInputs *inputs, Error *error) {
    SitingStudy *study = sifting->study;
    SitingProblem *problem = &study->problem;
    size_t room = sifting->places.count + inputs->funded_count;
    Candidate *candidates = ARENA_NEW(&study->arena, Candidate, room);
    bool *has_any = ARENA_NEW(&study->arena, bool, problem->group_count);
    problem->candidates = candidates;
    study->places = ARENA_NEW(&study->arena, Place, room);
    for (size_t p = 0; p < sifting->places.count; p++) {
        Place place = sifting->places.items[p];
        size_t group = group_of(sifting, &place);
        bool is_wanted = sifting->is_kept[p] ||
                         (!is_excluded(sifting, &place) && !is_in_excluded_town(sifting, &place));
        if (group != NO_GROUP && is_wanted) {
            has_any[group] = true;
            study->places[problem->candidate_count] = place;
            candidates[problem->candidate_count++] =
                (Candidate){place.location, group, sifting->is_kept[p]};
        }
    }
    add_funded(sifting, inputs, candidates);
    for (size_t i = 0; problem->fills_quotas && i < study->region->county_count; i++) {
        size_t group = sifting->group_of_county[i];
        if (group != NO_GROUP && !has_any[group]) {
            error_add_field(error, "/plan",
                            "The plan opens a site in %s, where there is no candidate for one.",
                            study_county_name(study, i));
        }
    }
}

bool study_list_candidates(SitingStudy *study, const SitingInputs *inputs, Error *error) {
    Sifting sifting = {.study = study, .places = places_of_study(study)};
    if (sifting.places.count == 0) {
        return FAIL_AT_FIELD(error, "/candidates",
                             "%s has no site of the kind \"%s\". The candidates may be its "
                             "\"tracts\", or a kind in its list of sites: %s.",
                             study->region->id, study->settings.candidates,
                             study_site_kinds(study));
    }
    sifting.is_kept = ARENA_NEW(&study->arena, bool, sifting.places.count);
    for (size_t p = 0; p < sifting.places.count; p++) {
        index_put(&sifting.by_id, &study->arena, sifting.places.items[p].id, p);
    }
    make_groups(&sifting, inputs, error);
    read_exclude(&sifting, error);
    read_keep(&sifting, error);
    sift(&sifting, inputs, error);
    return !error_is_set(error);
}
