/* The check's own reading of the rules for one county. It must not use solver/limits.h. */
#ifndef HAVEN_SOLVER_PAPER_CHECK_COUNTY_H
#define HAVEN_SOLVER_PAPER_CHECK_COUNTY_H

#include "solver/paper/problem.h"

typedef struct {
    double floor;               /* dollars per period */
    double ceiling;             /* the same */
    double unmet;               /* dollars of the base share above the ceiling */
    double patients_per_dollar; /* started in a period */
    double most_patients;       /* that a period can start, however much is spent */
} CountyTerms;

CountyTerms county_terms(const Problem *problem, const County *county, int facilities);

#endif
