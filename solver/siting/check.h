/* Scores a siting from the problem alone. It shares nothing with the search: distances come from
 * the haversine formula, and there is no tree, no cover and no reduction. */
#ifndef HAVEN_SOLVER_SITING_CHECK_H
#define HAVEN_SOLVER_SITING_CHECK_H

#include "solver/siting/problem.h"

typedef struct {
    const size_t *sites; /* candidates */
    size_t site_count;
    double objective;
    double upper_bound;
} SitingClaim;

/* Works out `objective`. Fails with ERROR_INTERNAL ("check_failed") if the sites break a quota or
 * leave out a kept candidate, if one adds nothing and need not be open, or if their objective is
 * not the one claimed or is above the bound. */
bool siting_check(const SitingProblem *problem, const SitingClaim *claim, double *objective,
                  Error *error);

#endif
