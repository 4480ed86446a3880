#include "region/places/places.h"

#include "region/index.h"

#include <stdlib.h>
#include <string.h>

static int compare_code_with_county(const void *fips, const void *county) {
    return strcmp(fips, ((const UsCounty *)county)->fips);
}

UsCounties us_counties(const UsState *state) {
    if (state == NULL) {
        return COUNTY_TABLE;
    }
    size_t first = first_not_before(state->fips, COUNTY_TABLE.items, COUNTY_TABLE.count,
                                    sizeof(UsCounty), compare_code_with_county);
    size_t end = first;
    while (end < COUNTY_TABLE.count && strncmp(COUNTY_TABLE.items[end].fips, state->fips, 2) == 0) {
        end++;
    }
    return (UsCounties){COUNTY_TABLE.items + first, end - first};
}

const UsCounty *us_county_by_fips(const char *fips) {
    return bsearch(fips, COUNTY_TABLE.items, COUNTY_TABLE.count, sizeof(UsCounty),
                   compare_code_with_county);
}

bool us_is_planning_region(const char *fips) {
    const UsCounty *county = us_county_by_fips(fips);
    return county != NULL && strstr(county->full_name, "Planning Region") != NULL;
}
