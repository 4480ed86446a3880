/* Small problems, by hand or by seed, and their optima by brute force. */
#ifndef HAVEN_TESTS_SOLVER_CONTRACTS_SMALL_H
#define HAVEN_TESTS_SOLVER_CONTRACTS_SMALL_H

#include "base/random.h"
#include "solver/contracts/solver.h"

enum {
    SMALL_COUNTIES = 40,
    SMALL_CURVES = SMALL_COUNTIES * 5,
    SMALL_ROWS = 600,
};

/* A problem with room to grow. Start it with small_problem(). */
typedef struct {
    ContractProblem problem;
    Curve curves[SMALL_CURVES];
    Offer offers[8 * SMALL_CURVES];
    SiteOption sites[4 * SMALL_COUNTIES];
    ContractRow rows[SMALL_ROWS];
    size_t members[SMALL_ROWS][SMALL_COUNTIES];
    size_t curve_count;
    double lengths[CONTRACT_MAX_YEARS]; /* of the years, in a seeded one */
    double yearly_budget;               /* likewise */
} SmallProblem;

SmallProblem *small_problem(size_t years, double evenness, Arena *arena);

/* Curves come county by county, and in each year by year. Offers are of the latest curve. */
void small_curve(SmallProblem *small, double weight, double fair_share, double base);
void small_offer(SmallProblem *small, Offer offer);
int small_site(SmallProblem *small, SiteOption site);

/* `counties` is a mask, and 0 is all. */
void small_row(SmallProblem *small, RowMeasure measure, uint64_t counties, unsigned kinds,
               unsigned years, double lower, double upper);

typedef struct {
    size_t most_counties;
    size_t most_site_options;
    bool is_level; /* its years are alike but for the first one's set-up and their lengths */
} SmallShape;

/* Counties, and a budget for each year or each run of first years. */
SmallProblem *seeded_problem(SmallShape shape, Random *random, Arena *arena);

/* Adds a few rows of every kind, or a family of them. */
void add_seeded_rows(SmallProblem *small, Random *random);

/* Tries every count of sites, and finds the places with GLPK. It is below the optimum by 1e-7 of
 * that at most, and INFINITY if there is no plan. */
double brute_force_optimum(const ContractProblem *problem);

/* How many seeds a property is tried on: HAVEN_CASES, if that is set. */
uint64_t seed_count(uint64_t usual);

#endif
