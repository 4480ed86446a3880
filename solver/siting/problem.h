/* Where to open sites so that the most weight comes within reach: maximal covering. */
#ifndef HAVEN_SOLVER_SITING_PROBLEM_H
#define HAVEN_SOLVER_SITING_PROBLEM_H

#include "base/error.h"
#include "solver/siting/sphere.h"

enum {
    SITING_MAX_RADII = 3
};

/* A place where people live. */
typedef struct {
    Location location;
    double weight; /* in any unit; not negative */
} Home;

typedef struct {
    Location location;
    size_t group;
    bool is_kept; /* it must be chosen, and counts in its group's quota */
} Candidate;

/* The objective is the mean, over the radii, of the weight that is within that radius of a chosen
 * candidate and of no existing site. Of candidates that tie in every way, the first is chosen. */
typedef struct {
    const Home *homes;
    size_t home_count;
    const Location *existing;
    size_t existing_count;
    const Candidate *candidates;
    size_t candidate_count;

    double radii[SITING_MAX_RADII]; /* miles, from the shortest */
    size_t radius_count;

    const size_t *quotas; /* the most sites in each group */
    size_t group_count;
    /* Open every quota in full, even sites that add nothing. A group with too few candidates
     * then has several sites at one. */
    bool fills_quotas;

    /* Above 0, open the fewest sites that leave this share of the weight in reach, or as much as
     * the quota can. It needs one group and one radius. */
    double target_share;
} SitingProblem;

/* The miles that count as within `radius`: a hair more, so that rounding does not shut out a home
 * that is exactly that far. */
double siting_reach(double radius);

size_t siting_total_quota(const SitingProblem *problem);

/* A problem that breaks the rules above is its caller's fault, and an ERROR_INTERNAL. */
bool siting_validate(const SitingProblem *problem, Error *error);

#endif
