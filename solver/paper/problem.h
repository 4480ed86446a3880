/* The planning problem and a plan for it, as plain data. Symbols are those of docs/paper.md. */
#ifndef HAVEN_SOLVER_PAPER_PROBLEM_H
#define HAVEN_SOLVER_PAPER_PROBLEM_H

#include "base/error.h"
#include "model/epidemic.h"
#include "model/inputs.h"
#include "solver/horizon.h"

#include <limits.h>

enum {
    MAX_PERIODS = MAX_HORIZON + 1,
    MAX_FACILITIES = 1000000, /* in one county, or in a region's allowance */
    NO_FACILITY_LIMIT = INT_MAX,
};

#define TOP_PRESCRIBING_RATE 311.3 /* per 100 people; the siting term's scale */
#define LEAST_SITING_SHARE 0.0001  /* stands in for an SVI or a prescribing rate of 0 */
#define SPENDING_UNIT 100000.0     /* dollars; the spending term's scale */

typedef struct {
    const char *fips;
    const char *name; /* for messages */
    double population;
    double svi;
    double prescribing_rate;
    int facilities; /* n: open today */
    double need;    /* its share of the region's need */
    bool served;    /* by its neighbours, so that it gets nothing; only where n is 0 */

    /* The request's own limits for this county. */
    int min_facilities; /* or 0 */
    int max_facilities; /* or NO_FACILITY_LIMIT */
    double min_budget;  /* dollars per period, or 0 */
    double max_budget;  /* or INFINITY */
} PaperCounty;

typedef struct {
    double deaths;
    double oud;
    double prescribing;
    double svi;
    double population;
    double over_allowance;
    double health_scale; /* f */
} PaperWeights;

typedef struct {
    bool hard_cap;
    bool cover_every_county;
} PaperRules;

typedef struct {
    const PaperCounty *counties;
    size_t county_count;
    Rates rates;
    Compartments start;          /* z₀, in people */
    size_t horizon;              /* K: the periods are 0..K */
    double budgets[MAX_PERIODS]; /* B, in dollars, for each period */
    int new_facilities;          /* a */
    double d_min;                /* dollars per facility and period */
    double d_max;                /* the same, or INFINITY for no such ceiling */
    double max_decrease;         /* θ, in dollars */
    double treatment_cost;       /* d */
    PaperWeights weights;
    double rho; /* 0 unless the plan is to be robust */
    double psi;
    PaperRules rules;
} PaperProblem;

typedef struct {
    int *facilities; /* x, for each county: those of today included */
    double *budget;  /* b, in dollars: county i's periods start at i × (K + 1) */
} PaperPlan;

/* The parts of a problem that an error can blame, beyond those of the model. */
typedef enum {
    INPUT_COUNTIES = MODEL_INPUTS_END,
    INPUT_HORIZON,
    INPUT_BUDGETS,
    INPUT_NEW_FACILITIES,
    INPUT_D_MIN,
    INPUT_D_MAX,
    INPUT_MAX_DECREASE,
    INPUT_TREATMENT_COST,
    INPUT_DEATHS_WEIGHT,
    INPUT_OUD_WEIGHT,
    INPUT_PRESCRIBING_WEIGHT,
    INPUT_SVI_WEIGHT,
    INPUT_POPULATION_WEIGHT,
    INPUT_OVER_ALLOWANCE_WEIGHT,
    INPUT_HEALTH_SCALE,
    INPUT_RHO,
    INPUT_PSI,
    INPUT_SERVED,
    INPUT_HARD_CAP,
    INPUT_COVER_EVERY_COUNTY,
    INPUT_COUNTY_LIMITS,
    PAPER_INPUTS_END
} PaperInput;

/* A county with no limits of its own. */
PaperCounty paper_default_county(void);

static inline size_t paper_periods(const PaperProblem *problem) {
    return problem->horizon + 1;
}

/* N: today's facilities and the new ones that are paid for. */
long paper_allowance(const PaperProblem *problem);

/* The smallest of the periods' budgets. */
double paper_least_budget(const PaperProblem *problem);

/* Refuses, blaming the input, what no plan can be scored for: a number too large to compute
 * with, too many periods for `robust`, or rates under which the baseline turns negative. */
bool paper_validate(const PaperProblem *problem, Error *error);

/* No facilities and no money. */
PaperPlan paper_plan_new(const PaperProblem *problem);
void paper_plan_free(PaperPlan *plan);

/* Over all the counties, less any that it closes. */
long paper_new_facilities(const PaperProblem *problem, const PaperPlan *plan);

#endif
