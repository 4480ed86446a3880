/* Means, medians and totals over the plans of many regions. Each counts once, whatever its size. */
#ifndef HAVEN_PLAN_ANALYSES_STUDY_H
#define HAVEN_PLAN_ANALYSES_STUDY_H

#include "base/arena.h"
#include "plan/analyses/summary.h"

typedef enum {
    STUDY_OVERALL,
    STUDY_NORTHEAST, /* the Census Bureau's four regions */
    STUDY_MIDWEST,
    STUDY_SOUTH,
    STUDY_WEST,
    STUDY_WITHIN_ALLOWANCE,
    STUDY_OVER_ALLOWANCE,
    STUDY_GROUP_COUNT
} StudyGroup;

extern const char *const STUDY_GROUP_NAMES[STUDY_GROUP_COUNT];

typedef struct {
    const char *region;
    PlanSummary plan;
} StudiedRegion;

typedef struct {
    const StudiedRegion **members;
    size_t count;
    Measures total; /* 0 with no members; else all three are NAN where no member has the measure */
    Measures mean;
    Measures median;
} Aggregate;

/* NULL for a region that is no state. */
const char *census_region_of(const char *region);

Aggregate study_aggregate(const StudiedRegion *regions, size_t count, StudyGroup group,
                          Arena *arena);

#endif
