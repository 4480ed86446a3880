/* Which rates the data does not pin down. */
#ifndef HAVEN_MODEL_IDENTIFY_H
#define HAVEN_MODEL_IDENTIFY_H

#include "model/search.h"

/* Marks as RATE_UNIDENTIFIED each rate whose latest value can be doubled or halved, with the other
 * unknowns fitted again, at a cost in loss that the scatter of the counts would explain.
 * fit->course is at the minimum of `search`, which is `loss`. */
void identify_rates(const FitSearch *search, double loss, Fit *fit);

#endif
