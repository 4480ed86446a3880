/* The years in which rates change. */
#ifndef HAVEN_MODEL_BREAKPOINTS_H
#define HAVEN_MODEL_BREAKPOINTS_H

#include "base/monitor.h"
#include "model/search.h"

/* Gives the course these breakpoints. Each new era starts from the rates that its first year had.
 */
void breakpoints_apply(const Breakpoints *breakpoints, Course *course);

/* Adds breakpoints to fit->course, a fit with constant rates, for as long as each lowers the
 * Bayesian information criterion. It sees only `targets`. False if the monitor stops it. */
bool breakpoints_choose(const Targets *targets, const Monitor *monitor, Fit *fit);

#endif
