/* The settings of a plan for the most deaths averted. Their rows, in settings.c, say what each
 * means. */
#ifndef HAVEN_PLAN_LIVES_SETTINGS_H
#define HAVEN_PLAN_LIVES_SETTINGS_H

#include "plan/lives/programmes.h"
#include "plan/settings/settings.h"

typedef struct {
    double svi_priority;
    double evenness;
} LivesRuleSettings;

typedef struct {
    const char *name;
    SettingList counties; /* of FIPS codes */
    const char *group;
    double svi_top_share;
    int rural;
    SettingList programmes; /* of ids */
    SettingList years;      /* of int, from 1 */
    double min_budget;
    double max_budget;
    double min_share;
    double max_share;
    int min_sites;
    int max_sites;
} PlanLimit;

typedef struct {
    PlanSettings plan;
    bool carry_forward;
    LivesRuleSettings rules;
    SettingList programmes; /* of Programme */
    SettingList limits;     /* of PlanLimit */
    const char *amends;
    int from_period;
    double spent;
    double max_cut;
} LivesSettings;

extern const Setting LIVES_SETTINGS[];

LivesSettings lives_default_settings(void);

/* Fills in the defaults that depend on other settings, and refuses settings that contradict each
 * other. Each value must be in its row's range. Settling twice changes nothing. */
bool lives_settle(LivesSettings *settings, Arena *arena, Error *error);

#endif
