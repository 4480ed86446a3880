/* A county's best patients at given prices and sites, within its own bounds on dollars.
 *
 * Without such bounds this is a closed form. A bound that binds adds one surcharge to the price of
 * all the dollars that it covers, which is found by cutting planes in that one variable. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_PATIENTS_H
#define HAVEN_SOLVER_LIVES_SEARCH_PATIENTS_H

#include "solver/lives/search/model.h"

/* A year's programmes in the order in which they are filled. */
typedef struct {
    double surcharge; /* that it was made for */
    size_t order[LIVES_MAX_PROGRAMMES];
    double charge[LIVES_MAX_PROGRAMMES]; /* for a patient-year */
    double until[LIVES_MAX_PROGRAMMES];  /* z / f at which a further patient stops paying */
} Menu;

typedef struct {
    const Model *model;
    const Area *area;
    const Charges *charges;
    double precision; /* of a surcharge's search, as a share of the costs involved */
    Menu menus[LIVES_MAX_YEARS];
    double total_surcharge; /* the part of each menu's that is owed to the bound on the total */
} Pricing;

/* A lower bound that holds for every count of sites x':
 *     value + Σ_t h_t(x'_t) − h_t(x_t),  where  h_t(x) = site_t x − Σ_phases rent × places(x). */
typedef struct {
    double value; /* at the sites x that it was made for */
    double site[LIVES_MAX_PROGRAMMES];
    double rent[MAX_PATIENT_CELLS];
} Cut;

void lives_pricing_start(Pricing *pricing, const Area *area, const Charges *charges);

/* Whether no patients at these sites meet the county's own bounds. If so `cut` bounds by how much
 * any sites miss them, beyond their slack. */
bool lives_sites_fail(const Pricing *pricing, const int *sites, Cut *cut);

/* Fills the choice's patients for its sites, which must not fail, and returns its objective plus
 * its charges. `cut` bounds that sum. */
double lives_best_patients(Pricing *pricing, Choice *choice, Cut *cut);

#endif
