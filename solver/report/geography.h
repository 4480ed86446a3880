/* Distances between the centres of counties, and counties' ranks by vulnerability. */
#ifndef HAVEN_SOLVER_REPORT_GEOGRAPHY_H
#define HAVEN_SOLVER_REPORT_GEOGRAPHY_H

#include "solver/problem.h"

typedef struct {
    double latitude; /* degrees, or NAN */
    double longitude;
} Centre;

/* For each county, the great-circle miles to the nearest centre of a county with `facilities`
 * above 0; INFINITY if there is none. Every centre must be known. */
void miles_to_facility(const Centre *centres, const int *facilities, size_t count, double *miles);

/* For each county, the share of counties with a higher SVI. So ties have one rank, and the most
 * vulnerable quarter is the counties below 0.25. */
void svi_ranks(const County *counties, size_t count, double *ranks);

#endif
