/* Yearly contracts for places, as plain data. Nothing here knows what a place is for.
 *
 * Each county has a curve in each year. A plan takes y of each offer's places, and orders x of each
 * site. With z the curve's base plus the effects of its places, it minimises
 *
 *     −Σ over curves of  weight × f × (1 − exp(−η z / f)) / η        at η = 0: −Σ weight × z
 *
 * where f is the curve's fair share. A curve whose fair share is 0 has no term. */
#ifndef HAVEN_SOLVER_CONTRACTS_PROBLEM_H
#define HAVEN_SOLVER_CONTRACTS_PROBLEM_H

#include "base/error.h"

#include <limits.h>
#include <stdint.h>

enum {
    CONTRACT_MAX_YEARS = 10,
    CONTRACT_MAX_KINDS = 12,
    CONTRACT_MAX_OFFERS = 5 * CONTRACT_MAX_KINDS, /* of one curve */
    CONTRACT_MAX_SITES = 1000000,                 /* of one kind in one county */
    OFFER_NO_SITE = -1,
};

#define CONTRACT_EVERY UINT_MAX /* as a mask of kinds or years */

typedef struct {
    double cost;   /* dollars for a place in its curve's year, above 0 */
    double effect; /* of a place, above 0 */
    double size;   /* the most places */
    unsigned kind; /* by which rows pick it */
    int site;      /* the index of the site that its places need, or OFFER_NO_SITE */
} Offer;

typedef struct {
    double weight;     /* above 0 */
    double fair_share; /* f */
    double base;       /* the z that it has without the plan */
    size_t first_offer;
    size_t offer_count;
} Curve;

/* Sites of one kind that one county may order. Each curve of that county has at most one offer at
 * them, whose places are between `least_caseload` × x and `capacity` × x. A year without one has
 * no such places, and still pays `cost`. */
typedef struct {
    size_t county;
    unsigned kind;
    double least_caseload;
    double capacity;
    double cost[CONTRACT_MAX_YEARS]; /* dollars for each site, beside its places' */
    int most;                        /* as many as every year's offer can fill, at most */
} SiteOption;

typedef enum {
    ROW_DOLLARS, /* of places and sites, added up over the row's years */
    ROW_SITES,   /* ordered; its years are of no account */
} RowMeasure;

/* A bound on one sum. Budgets, limits and floors under cuts are all rows. */
typedef struct {
    RowMeasure measure;
    const size_t *counties; /* ascending; NULL for all */
    size_t county_count;
    unsigned kinds; /* bit t for kind t */
    unsigned years; /* bit j for year j */
    double lower;   /* or -INFINITY */
    double upper;   /* or INFINITY */
} ContractRow;

typedef struct {
    size_t county_count;
    size_t year_count;
    double evenness;     /* η, from 0 */
    const Curve *curves; /* county by county, and in each year by year */
    const Offer *offers; /* in the order of their curves */
    size_t offer_count;
    const SiteOption *sites; /* in the order of their counties */
    size_t site_count;
    const ContractRow *rows;
    size_t row_count;
} ContractProblem;

typedef struct {
    double *places; /* y, for each offer */
    int *sites;     /* x, for each site option */
} ContractPlan;

static inline const Curve *contract_curve(const ContractProblem *problem, size_t county,
                                          size_t year) {
    return &problem->curves[county * problem->year_count + year];
}

static inline bool mask_has(unsigned mask, size_t index) {
    return (mask >> index & 1U) != 0;
}

#endif
