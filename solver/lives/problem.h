/* The problem of averting the most deaths with one treatment budget, and a plan for it, as plain
 * data. Symbols are those of docs/lives-method.md. Quarters and plan years count from 0. */
#ifndef HAVEN_SOLVER_LIVES_PROBLEM_H
#define HAVEN_SOLVER_LIVES_PROBLEM_H

#include "base/error.h"
#include "solver/horizon.h"

#include <limits.h>

enum {
    LIVES_MAX_PROGRAMMES = 6,
    LIVES_YEAR_QUARTERS = 4,
    LIVES_MAX_YEARS = MAX_HORIZON / LIVES_YEAR_QUARTERS,
    LIVES_MAX_SITES = 1000000, /* of one programme in one county, or asked for by a limit */
    LIVES_FREE_SITES = -1,
};

#define LIVES_ALL UINT_MAX /* as a mask of programmes or years */

/* Costs are what this budget pays: net of what others do. */
typedef struct {
    const char *name;        /* for messages */
    double cost_per_patient; /* c: dollars for a year in care, above 0 */
    double rate_ratio;       /* ρ: from 0, below 1 */
    double reach;            /* the most of a county's untreated people that it can take */
    double capacity;         /* patients at a new site; 0 if it needs no site */
    double setup_cost;       /* of a new site, once */
    double running_cost;     /* of a new site, a year, once open */
    size_t lead;             /* quarters from a site's order, or without sites from quarter 0 */
    double room;             /* further patients at each of today's sites */
} LivesProgramme;

typedef struct {
    const char *fips;
    const char *name;                   /* for messages */
    double need;                        /* its share of the region's need */
    double death_rate;                  /* m: of an untreated person, a year */
    double weight;                      /* w: above 0 */
    int existing[LIVES_MAX_PROGRAMMES]; /* today's sites */
} LivesCounty;

typedef enum {
    LIVES_MIN_BUDGET, /* dollars in each of the limit's years */
    LIVES_MAX_BUDGET,
    LIVES_MIN_SHARE, /* of each of those years' own budget */
    LIVES_MAX_SHARE,
    LIVES_MIN_NEW_SITES, /* in all, whenever they are ordered */
    LIVES_MAX_NEW_SITES,
    LIVES_BOUND_COUNT,
} LivesBound;

/* Start from lives_limit_with_defaults(). */
typedef struct {
    const char *label;      /* reads well mid-sentence: `the limit "Rural floor"`, `limit 2` */
    const size_t *counties; /* indices, ascending */
    size_t county_count;
    unsigned programmes;              /* bit t for programme t */
    unsigned years;                   /* bit j for plan year j */
    double bounds[LIVES_BOUND_COUNT]; /* a minimum of 0 and a maximum of INFINITY are none */
} LivesLimit;

/* Each array has a cell for each county, programme and quarter: see lives_cell(). */
typedef struct {
    double *patients; /* y: in care */
    double *dollars;  /* for those patients, and for setting up and running new sites */
    int *ordered;     /* new sites that are ordered, and pay their set-up, in that quarter */
    int *opened;      /* those that first take patients in it; some open past the horizon */
} LivesPlan;

/* Quarters before `from_period` keep their patients and dollars. Every site of `earlier` keeps its
 * quarters of ordering and opening, and from then on costs what its programme does. */
typedef struct {
    size_t from_period; /* q: below the horizon */
    LivesPlan earlier;  /* laid out for this problem's counties and programmes */

    /* Replaces the dollars before q in the budget of q's year: those of that year, or with
     * `carry_forward` all of them. NAN leaves the plan's. */
    double spent;

    /* No county's dollars from q on fall by more than this share, or else below what its ordered
     * sites and full places cost. 1 is no rule. */
    double max_cut;
} LivesAmendment;

/* What an evaluation gives a county. A zeroed one gives nothing. */
typedef struct {
    double total;                    /* a ceiling on all its dollars, or INFINITY */
    double yearly[LIVES_MAX_YEARS];  /* on each year's, or INFINITY */
    int sites[LIVES_MAX_PROGRAMMES]; /* new sites, or LIVES_FREE_SITES */
} LivesGrant;

typedef struct {
    const LivesCounty *counties;
    size_t county_count;
    double untreated; /* A₀: people */
    LivesProgramme programmes[LIVES_MAX_PROGRAMMES];
    size_t programme_count;
    size_t horizon;              /* K: the quarters are 0..K−1 */
    double budgets[MAX_HORIZON]; /* dollars, for each quarter */
    bool carry_forward;
    double evenness;      /* η */
    double max_new_sites; /* in all, or INFINITY */
    const LivesLimit *limits;
    size_t limit_count;
    const LivesAmendment *amendment; /* or NULL */

    /* NULL, or one for each county, which makes this an evaluation: each grant is spent as well as
     * it can be, and the budgets, the limits and the cap on sites are only checked. */
    const LivesGrant *grants;
} LivesProblem;

/* An evenness of 2 and no cap on sites, with no counties, programmes or money. */
LivesProblem lives_problem_with_defaults(void);

/* Every programme and year, with no county and no bound. */
LivesLimit lives_limit_with_defaults(void);

/* No ceiling, and free sites. */
LivesGrant lives_grant_with_defaults(void);

/* Refuses sizes and numbers outside the ranges above, or too large to compute with. */
bool lives_validate(const LivesProblem *problem, Error *error);

static inline size_t lives_years(const LivesProblem *problem) {
    return (problem->horizon + LIVES_YEAR_QUARTERS - 1) / LIVES_YEAR_QUARTERS;
}

static inline size_t lives_cell(const LivesProblem *problem, size_t county, size_t programme,
                                size_t quarter) {
    return (county * problem->programme_count + programme) * problem->horizon + quarter;
}

static inline bool lives_picks(unsigned mask, size_t index) {
    return (mask >> index & 1U) != 0;
}

/* The first quarter that is still to be decided. */
static inline size_t lives_first_quarter(const LivesProblem *problem) {
    return problem->amendment == NULL ? 0 : problem->amendment->from_period;
}

/* The sum of a plan year's quarters. */
double lives_year_budget(const LivesProblem *problem, size_t year);

/* No patients, dollars or sites. */
LivesPlan lives_plan_new(const LivesProblem *problem);

/* Adds sites to `ordered`, and after the programme's lead to `opened`. Leaves the dollars. */
void lives_plan_order(const LivesProblem *problem, LivesPlan *plan, size_t county, size_t programme,
                      size_t quarter, int sites);

/* x: a county's new sites of a programme, whenever they are ordered. */
int lives_plan_sites(const LivesProblem *problem, const LivesPlan *plan, size_t county,
                     size_t programme);

void lives_plan_free(LivesPlan *plan);

#endif
