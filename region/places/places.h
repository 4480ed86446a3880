/* The states and counties of the United States, and how people spell them.
 *
 * The tables are constant, so their pointers last for ever and may be compared for identity. */
#ifndef HAVEN_REGION_PLACES_PLACES_H
#define HAVEN_REGION_PLACES_PLACES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *postal;        /* "ME" */
    const char *fips;          /* "23" */
    const char *name;          /* "Maine" */
    const char *census_region; /* "Northeast", "Midwest", "South", "West"; NULL for a territory */
} UsState;

typedef enum {
    COUNTY_CURRENT,
    COUNTY_RENAMED, /* `successor` is the same area under a new code */
    COUNTY_MERGED,  /* it became part of `successor` */
    COUNTY_SPLIT,   /* it was divided, and has no one successor */
} CountyStatus;

/* Connecticut's eight counties and its nine planning regions are all current. Each set covers
 * the state, and agencies differ on which they use. */
typedef struct {
    const char *fips;      /* five digits */
    const char *name;      /* "Acadia", "Richmond"; an independent city is "Richmond city" */
    const char *full_name; /* as the Census writes it: "Acadia Parish" */
    double latitude;       /* of the area's centre; NAN for some that are retired */
    double longitude;
    CountyStatus status;
    const char *successor; /* a FIPS code, or NULL */
} UsCounty;

typedef struct {
    const UsState *items;
    size_t count;
} UsStates;

typedef struct {
    const UsCounty *items;
    size_t count;
} UsCounties;

/* The 50 states, the District of Columbia and five territories, in order of FIPS code. */
UsStates us_states(void);

/* By its exact postal code, which is a region's id. Like all look-ups here, NULL if unknown. */
const UsState *us_state_by_postal(const char *postal);

/* By the first two digits of a state's or a county's code. */
const UsState *us_state_by_fips(const char *fips);

/* 23000 for Maine, to which a county's three digits are added. */
long us_state_code(const UsState *state);

/* By name, postal code or FIPS code, however it is typed: "MAINE", "me", "23", "9", "9.0". */
const UsState *us_state_match(const char *text);

/* In order of FIPS code, the retired ones included. A NULL `state` gives the whole country. */
UsCounties us_counties(const UsState *state);

const UsCounty *us_county_by_fips(const char *fips);

/* Whether a five-digit code is one of Connecticut's planning regions. */
bool us_is_planning_region(const char *fips);

enum {
    CODES_PER_STATE = 1000,
    LARGEST_FIPS = 99999,
    COUNTY_MATCHES_KEPT = 4,
};

typedef struct {
    size_t count; /* 1 is a match. More is ambiguous, and the caller must not choose. */
    const UsCounty *items[COUNTY_MATCHES_KEPT]; /* the first few, in order of FIPS code */
} CountyMatches;

/* Every county that a UTF-8 name can mean. Case, accents, spaces, punctuation, "St."/"Saint" and
 * endings such as "County" or "Parish" do not matter, but for telling a city from the county of
 * the same name: "Richmond" in Virginia has two matches, and "Richmond city" one.
 *
 * A state in the text (".Knox County, Maine", "Knox, ME", "ME, Knox") takes the place of `state`.
 * With neither, the whole country is searched. A retired county matches only where no current
 * one does. */
CountyMatches us_county_match(const char *text, const UsState *state);

/* "Richmond County, VA (51159) or Richmond city, VA (51760)", for a message. */
void county_matches_describe(const CountyMatches *matches, char *text, size_t size);

extern const UsCounties COUNTY_TABLE; /* generated, and read through us_counties() */

enum {
    NAME_KEY_SIZE = 64
};

/* What is left of a place's name without the ways in which people spell it differently:
 * "St. Mary's" and "SAINT MARYS" are both "saintmarys". */
typedef struct {
    char text[NAME_KEY_SIZE];
} NameKey;

/* Empty where the text is too long to be a place's name, or is not UTF-8. */
NameKey name_key(const char *text, size_t length);

#endif
