/* A site or a tract that is typed is held to the same checks as one in a file. */
#include "ingest/merge/steps.h"

#include "ingest/locate/position.h"

static const char *cell_of(const Edit *edit, const char *name, Arena *arena) {
    return arena_format(arena, "%s/%s", edit->pointer, name);
}

static bool refuse_point(UsPoint point, const Whereabouts *where, const Edit *edit, Arena *arena,
                         Error *error) {
    return FAIL_AT_FIELD(error, cell_of(edit, "longitude", arena), "%s",
                         misplacement(point, where, arena));
}

bool check_typed_tract(const Region *region, const RegionTract *tract, const Edit *edit,
                       Error *error) {
    UsPoint point = {value_number(tract->of[TRACT_LATITUDE]),
                     value_number(tract->of[TRACT_LONGITUDE])};
    UsPoint centre;
    Whereabouts where =
        whereabouts_of_tract(region, region_county_of_tract(region, tract), &centre);
    return tract_fits(point, &where, value_number(tract->of[TRACT_POPULATION])) ||
           refuse_point(point, &where, edit, region->arena, error);
}

/* Sets `state` to the one that the site's cells name, if they name any. */
static bool find_state(const Region *region, const RegionSite *site, const Edit *edit,
                       const UsState **state, Error *error) {
    *state = site->state != NULL ? us_state_match(site->state) : NULL;
    if (site->state != NULL && *state == NULL) {
        return FAIL_AT_FIELD(error, cell_of(edit, "state", region->arena), "\"%s\" is no state.",
                             site->state);
    }
    if (site->fips == NULL || us_state_by_postal(region->id) == NULL) {
        return true;
    }
    const UsState *coded =
        us_county_by_fips(site->fips) != NULL ? us_state_by_fips(site->fips) : NULL;
    if (coded == NULL || (*state != NULL && coded != *state)) {
        return FAIL_AT_FIELD(error, cell_of(edit, "fips", region->arena),
                             "\"%s\" is the code of no county of %s.", site->fips,
                             *state != NULL ? (*state)->name : "the United States");
    }
    *state = coded;
    return true;
}

bool place_typed_site(const Region *region, RegionSite *site, const Edit *edit, Error *error) {
    const UsState *state = NULL;
    if (!find_state(region, site, edit, &state, error)) {
        return false;
    }
    UsPoint point = {site->of[SITE_LATITUDE].number, site->of[SITE_LONGITUDE].number};
    const UsState *home = us_state_by_postal(region->id);
    UsPoint centre;
    Whereabouts near =
        home != NULL
            ? (Whereabouts){home, .miles = SITE_BORDER_MILES}
            : whereabouts_of_county(
                  site->fips != NULL ? region_find_county(region, site->fips) : NULL, &centre);
    Whereabouts within = {home != NULL ? state : NULL, .miles = SITE_MILES_OUTSIDE};
    if (!point_fits(point, &within)) {
        return refuse_point(point, &within, edit, region->arena, error);
    }
    if (!point_fits(point, &near)) {
        return refuse_point(point, &near, edit, region->arena, error);
    }
    site->fips = county_of_site(region, site->fips, state, point);
    if (state == NULL && home != NULL && site->fips != NULL) {
        state = us_state_by_fips(site->fips);
    }
    site->state = state != NULL ? state->postal : NULL;
    return true;
}
