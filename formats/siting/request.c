#include "formats/siting/request.h"

#include "formats/exports/dotted.h"
#include "region/table.h"

#include <math.h>
#include <string.h>

static const json_t *programme_named(const json_t *programmes, const char *id) {
    for (size_t p = 0; p < json_array_size(programmes); p++) {
        if (strcmp(text_at(json_array_get(programmes, p), "id"), id) == 0) {
            return json_array_get(programmes, p);
        }
    }
    return NULL;
}

static bool is_funded_place(const json_t *commitment, const char *programme) {
    return json_is_object(member_at(commitment, "place")) &&
           !json_is_true(member_at(commitment, "other_fund")) &&
           text_order(text_at(commitment, "programme"), programme) == 0;
}

/* Methadone if the plan opens any, and else the programme with most new sites. */
static const char *usual_programme(const json_t *result) {
    const json_t *programmes = member_at(result, "programmes");
    const json_t *commitments = member_at(result, "commitments");
    const char *usual = NULL;
    double most = -1;
    for (size_t p = 0; p < json_array_size(programmes); p++) {
        const char *id = text_at(json_array_get(programmes, p), "id");
        double sites = number_at(json_array_get(programmes, p), "new_sites");
        for (size_t c = 0; c < json_array_size(commitments); c++) {
            sites += is_funded_place(json_array_get(commitments, c), id);
        }
        if (sites > 0 && strcmp(id, SITE_KIND_OTP) == 0) {
            return id;
        }
        usual = usual == NULL || sites > most ? id : usual;
        most = fmax(most, sites);
    }
    return usual;
}

static bool settle_programme(const json_t *result, Arena *arena, SitingSettings *settings,
                             Error *error) {
    const json_t *programmes = member_at(result, "programmes");
    const char *given = settings->programme;
    if (json_array_size(programmes) == 0) {
        return given == NULL ||
               FAIL_AT_FIELD(error, "/programme",
                             "That plan has facilities of one kind only. Leave \"programme\" out.");
    }
    if (given == NULL) {
        settings->programme = arena_format(arena, "%s", usual_programme(result));
    } else if (programme_named(programmes, given) == NULL) {
        const char *ids = text_at(json_array_get(programmes, 0), "id");
        for (size_t p = 1; p < json_array_size(programmes); p++) {
            ids = arena_format(arena, "%s, %s", ids, text_at(json_array_get(programmes, p), "id"));
        }
        return FAIL_AT_FIELD(error, "/programme", "That plan has no programme \"%s\". It has: %s.",
                             given, ids);
    }
    return true;
}

static void settle_kinds(Arena *arena, SitingSettings *settings) {
    if (settings->kinds.given) {
        return;
    }
    settings->kinds = kinds_of_facility();
    if (settings->programme != NULL) {
        settings->kinds.items = arena_copy(arena, &settings->programme, 1, sizeof(const char *));
        settings->kinds.count = 1;
    }
}

static double new_sites_of(const json_t *county, const char *programme) {
    if (programme == NULL) {
        return number_at(county, "new_facilities");
    }
    return number_at(programme_named(member_at(county, "programmes"), programme), "new_sites");
}

static void read_funded(const json_t *commitments, const char *programme, Arena *arena,
                        SitingInputs *inputs) {
    FundedPlace *funded = ARENA_NEW(arena, FundedPlace, json_array_size(commitments));
    inputs->funded = funded;
    for (size_t c = 0; c < json_array_size(commitments); c++) {
        const json_t *place = member_at(json_array_get(commitments, c), "place");
        if (is_funded_place(json_array_get(commitments, c), programme)) {
            const char *tract = text_at(place, "tract");
            funded[inputs->funded_count++] =
                (FundedPlace){tract != NULL ? tract : "",
                              text_at(place, "town"),
                              {number_at(place, "latitude"), number_at(place, "longitude")}};
        }
    }
}

bool siting_read_plan(const json_t *solve, Arena *arena, SitingSettings *settings,
                      SitingInputs *inputs, Error *error) {
    const char *region = text_at(solve, "region");
    if (settings->region != NULL && strcmp(settings->region, region) != 0) {
        return FAIL_AT_FIELD(error, "/plan", "That plan is of %s, not of %s.", region,
                             settings->region);
    }
    settings->region = arena_format(arena, "%s", region);
    if (!settle_programme(member_at(solve, "result"), arena, settings, error)) {
        return false;
    }
    settle_kinds(arena, settings);
    read_funded(member_at(solve, "result.commitments"), settings->programme, arena, inputs);
    const json_t *counties = member_at(solve, "result.counties");
    PlannedSites *planned = ARENA_NEW(arena, PlannedSites, json_array_size(counties));
    inputs->planned = planned;
    for (size_t i = 0; i < json_array_size(counties); i++) {
        const json_t *county = json_array_get(counties, i);
        double count = new_sites_of(county, settings->programme);
        if (count > 0) {
            planned[inputs->planned_count++] =
                (PlannedSites){arena_format(arena, "%s", text_at(county, "fips")), (size_t)count};
        }
    }
    return true;
}
