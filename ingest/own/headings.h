/* What the headings of a user's own table mean. */
#ifndef HAVEN_INGEST_OWN_HEADINGS_H
#define HAVEN_INGEST_OWN_HEADINGS_H

#include "ingest/grid/heading.h"
#include "region/fields.h"
#include "region/value.h"

#define STATE_HEADINGS                                                                             \
    "state|region id|state name|state abbreviation|state abbrev|state abbr|st_abbr|stusps|usps|"   \
    "stname|state code|st|state fips|statefp|st_name"
#define REGION_HEADINGS STATE_HEADINGS "|region"
#define FIPS_HEADINGS                                                                              \
    "fips|county fips|fips code|county fips code|fips county code|fips5|geoid|stcnty|county code|" \
    "county id|countyfp"
#define COUNTY_HEADINGS                                                                            \
    "county|county name|parish|parish name|locality|locality name|county of residence|residence "  \
    "county|ctyname|county or city|county/parish|borough"
/* These name a county only in a table that is about nothing larger. */
#define NAME_HEADINGS COUNTY_HEADINGS "|name|jurisdiction|location|geography|geographic area|area"
#define YEAR_HEADINGS                                                                              \
    "year|yr|calendar year|data year|fiscal year|year code|death year|year of death|report "       \
    "year|reporting year|survey year"
#define KIND_HEADINGS "kind|site kind"
#define PERIOD_HEADINGS "period|time period|reporting period|years|time frame"
#define DEATH_CAUSE_HEADINGS                                                                       \
    "cause|cause of death|cause name|underlying cause|manner of death|intent"
#define CAUSE_HEADINGS DEATH_CAUSE_HEADINGS "|indicator|measure"
/* These mark a list of clinics, whose coordinates are not those of their counties. */
#define ADDRESS_HEADINGS "street|street1|address|street address|address1|zip|zip code|phone|city"

/* "Population 2019 (thousands)" is a population, of a year, in a unit. */
typedef struct {
    size_t rank;      /* among the field's headings, or NOT_FOUND if it is none of them */
    int year;         /* or 0 */
    int years_pooled; /* that end in `year`, where a county's deaths span several; else 0 */
    double scale;
    bool is_percent;
} FieldHeading;

typedef struct {
    size_t index;
    const Field *field;
    FieldHeading heading;
    const char *pooled_note; /* for its source, where it spans years */
} FieldColumn;

FieldHeading field_heading(const char *text, const Field *field);

/* "Deaths, 2020-2022", or "Mean deaths 2020 to 2022". */
typedef struct {
    int last_year;
    int years; /* 0 where there is no span; two years may be one fiscal year, and are none */
    bool is_mean;
} Pooling;

Pooling heading_pooling(const char *text);

/* Removes the year from a key, and returns it; or 0. */
int take_year(char *key);

/* How many rows from the top may hold the headings. */
size_t header_rows(const Sheet *sheet);

/* What the heading in a cell means, read with the heading above it where it has one. */
FieldHeading heading_at(const Sheet *sheet, size_t row, size_t column, const Field *field);

/* The heading that stands over this one and others, as "Premature death" over "Deaths"; or empty.
 */
const char *heading_above(const Sheet *sheet, size_t row, size_t column);

/* Whether it says "deaths" or "population", and not of whom. */
bool is_vague_heading(const char *text);

bool names_overdoses(const char *text);

/* A column of county codes that is named after its state, such as "VA FIPS"; or NOT_FOUND. */
size_t state_fips_column(const Sheet *sheet, size_t row);

bool has_field(const Sheet *sheet, size_t row, const Field *fields, size_t field_count);

/* Whether the table has a row for each county, and not for each state or region. */
bool is_by_county(const Sheet *sheet, size_t header);

#endif
