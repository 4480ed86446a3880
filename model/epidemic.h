/* The epidemic: six compartments, and nine flows that are each a rate times the compartment
 * that they leave. So z' = M z is linear, and the total is conserved. */
#ifndef HAVEN_MODEL_EPIDEMIC_H
#define HAVEN_MODEL_EPIDEMIC_H

typedef enum {
    SUSCEPTIBLE,       /* S */
    PRESCRIBED,        /* P */
    ILLICIT,           /* I */
    OUD,               /* A: opioid use disorder */
    IN_TREATMENT,      /* R */
    CUMULATIVE_DEATHS, /* D */
    COMPARTMENT_COUNT
} Compartment;

typedef enum {
    RATE_PHI,
    RATE_EPSILON,
    RATE_BETA,
    RATE_ZETA,
    RATE_MU,
    RATE_ALPHA,
    RATE_GAMMA,
    RATE_DELTA,
    RATE_SIGMA,
    RATE_COUNT
} Rate;

/* The rates before this one are fitted by default. */
enum {
    FITTED_RATE_COUNT = RATE_ALPHA
};

typedef struct {
    double of[RATE_COUNT]; /* per year */
} Rates;

typedef struct {
    double of[COMPARTMENT_COUNT]; /* people, or shares of the population */
} Compartments;

typedef struct {
    const char *name; /* of its rate, as the API spells it */
    Compartment from;
    Compartment to;
    const char *meaning; /* for sentences: "the rate at which ..." */
} Flow;

extern const Flow FLOWS[RATE_COUNT];
extern const char *const COMPARTMENT_NAMES[COMPARTMENT_COUNT];

/* For sentences: "people in treatment". */
extern const char *const COMPARTMENT_PHRASES[COMPARTMENT_COUNT];

/* The sum of all but the susceptible. What is NAN is left out. */
double compartments_counted(const Compartments *compartments);

Compartments compartments_scaled(const Compartments *compartments, double factor);

/* `rates`, but for those of `given` that are not NAN. */
Rates rates_overridden(const Rates *rates, const Rates *given);

/* One forward Euler step: z + years × M z. */
Compartments epidemic_step(const Rates *rates, const Compartments *state, double years);

/* reference.c: figures from outside a region's own data: the literature, and Luo and Stellato's 42
 * states. */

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
