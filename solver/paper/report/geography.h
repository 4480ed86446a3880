/* Where counties stand: how far from a facility, and how high in vulnerability. */
#ifndef HAVEN_SOLVER_PAPER_REPORT_GEOGRAPHY_H
#define HAVEN_SOLVER_PAPER_REPORT_GEOGRAPHY_H

#include "solver/paper/problem.h"

typedef struct {
    double latitude; /* degrees */
    double longitude;
} Centre;

/* For each county, the great-circle miles from its centre to the nearest centre of a county with
 * a facility, or INFINITY. A NULL `plan` means today's facilities. Release it with free(). */
double *miles_to_facility(const Problem *problem, const Centre *centres, const Plan *plan);

/* For each county, the share of counties with a higher SVI. So ties have one rank, and the most
 * vulnerable quarter is the counties below 0.25. Release it with free(). */
double *svi_ranks(const Problem *problem);

#endif
