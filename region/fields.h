/* The numbers that a region holds: their names, their other headings and their ranges. */
#ifndef HAVEN_REGION_FIELDS_H
#define HAVEN_REGION_FIELDS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    TABLE_COUNTIES,
    TABLE_SERIES,
    TABLE_BUDGET,
    TABLE_ADJACENCY,
    TABLE_SHAPES,
    TABLE_TRACTS,
    TABLE_SITES,
    TABLE_SCHEDULE, /* the budgets of single years */
    TABLE_COUNT
} Table;

/* Some of a region's tables, a bit for each: TABLE_BIT(TABLE_SERIES) | WITH_SOURCES. */
typedef unsigned TableSet;

#define TABLE_BIT(table) (1U << (unsigned)(table))
#define ALL_TABLES (TABLE_BIT(TABLE_COUNT) - 1)
#define PLANNING_TABLES                                                                            \
    (TABLE_BIT(TABLE_COUNTIES) | TABLE_BIT(TABLE_SERIES) | TABLE_BIT(TABLE_BUDGET) |               \
     TABLE_BIT(TABLE_SCHEDULE))
/* Where each value came from and the year that it describes, and the region's evidence. */
#define WITH_SOURCES TABLE_BIT(TABLE_COUNT)

typedef enum {
    COUNTY_POPULATION,
    COUNTY_SVI,
    COUNTY_PRESCRIBING_RATE,
    COUNTY_FACILITIES,
    COUNTY_OVERDOSE_DEATHS,
    COUNTY_OUD,
    COUNTY_LATITUDE,
    COUNTY_LONGITUDE,
    COUNTY_OTPS,                    /* the methadone programmes among its facilities */
    COUNTY_OVERDOSE_DEATHS_AT_MOST, /* where the count is suppressed */
    COUNTY_RURAL,                   /* 0 or 1 */
    COUNTY_FIELD_COUNT
} CountyField;

typedef enum {
    SERIES_POPULATION,
    SERIES_PRESCRIBED,
    SERIES_ILLICIT,
    SERIES_OUD,
    SERIES_IN_TREATMENT,
    SERIES_CUMULATIVE_DEATHS,
    SERIES_DEATHS, /* in that year alone */
    SERIES_FIELD_COUNT
} SeriesField;

typedef enum {
    BUDGET_QUARTERLY,
    BUDGET_NEW_FACILITIES,
    BUDGET_D_MAX,
    BUDGET_FIELD_COUNT
} BudgetField;

typedef enum {
    TRACT_POPULATION,
    TRACT_LATITUDE,
    TRACT_LONGITUDE,
    TRACT_SVI,
    TRACT_NO_VEHICLE_PERCENT, /* of households, from 0 to 100 */
    TRACT_RURAL,              /* 0 or 1 */
    TRACT_FIELD_COUNT
} TractField;

typedef enum {
    SITE_LATITUDE,
    SITE_LONGITUDE,
    SITE_APPROXIMATE, /* 1 where it was placed by its ZIP code or town */
    SITE_FIELD_COUNT
} SiteField;

typedef enum {
    UNIT_WHOLE,  /* a count that cannot have a fraction */
    UNIT_PEOPLE, /* a count that may be an estimate */
    UNIT_SHARE,  /* from 0 to 1, or a percentage */
    UNIT_PER_100,
    UNIT_DOLLARS,
    UNIT_DEGREES,
} Unit;

typedef struct {
    const char *name;     /* as the API spells it */
    const char *words;    /* for a message, after "the" */
    const char *headings; /* all that it goes by, as heading_column() takes them */
    Unit unit;
    double least;
    double most;
    const char *hint; /* the likely cause of a value above `most`, or NULL */
} Field;

extern const char *const TABLE_NAMES[TABLE_COUNT];
extern const Field COUNTY_FIELDS[COUNTY_FIELD_COUNT];
extern const Field SERIES_FIELDS[SERIES_FIELD_COUNT];
extern const Field BUDGET_FIELDS[BUDGET_FIELD_COUNT];
extern const Field TRACT_FIELDS[TRACT_FIELD_COUNT];
extern const Field SITE_FIELDS[SITE_FIELD_COUNT];
extern const Field ANNUAL_BUDGET_FIELD; /* the schedule's one field */

/* TABLE_COUNT for a name that no table has. */
Table table_named(const char *name);

#endif
