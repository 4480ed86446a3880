#include "region/places/places.h"

#include "region/places/county_table.h"

#include <stdlib.h>
#include <string.h>

static bool is_in_state(const UsCounty *county, const UsState *state) {
    return strncmp(county->fips, state->fips, strlen(state->fips)) == 0;
}

UsCounties us_counties(const UsState *state) {
    if (state == NULL) {
        return COUNTY_TABLE;
    }
    const UsCounty *end = COUNTY_TABLE.items + COUNTY_TABLE.count;
    const UsCounty *first = COUNTY_TABLE.items;
    while (first < end && !is_in_state(first, state)) {
        first++;
    }
    const UsCounty *last = first;
    while (last < end && is_in_state(last, state)) {
        last++;
    }
    return (UsCounties){first, (size_t)(last - first)};
}

static int compare_code_with_county(const void *fips, const void *county) {
    return strcmp(fips, ((const UsCounty *)county)->fips);
}

const UsCounty *us_county_by_fips(const char *fips) {
    return bsearch(fips, COUNTY_TABLE.items, COUNTY_TABLE.count, sizeof(UsCounty),
                   compare_code_with_county);
}

bool us_is_planning_region(const char *fips) {
    const UsCounty *county = us_county_by_fips(fips);
    return county != NULL && strstr(county->full_name, "Planning Region") != NULL;
}
