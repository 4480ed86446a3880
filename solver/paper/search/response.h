/* The epidemic is linear, so anything that it yields is a constant plus a fixed amount for each
 * treating dollar of each period. One backward pass finds those amounts. */
#ifndef HAVEN_SOLVER_PAPER_SEARCH_RESPONSE_H
#define HAVEN_SOLVER_PAPER_SEARCH_RESPONSE_H

#include "solver/paper/problem.h"

typedef struct {
    double baseline;          /* with no plan */
    double fall[MAX_PERIODS]; /* for each treating dollar */
} Response;

/* Of the health term. Its `fall` is w / d. */
Response health_response(const PaperProblem *problem);

/* Of the people in one compartment in one period. */
Response people_response(const PaperProblem *problem, Compartment compartment, size_t period);

#endif
