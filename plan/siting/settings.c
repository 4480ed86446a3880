#include "plan/siting/settings.h"

#include "base/memory.h"
#include "region/region.h"

#include <math.h>
#include <string.h>

enum {
    MOST_KINDS = 20,
    MOST_CURVE_SITES = 100,
};

#define OF_SITING(member) SETTING(SitingSettings, member)
#define OPTIONAL .presence = SETTING_OPTIONAL
#define TEXTS .type = SETTING_LIST, OPTIONAL, .item = &TEXT, .item_size = sizeof(const char *)

static const Setting TEXT = {.type = SETTING_TEXT};
static const char *const OBJECTIVES[] = {"graded", "coverage", NULL};
static const char *const WEIGHTS[] = {"need", "population", "no_vehicle", NULL};

const Setting SITING_SETTINGS[] = {
    {OF_SITING(region), SETTING_TEXT, OPTIONAL, .label = "Region"},
    {OF_SITING(sites), SETTING_INTEGER, OPTIONAL, .max = MOST_NEW_SITES, .label = "New sites"},
    {OF_SITING(target_share), SETTING_NUMBER, OPTIONAL, .above_min = true, .max = 1,
     .unit = "share", .label = "Share to bring within reach"},
    {OF_SITING(plan), SETTING_TEXT, OPTIONAL, .label = "Plan whose sites are placed"},
    {OF_SITING(programme), SETTING_TEXT, OPTIONAL, .label = "Programme of that plan"},
    {OF_SITING(kinds), TEXTS, .max = MOST_KINDS, .label = "Today's sites that count"},
    {OF_SITING(miles), SETTING_NUMBER, .min = 0.1, .max = 500, .fallback = 17, .unit = "miles",
     .label = "Reach"},
    {OF_SITING(objective), SETTING_CHOICE, OPTIONAL, .words = OBJECTIVES, .label = "Aim"},
    {OF_SITING(weight), SETTING_CHOICE, .words = WEIGHTS, .fallback = WEIGHT_NEED,
     .label = "Who counts"},
    {OF_SITING(candidates), SETTING_TEXT, OPTIONAL, .label = "Where a site can go"},
    {OF_SITING(keep), TEXTS, .max = MOST_NEW_SITES, .label = "Places to keep"},
    {OF_SITING(exclude), TEXTS, .max = REGION_MAX_TRACTS, .label = "Places to exclude"},
    {OF_SITING(curve), SETTING_INTEGER, .max = MOST_CURVE_SITES, .label = "Curve up to"},
    {OF_SITING(gap), SETTING_NUMBER, .max = 0.5, .unit = "share", .label = "Gap to prove"},
    {OF_SITING(time_limit), SETTING_NUMBER, .above_min = true, .max = 3600, .fallback = 10,
     .unit = "seconds", .label = "Stop after"},
    {0},
};

SitingSettings siting_settings_default(void) {
    SitingSettings settings;
    settings_reset(SITING_SETTINGS, &settings);
    return settings;
}

SettingList kinds_of_facility(void) {
    static const char *kinds[] = {"office", SITE_KIND_OTP};
    return (SettingList){.items = kinds, .count = COUNT_OF(kinds), .given = true};
}

SettingList kinds_of_methadone(void) {
    static const char *kinds[] = {SITE_KIND_OTP};
    return (SettingList){.items = kinds, .count = COUNT_OF(kinds), .given = true};
}

bool siting_places_a_plan(const SitingSettings *settings) {
    return settings->sites == SETTING_UNSET && isnan(settings->target_share);
}

static void check_how_many(const SitingSettings *settings, Error *error) {
    if (settings->plan == NULL && siting_places_a_plan(settings)) {
        error_add_field(error, "/sites",
                        "Say how many \"sites\" to open (0 shows today's access), or give a "
                        "\"target_share\" or a \"plan\".");
    } else if (settings->sites != SETTING_UNSET && !isnan(settings->target_share)) {
        error_add_field(error, "/sites",
                        "Give only one of \"sites\" and \"target_share\": each says how "
                        "many sites to open.");
    }
    if (settings->plan == NULL && settings->programme != NULL) {
        error_add_field(error, "/programme",
                        "\"programme\" picks among the new sites of a \"plan\", and there is none. "
                        "To choose which of today's sites count, use \"kinds\".");
    }
    if (settings->plan != NULL && siting_places_a_plan(settings) && settings->curve > 0) {
        error_add_field(error, "/curve", "A plan fixes the number of sites, so it has no curve.");
    }
}

bool siting_settings_settle(SitingSettings *settings, Error *error) {
    if (settings->region == NULL) {
        error_add_field(error, "/region", "\"region\" is required.");
    }
    check_how_many(settings, error);
    if (!settings->kinds.given) {
        settings->kinds = kinds_of_methadone();
    }
    for (size_t k = 0; k < settings->kinds.count; k++) {
        if (strcmp(text_of_list(&settings->kinds, k), SITE_KIND_CANDIDATE) == 0) {
            error_add_field(error, "/kinds",
                            "A candidate treats nobody today. To choose among those sites, give "
                            "\"candidates\": \"" SITE_KIND_CANDIDATE "\".");
        }
    }
    if (settings->candidates == NULL) {
        settings->candidates = CANDIDATES_TRACTS;
    }
    if (!isnan(settings->target_share)) {
        settings->objective = OBJECTIVE_COVERAGE;
    } else if ((int)settings->objective == SETTING_UNSET) {
        settings->objective = OBJECTIVE_GRADED;
    }
    return !error_is_set(error);
}

bool siting_settings_only_measure(const SitingSettings *settings) {
    return settings->sites == 0 && settings->curve == 0 && settings->keep.count == 0 &&
           settings->exclude.count == 0 && settings->weight != WEIGHT_NO_VEHICLE &&
           strcmp(settings->candidates, CANDIDATES_TRACTS) == 0;
}
