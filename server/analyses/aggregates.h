/* Means, medians and totals over a study's rows. Each region counts once, whatever its size. */
#ifndef HAVEN_SERVER_ANALYSES_AGGREGATES_H
#define HAVEN_SERVER_ANALYSES_AGGREGATES_H

#include <jansson.h>

/* {overall, by_census_region, within_allowance, over_allowance}. A row with an error is in none. */
json_t *aggregates_of(const json_t *rows);

#endif
