/* A user's own plan, to be scored: the `counties` of an evaluation. */
#ifndef HAVEN_PLAN_OWN_PLAN_H
#define HAVEN_PLAN_OWN_PLAN_H

#include "plan/scenario.h"

enum {
    MAX_OWN_PROGRAMMES = 12
};

typedef struct {
    const char *id;
    int new_sites;
    double dollars;     /* over the plan */
    SettingList budget; /* by quarter or year */
} OwnSites;

typedef struct {
    const char *fips;
    int total_facilities;
    int new_facilities;
    SettingList budget;       /* of dollars */
    SettingList total_budget; /* one sum; under `lives`, or one for each year */
    SettingList programmes;   /* of OwnSites */
    int row;                  /* in a spreadsheet */
} OwnCounty;

typedef struct {
    SettingList counties; /* of OwnCounty */
} OwnPlan;

extern const Setting OWN_PLAN_FIELDS[];

/* A county of the plan that was downloaded. It tells which of two figures was edited. */
typedef struct {
    bool known;
    int new_facilities;
    double dollars;
} ExportedCounty;

/* One of the plan's rows, with its county. */
typedef struct {
    OwnCounty *own;
    size_t position; /* in the plan */
    size_t county;   /* in the region */
    const PlanCounty *today;
} OwnRow;

/* Finds each row's county, and warns of those left out. NULL if one is unknown or repeated. */
const OwnRow *own_plan_rows(const OwnPlan *own, Scenario *scenario, Error *error);

/* Adds a fault at a row's field, and at its cell if it came from a spreadsheet. */
__attribute__((format(printf, 4, 5))) void own_row_fault(const OwnRow *row, const char *field,
                                                         Error *error, const char *format, ...);

/* The sum of a row's `budget` over the plan's K quarters. */
double own_row_dollars(const OwnRow *row, size_t horizon);

typedef enum {
    MONEY_AGREES, /* or only one of the two is given */
    MONEY_QUARTERS_EDITED,
    MONEY_TOTAL_EDITED,
    MONEY_UNCLEAR, /* they disagree, and there is no downloaded plan to tell why */
    MONEY_BOTH_EDITED,
} MoneyEdit;

/* Which of `budget` and `total_budget` is meant. Adds a fault where both were edited. */
MoneyEdit own_row_money_edit(const OwnRow *row, size_t horizon, const ExportedCounty *exported,
                             Error *error);

/* Takes out of `violations` what rounding the plan's figures explains, with a warning. Each limit
 * sums `quarters` of a county's figures. */
void own_plan_forgive_rounding(const OwnPlan *own, size_t quarters, Notes *violations,
                               Notes *warnings);

#endif
