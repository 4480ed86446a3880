#include "plan/analyses/analyses.h"

#include "model/interval.h"
#include "region/places/places.h"

#include <math.h>
#include <string.h>

const char *const STUDY_GROUP_NAMES[STUDY_GROUP_COUNT] = {
    "overall", "Northeast", "Midwest", "South", "West", "within_allowance", "over_allowance",
};

const char *census_region_of(const char *region) {
    const UsState *state = us_state_by_postal(region);
    return state == NULL ? NULL : state->census_region;
}

static bool belongs_to(const StudiedRegion *studied, StudyGroup group) {
    if (group == STUDY_WITHIN_ALLOWANCE || group == STUDY_OVER_ALLOWANCE) {
        bool is_over = studied->plan.measures.of[MEASURE_OVER_ALLOWANCE] > 0;
        return is_over == (group == STUDY_OVER_ALLOWANCE);
    }
    const char *census_region = census_region_of(studied->region);
    return group == STUDY_OVERALL ||
           (census_region != NULL && strcmp(census_region, STUDY_GROUP_NAMES[group]) == 0);
}

static void summarise(Aggregate *aggregate, Measure m, Arena *arena) {
    double *values = ARENA_NEW(arena, double, aggregate->count + 1);
    size_t count = 0;
    for (size_t i = 0; i < aggregate->count; i++) {
        double value = aggregate->members[i]->plan.measures.of[m];
        if (!isnan(value)) {
            values[count++] = value;
            aggregate->total.of[m] += value;
        }
    }
    if (count == 0 && aggregate->count > 0) {
        aggregate->total.of[m] = NAN;
    }
    aggregate->mean.of[m] = count > 0 ? aggregate->total.of[m] / (double)count : NAN;
    aggregate->median.of[m] = median_of(values, count);
}

Aggregate study_aggregate(const StudiedRegion *regions, size_t count, StudyGroup group,
                          Arena *arena) {
    Aggregate aggregate = {.members = ARENA_NEW(arena, const StudiedRegion *, count)};
    for (size_t i = 0; i < count; i++) {
        if (belongs_to(&regions[i], group)) {
            aggregate.members[aggregate.count++] = &regions[i];
        }
    }
    for (Measure m = 0; m < MEASURE_COUNT; m++) {
        summarise(&aggregate, m, arena);
    }
    return aggregate;
}
