/* From a name as it was typed to the counties that it can mean. */
#include "region/places/places.h"

#include "base/memory.h"
#include "base/text.h"
#include "region/index.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Words around a name that say what sort of place it is, as they stand in a NameKey. */
typedef struct {
    const char *before;
    const char *after;
    bool means_city;
} Designation;

static const Designation DESIGNATIONS[] = {
    {"", "county", false},       {"", "co", false},
    {"", "cnty", false},         {"countyof", "", false},
    {"", "parish", false},       {"", "borough", false},
    {"", "censusarea", false},   {"", "cityandborough", false},
    {"", "municipality", false}, {"municipalityof", "", false},
    {"", "municipio", false},    {"", "planningregion", false},
    {"", "island", false},       {"", "district", false},
    {"", "city", true},          {"", "independentcity", true},
    {"cityof", "", true},
};

static const char CITY_ENDING[] = " city";

typedef struct {
    NameKey key; /* of the name without any designation */
    bool is_city;
    const UsCounty *county;
} IndexEntry;

/* Every county, by key and then by code. Written once, by the first match. */
static IndexEntry *name_index;
static pthread_once_t name_index_once = PTHREAD_ONCE_INIT;

static int compare_entries(const void *left, const void *right) {
    const IndexEntry *first = left;
    const IndexEntry *second = right;
    int order = strcmp(first->key.text, second->key.text);
    return order != 0 ? order : strcmp(first->county->fips, second->county->fips);
}

static void make_name_index(void) {
    UsCounties counties = us_counties(NULL);
    name_index = allocate(counties.count, sizeof(IndexEntry));
    for (size_t i = 0; i < counties.count; i++) {
        const char *name = counties.items[i].name;
        const char *ending = strstr(name, CITY_ENDING);
        name_index[i] = (IndexEntry){
            .key = name_key(name, ending != NULL ? (size_t)(ending - name) : strlen(name)),
            .is_city = ending != NULL,
            .county = &counties.items[i],
        };
    }
    qsort(name_index, counties.count, sizeof(IndexEntry), compare_entries);
}

static int compare_key_with_entry(const void *key, const void *entry) {
    return strcmp(key, ((const IndexEntry *)entry)->key.text);
}

typedef struct {
    const UsState *state; /* or NULL for any */
    CountyMatches current;
    CountyMatches retired;
} Search;

/* A NULL `designation` admits both cities and counties. */
static void collect(Search *search, const char *key, const Designation *designation) {
    size_t count = us_counties(NULL).count;
    size_t i = first_not_before(key, name_index, count, sizeof(IndexEntry), compare_key_with_entry);
    for (; i < count && strcmp(name_index[i].key.text, key) == 0; i++) {
        const IndexEntry *entry = &name_index[i];
        if ((search->state != NULL && us_state_by_fips(entry->county->fips) != search->state) ||
            (designation != NULL && designation->means_city != entry->is_city)) {
            continue;
        }
        CountyMatches *matches =
            entry->county->status == COUNTY_CURRENT ? &search->current : &search->retired;
        if (matches->count < COUNTY_MATCHES_KEPT) {
            matches->items[matches->count] = entry->county;
        }
        matches->count++;
    }
}

static void collect_designated(Search *search, NameKey key, const Designation *designation) {
    size_t length = strlen(key.text);
    size_t before = strlen(designation->before);
    size_t after = strlen(designation->after);
    if (length > before + after && strncmp(key.text, designation->before, before) == 0 &&
        strcmp(key.text + length - after, designation->after) == 0) {
        key.text[length - after] = '\0';
        collect(search, key.text + before, designation);
    }
}

static CountyMatches match_in_state(const char *text, size_t length, const UsState *state) {
    NameKey key = name_key(text, length);
    Search search = {.state = state};
    collect(&search, key.text, NULL);
    for (size_t i = 0; i < COUNT_OF(DESIGNATIONS); i++) {
        collect_designated(&search, key, &DESIGNATIONS[i]);
    }
    return search.current.count > 0 ? search.current : search.retired;
}

CountyMatches us_county_match(const char *text, const UsState *state) {
    pthread_once(&name_index_once, make_name_index);
    const char *comma = strrchr(text, ',');
    if (comma != NULL) {
        const UsState *trailing = us_state_match(comma + 1);
        /* Only a postal code counts before a comma: "Washington, Maine" is a county of Maine. */
        const UsState *leading = strcspn(text, ",") == strlen("ME")
                                     ? us_state_match((char[]){text[0], text[1], '\0'})
                                     : NULL;
        if (leading != NULL) {
            return match_in_state(comma + 1, strlen(comma + 1), leading);
        }
        if (trailing != NULL) {
            return match_in_state(text, (size_t)(comma - text), trailing);
        }
    }
    return match_in_state(text, strlen(text), state);
}

void county_matches_describe(const CountyMatches *matches, char *text, size_t size) {
    text[0] = '\0';
    size_t kept = matches->count < COUNTY_MATCHES_KEPT ? matches->count : COUNTY_MATCHES_KEPT;
    for (size_t i = 0; i < kept; i++) {
        const UsCounty *county = matches->items[i];
        text_append(text, size, "%s%s, %s (%s)", i > 0 ? " or " : "", county->full_name,
                    us_state_by_fips(county->fips)->postal, county->fips);
    }
    if (matches->count > kept) {
        text_append(text, size, " or %zu more", matches->count - kept);
    }
}
