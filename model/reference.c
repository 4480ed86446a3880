#include "model/epidemic.h"

#include <math.h>

#define DEFAULT_RATES                                                                              \
    [RATE_ALPHA] = 0.15, [RATE_GAMMA] = 0.00744, [RATE_DELTA] = 0.1, [RATE_SIGMA] = 0.9

const Rates LITERATURE_RATES = {{
    [RATE_PHI] = 0.02,
    [RATE_EPSILON] = 4.4,
    [RATE_BETA] = 0.0036,
    [RATE_ZETA] = 1.1,
    [RATE_MU] = 0.01159,
    DEFAULT_RATES,
}};

const Rates MEDIAN_RATES = {{
    [RATE_PHI] = 0,
    [RATE_EPSILON] = 2.43,
    [RATE_BETA] = 0.00079,
    [RATE_ZETA] = 0.101,
    [RATE_MU] = 0.0066,
    DEFAULT_RATES,
}};

const Compartments MEDIAN_SHARES = {{
    [PRESCRIBED] = 0.056,
    [ILLICIT] = 0.0029,
    [OUD] = 0.0087,
    [IN_TREATMENT] = 0.0014,
}};

const Compartment RATE_WITNESSES[FITTED_RATE_COUNT] = {
    [RATE_PHI] = ILLICIT,       [RATE_EPSILON] = PRESCRIBED,   [RATE_BETA] = ILLICIT,
    [RATE_ZETA] = IN_TREATMENT, [RATE_MU] = CUMULATIVE_DEATHS,
};

const Rates NO_RATES = {{NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN}};
const Compartments NO_COMPARTMENTS = {{NAN, NAN, NAN, NAN, NAN, NAN}};
