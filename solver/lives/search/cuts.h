/* What one count of sites tells about the others. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_CUTS_H
#define HAVEN_SOLVER_LIVES_SEARCH_CUTS_H

#include "solver/lives/search/patients.h"

/* One trial's cut, and how far it can fall within a box. */
typedef struct {
    Choice choice;
    Cut cut;
    bool fails;
    int lowest[LIVES_MAX_PROGRAMMES];  /* the count at which each h_t is least */
    double fall[LIVES_MAX_PROGRAMMES]; /* from the trial's count to there */
} Trial;

/* h_t, which is convex. */
double lives_cut_height(const Pricing *pricing, const Cut *cut, size_t t, int sites);

/* Sets the trial's `lowest` and `fall` for one programme. */
void lives_find_fall(const Pricing *pricing, const SiteBox *box, size_t t, Trial *trial);

/* Leaves the counts at which each h_t is within `room` of its lowest, which must be in the box. */
void lives_shrink_box(const Pricing *pricing, const Trial *trial, double room, SiteBox *box);

/* Mixes in the cut of one site fewer of `t`, so that the two slopes there cancel. */
void lives_level_cut(const Pricing *pricing, const Trial *fewer, size_t t, Trial *trial);

/* By what a full site is charged for its effect, at the last trial's surcharges. */
void lives_rank_programmes(const Pricing *pricing, size_t *order);

#endif
