#include "formats/siting/request.h"

#include "formats/exports/dotted.h"
#include "formats/settings/settings.h"

#include <string.h>

bool siting_request_decode(const json_t *fields, Arena *arena, SitingSettings *settings,
                           Error *error) {
    return settings_decode(fields, &(SettingGroup){SITING_SETTINGS, settings}, 1, arena, error);
}

json_t *siting_request_echo(const SitingSettings *settings) {
    json_t *echo = json_object();
    settings_echo(SITING_SETTINGS, settings, echo);
    return echo;
}

static const json_t *programme_named(const json_t *programmes, const char *id) {
    for (size_t p = 0; p < json_array_size(programmes); p++) {
        if (strcmp(text_at(json_array_get(programmes, p), "id"), id) == 0) {
            return json_array_get(programmes, p);
        }
    }
    return NULL;
}

/* Methadone if the plan opens any, and else the programme with most new sites. */
static const char *usual_programme(const json_t *programmes) {
    const json_t *most = json_array_get(programmes, 0);
    for (size_t p = 1; p < json_array_size(programmes); p++) {
        const json_t *programme = json_array_get(programmes, p);
        most = number_at(programme, "new_sites") > number_at(most, "new_sites") ? programme : most;
    }
    bool opens_otps = number_at(programme_named(programmes, SITE_KIND_OTP), "new_sites") > 0;
    return opens_otps ? SITE_KIND_OTP : text_at(most, "id");
}

static bool settle_programme(const json_t *programmes, Arena *arena, SitingSettings *settings,
                             Error *error) {
    const char *given = settings->programme;
    if (json_array_size(programmes) == 0) {
        return given == NULL ||
               FAIL_AT_FIELD(error, "/programme",
                             "That plan has facilities of one kind only. Leave \"programme\" out.");
    }
    if (given == NULL) {
        settings->programme = arena_format(arena, "%s", usual_programme(programmes));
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

bool siting_read_plan(const json_t *solve, Arena *arena, SitingSettings *settings,
                      SitingInputs *inputs, Error *error) {
    const char *region = text_at(solve, "region");
    if (settings->region != NULL && strcmp(settings->region, region) != 0) {
        return FAIL_AT_FIELD(error, "/plan", "That plan is of %s, not of %s.", region,
                             settings->region);
    }
    settings->region = arena_format(arena, "%s", region);
    if (!settle_programme(member_at(solve, "result.programmes"), arena, settings, error)) {
        return false;
    }
    settle_kinds(arena, settings);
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
