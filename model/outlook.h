/* Epidemics that the data cannot tell from the one that a plan assumes.
 *
 * To put a range on an outcome, run the baseline and the plan (its patients held fixed) from each
 * draw's people under that draw's rates, and give the differences to interval_of().
 *
 * Refitting alone would give far too narrow a range: deaths averted are nearly proportional to mu,
 * and an anchored mu is not fitted at all. So a draw also varies the counts that the plan starts
 * from, anchors to those, and lets the death rate drift over the horizon as it has in the past. */
#ifndef HAVEN_MODEL_OUTLOOK_H
#define HAVEN_MODEL_OUTLOOK_H

#include "model/fit.h"
#include "model/interval.h"
#include "model/start.h"

typedef struct {
    const Series *series; /* that the start was chosen from */
    const Start *start;
    const Fit *fit; /* NULL where every rate was given */
    Rates given;    /* as for start_anchor(); these are the same in every draw */
    double years;   /* the plan's horizon */
} OutlookBasis;

typedef struct {
    Rates rates; /* after anchoring, and before any what-if */
    Compartments people;
} Outlook;

/* Fills settings->draws of them. */
bool outlook_draw(const OutlookBasis *basis, const IntervalSettings *settings,
                  const Monitor *monitor, Outlook *draws, Error *error);

#endif
