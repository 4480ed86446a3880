/* The settings of a siting. Their rows, in settings.c, say what each means. */
#ifndef HAVEN_PLAN_SITING_SETTINGS_H
#define HAVEN_PLAN_SITING_SETTINGS_H

#include "base/error.h"
#include "plan/settings/row.h"

enum {
    MOST_NEW_SITES = 500
};

#define CANDIDATES_TRACTS "tracts"

typedef enum {
    OBJECTIVE_GRADED,
    OBJECTIVE_COVERAGE,
} SitingObjective;

typedef enum {
    WEIGHT_NEED,
    WEIGHT_POPULATION,
    WEIGHT_NO_VEHICLE,
} SitingWeight;

typedef struct {
    const char *region;
    int sites; /* one of these two says how many, or else the plan does */
    double target_share;
    const char *plan;
    const char *programme;

    SettingList kinds; /* of text, as are `keep` and `exclude` */
    double miles;
    SitingObjective objective;
    SitingWeight weight;
    const char *candidates;
    SettingList keep;
    SettingList exclude;

    int curve;
    double gap;
    double time_limit;
} SitingSettings;

extern const Setting SITING_SETTINGS[];

/* As if nothing were given. */
SitingSettings siting_settings_default(void);

/* Fills in the defaults that depend on other settings, and refuses settings that contradict each
 * other. Settling twice changes nothing. */
bool siting_settings_settle(SitingSettings *settings, Error *error);

/* Whether settled settings ask for today's access alone, name no place, and need no column that
 * tracts may lack. */
bool siting_settings_only_measure(const SitingSettings *settings);

/* Whether the plan says how many sites there are. If not, only its funded places count. */
bool siting_places_a_plan(const SitingSettings *settings);

/* The kinds of site that a county's `facilities` counts, and its `otps`. */
SettingList kinds_of_facility(void);
SettingList kinds_of_methadone(void);

static inline const char *text_of_list(const SettingList *list, size_t index) {
    return ((const char *const *)list->items)[index];
}

#endif
