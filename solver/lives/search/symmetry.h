/* Programmes that differ in nothing but their pools tie in every way of dividing sites between
 * them.
 *
 * A site can move from one to the other at no cost while the other has a full site's patients left.
 * So some best choice gives the later one no site of its own until the earlier one is full. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_SYMMETRY_H
#define HAVEN_SOLVER_LIVES_SEARCH_SYMMETRY_H

#include "solver/lives/search/patients.h"

/* Narrows `box`, a part of `whole`, towards such choices. False if it holds none. */
bool lives_break_symmetry(const Pricing *pricing, const SiteBox *whole, SiteBox *box);

#endif
