/* Everything that is known of one region, in memory.
 *
 * Rows and evidence are in the order of their arrival until region_sort(); years are always in
 * order. A pointer to an item lasts until another is added to the same list. Text and sources are
 * not copied: they must last as long as `arena`. */
#ifndef HAVEN_REGION_REGION_H
#define HAVEN_REGION_REGION_H

#include "base/arena.h"
#include "region/fields.h"
#include "region/index.h"
#include "region/value.h"

enum {
    REGION_ID_LENGTH = 64,
    REGION_MAX_COUNTIES = 50 * 1000,
    REGION_MAX_TRACTS = 200 * 1000,
    REGION_MAX_SITES = 100 * 1000,
    COUNTY_CODE_LENGTH = 5,
    QUARTERS_IN_A_YEAR = 4,
};

typedef struct {
    const char *fips;
    const char *name;  /* or NULL */
    const char *group; /* such as its health board; or NULL */
    Value of[COUNTY_FIELD_COUNT];
} RegionCounty;

typedef struct {
    int year;
    Value of[SERIES_FIELD_COUNT];
} RegionYear;

typedef struct {
    int year;
    Value dollars;
} YearBudget;

typedef struct {
    const char *fips;
    const char *neighbour_fips;
} Border;

typedef struct {
    const char *fips;
    const char *feature; /* GeoJSON */
} Shape;

typedef struct {
    const char *code; /* its first five digits are its county's */
    Value of[TRACT_FIELD_COUNT];
} RegionTract;

#define SITE_KIND_OTP "otp"
#define SITE_KIND_CANDIDATE "candidate"

/* It may lie over the region's border. It always has a kind and a position; other text may be NULL.
 */
typedef struct {
    const char *kind; /* a programme's id, or SITE_KIND_CANDIDATE */
    const char *name;
    const char *city;
    const char *state; /* a postal code */
    const char *fips;
    const char *zip;
    Value of[SITE_FIELD_COUNT];
} RegionSite;

/* A published figure that is in no table, kept so that tables can be derived from it whatever the
 * order of uploads. There is one for each topic, key and year. */
typedef struct {
    const char *topic; /* such as "dispensing_rate" */
    const char *key;   /* a FIPS code, a list of causes, or empty */
    int year;
    Value value; /* its number may be NAN, to remember that a figure was suppressed */
} Evidence;

typedef struct {
    const char *id;
    Arena *arena;
    TableSet unread; /* the tables that are stored, and were not asked for */

    RegionCounty *counties;
    size_t county_count;
    RegionYear *years;
    size_t year_count;
    Value budget[BUDGET_FIELD_COUNT];
    YearBudget *schedule;
    size_t schedule_count;
    Border *borders;
    size_t border_count;
    Shape *shapes;
    size_t shape_count;
    RegionTract *tracts;
    size_t tract_count;
    RegionSite *sites;
    size_t site_count;
    Evidence *evidence;
    size_t evidence_count;

    size_t county_capacity;
    size_t year_capacity;
    size_t schedule_capacity;
    size_t border_capacity;
    size_t shape_capacity;
    size_t tract_capacity;
    size_t site_capacity;
    size_t evidence_capacity;
    Index county_index;
    Index tract_index;
    Index evidence_index;
} Region;

/* Up to 64 letters, digits, "-" and "_". */
bool region_id_is_valid(const char *id);

/* An empty region that lives in `arena`. */
Region *region_new(Arena *arena, const char *id);

/* A copy that later changes to `region` leave alone. */
Region *region_copy(const Region *region);

/* These return NULL for what is not there. */
RegionCounty *region_find_county(const Region *region, const char *fips);
RegionYear *region_find_year(const Region *region, int year);
RegionTract *region_find_tract(const Region *region, const char *code);
RegionCounty *region_county_of_tract(const Region *region, const RegionTract *tract);
Evidence *region_find_evidence(const Region *region, const char *topic, const char *key, int year);

/* The dollars of a calendar year: its own in the schedule, or else four quarterly budgets; or NAN.
 */
double region_annual_budget(const Region *region, int year);

/* Whether two names of groups, or ids of programmes, are one but for their case and spacing. */
bool same_label(const char *first, const char *second);

/* The same text for all such names. The caller frees it. */
char *label_key(const char *label);

/* These add what is not there, with every value missing. */
RegionCounty *region_county(Region *region, const char *fips);
RegionYear *region_year(Region *region, int year);
YearBudget *region_year_budget(Region *region, int year);
RegionTract *region_tract(Region *region, const char *code);
Evidence *region_evidence(Region *region, const char *topic, const char *key, int year);

void region_add_border(Region *region, Border border);
void region_add_shape(Region *region, Shape shape);
void region_add_site(Region *region, RegionSite site);

/* Puts every list in order, and drops repeated borders and all but a county's last shape. Call it
 * also after removing items from a list, before the next search. */
void region_sort(Region *region);

#endif
