/* One county's subproblem: the least of its objective plus its charges, under its own rows. */
#ifndef HAVEN_SOLVER_CONTRACTS_PRICING_H
#define HAVEN_SOLVER_CONTRACTS_PRICING_H

#include "solver/contracts/model.h"

/* Taken off a bound, as a share of the terms that it is summed from. */
static const double BOUND_ROUNDING = 1e-13;

typedef struct {
    int least[CONTRACT_MAX_KINDS];
    int most[CONTRACT_MAX_KINDS];
} SiteBox;

/* Its places come in *blocks*: one a year, or one in all if an own row ties the years. */
typedef struct {
    int sites[CONTRACT_MAX_KINDS];
    double cost;       /* objective and charges; INFINITY if no places keep the own rows */
    double bound;      /* below which no cost can be */
    bool is_cut_short; /* its search had too many boxes, so that bound is weak */
    double objectives[CONTRACT_MAX_YEARS]; /* of each block */
    double places[MAX_COUNTY_OFFERS];
} CountyChoice;

typedef struct {
    const ContractModel *model;
    double precision;    /* of a search for an own row's multiplier, as a share of its charges */
    double *multipliers; /* of the problem's rows: the own rows' in the latest choice */

    const CountyModel *county;
    const double *prices; /* of each cell */

    /* Of the latest choice: what one more unit of z is worth, and one more dollar costs. */
    double marginals[CONTRACT_MAX_YEARS];
    double dollar_prices[CONTRACT_MAX_YEARS][CONTRACT_MAX_KINDS];

    /* Most counties meet the same prices. */
    double logged_prices[MAX_CELLS];
    double logs[MAX_CELLS];
} CountyPricer;

/* Fills in all of a choice but its sites, in closed form. */
void contracts_best_places(CountyPricer *pricer, CountyChoice *choice);

/* The best choice with sites in the box, searched from the sites that `choice` has. */
void contracts_best_choice(CountyPricer *pricer, const SiteBox *box, CountyChoice *choice);

static inline size_t years_in_block(const ContractModel *model, const CountyModel *county) {
    return county->own != NULL && county->own->across_years.count > 0 ? model->years : 1;
}

#endif
