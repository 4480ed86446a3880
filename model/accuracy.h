/* How far a trajectory lies from the counts, as the paper measures it. */
#ifndef HAVEN_MODEL_ACCURACY_H
#define HAVEN_MODEL_ACCURACY_H

#include "model/fit.h"

/* Over each compartment's observed years, the first included. NAN where there are none. */
typedef struct {
    Compartments mape;  /* percent of the count; a count of 0 is left out */
    Compartments pmape; /* percent of the population */
} Accuracy;

/* The trajectory starts in the first year of `data`, and is at least as long. */
Accuracy accuracy_of(const Series *data, const Trajectory *trajectory);

/* The yardstick: the fit's initial state under the literature's rates. Alpha, gamma, delta and
 * sigma stay the fit's. */
Course literature_course(const Fit *fit);

#endif
