/* A solve's fields, which every job about plans shares. docs/planning.md explains each.
 *
 * What is unset is NAN, SETTING_UNSET, NULL or an empty list, as settings.h describes. */
#ifndef HAVEN_SERVER_PLANNING_REQUEST_H
#define HAVEN_SERVER_PLANNING_REQUEST_H

#include "formats/settings/settings.h"
#include "solver/paper/solver.h"

enum {
    MAX_LISTED_COUNTIES = 100000,
    START_YEAR_LATEST = SETTING_FIRST_WORD,
};

#define MAX_DOLLARS 1e12

typedef enum {
    PRESET_PAPER,
    PRESET_PRACTICAL,
} Preset;

typedef enum {
    IMPUTE_NONE,
    IMPUTE_MEDIAN,
    IMPUTE_MEAN,
    IMPUTE_NEIGHBOURS,
} Imputation;

extern const char *const IMPUTATION_NAMES[];

typedef struct {
    const char *fips;
    int min_facilities;
    int max_facilities;
    double min_budget;
    double max_budget;
} CountyRule;

typedef struct {
    SettingList counties; /* of FIPS codes */
    double svi_top_share;
    double min_budget_share;
} GroupRule;

typedef struct {
    int hard_cap;
    int cover_every_county;
    int funding;
    double patients_per_facility;
    double patients_per_existing_facility;
    double county_patient_share;
    double base_share;
    double svi_priority;
    SettingList counties;     /* of CountyRule */
    SettingList group_floors; /* of GroupRule */
} RulesRequest;

typedef struct {
    double methadone;
    double buprenorphine;
    double naltrexone;
} Medications;

typedef struct {
    double death_rate_cut;  /* the share taken off mu */
    double prescribing_cut; /* the share taken off alpha */
} WhatIf;

typedef struct {
    bool on;
    double radius_miles;
} SpatialRequest;

typedef struct {
    bool on;
    double rho;
    double psi;
} RobustRequest;

typedef struct {
    bool on;
    int draws;
    int seed;
    double level;
} IntervalRequest;

typedef struct {
    const char *region;
    Preset preset;

    const char *fit;
    Rates parameters;
    int start_year;
    const char *start_date;
    Compartments initial_state;
    int anchor_rates;
    WhatIf what_if;

    int periods;
    SettingList quarterly_budget; /* of dollars */
    SettingList annual_budget;
    int new_facilities;
    double d_max;
    double d_min;
    double max_decrease;
    double treatment_cost;
    Medications medication_mix;
    Medications medication_costs;
    double facility_cost;

    Weights weights;
    RulesRequest rules;
    SpatialRequest spatial;
    RobustRequest robust;
    Imputation impute;

    Method method;
    int segments;
    double gap;
    double time_limit;

    double access_miles;
    IntervalRequest interval;
} PlanRequest;

/* Decodes a solve's fields and those of `extra`, which may be NULL. Fills in every default that
 * does not depend on a region. `region` may be left unset. */
bool plan_request_decode(const json_t *fields, const SettingGroup *extra, Arena *arena,
                         PlanRequest *request, Error *error);

/* The same for a stored request of any kind: it passes over fields that are not a solve's. */
bool plan_request_read(const json_t *fields, Arena *arena, PlanRequest *request, Error *error);

/* Decoding this gives the same request. `extra` may be NULL. */
json_t *plan_request_echo(const PlanRequest *request, const SettingGroup *extra);

#endif
