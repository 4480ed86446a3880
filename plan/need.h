/* Each county's share of a region's overdose deaths and of its need for treatment. */
#ifndef HAVEN_PLAN_NEED_H
#define HAVEN_PLAN_NEED_H

#include "region/region.h"

typedef enum {
    NEED_FROM_OUD,
    NEED_FROM_DEATHS, /* and from the population, half each */
    NEED_FROM_POPULATION,
} NeedBasis;

/* Each list has a share for each county, and adds up to 1. */
typedef struct {
    const double *population;
    const double *deaths; /* smoothed; those of the population unless `has_deaths` */
    const double *need;
    bool has_deaths;
    NeedBasis basis;
} Shares;

/* Every county must have a population. */
Shares shares_of_region(const Region *region, Arena *arena);

#endif
