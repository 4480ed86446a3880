/* Figures from outside a region's own data: the literature, and Luo and Stellato's 42 states. */
#ifndef HAVEN_MODEL_REFERENCE_H
#define HAVEN_MODEL_REFERENCE_H

#include "model/epidemic.h"

/* The yardstick for a fit. Its alpha, gamma, delta and sigma are every fit's defaults. */
extern const Rates LITERATURE_RATES;

/* The medians of the states' fitted rates, with the same defaults for the other four. */
extern const Rates MEDIAN_RATES;

/* The medians of the states' shares of the population. Deaths have none, and start from 0. */
extern const Compartments MEDIAN_SHARES;

/* The share of the population with the disorder, by NSDUH 2022-23. It stands in for the
 * median from RECENT_OUD_SINCE on. */
#define RECENT_OUD_SHARE 0.0175
enum {
    RECENT_OUD_SINCE = 2021
};

/* The compartment without whose counts each fitted rate cannot be identified. */
extern const Compartment RATE_WITNESSES[FITTED_RATE_COUNT];

/* Every entry is NAN, which is how settings say "not given". */
extern const Rates NO_RATES;
extern const Compartments NO_COMPARTMENTS;

#endif
