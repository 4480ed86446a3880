/* The problem as the search sees it: only what is still to be decided.
 *
 * Sites here are further ones, ordered in the first open quarter. What an amendment keeps is a
 * constant, and has been taken off every bound. A limit on one county is part of that county where
 * its own problem can hold it; every other rule is a shared row. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_MODEL_H
#define HAVEN_SOLVER_LIVES_SEARCH_MODEL_H

#include "base/arena.h"
#include "solver/lives/conflict.h"

enum {
    MAX_PATIENT_CELLS = MAX_HORIZON * LIVES_MAX_PROGRAMMES,
    MAX_SHARED_ROWS = 2000,
};

/* Quarters of one year in which no site opens. The objective is concave and they have the same
 * prices and places, so a best plan treats them alike. */
typedef struct {
    size_t first_quarter;
    size_t quarters;
    size_t year;
    double duration;                      /* in years */
    double fair_patients;                 /* Z */
    double opening[LIVES_MAX_PROGRAMMES]; /* the places that a further site gives */
} Phase;

typedef struct {
    double least; /* or -INFINITY */
    double most;  /* or INFINITY */
} Interval;

typedef struct {
    int least[LIVES_MAX_PROGRAMMES];
    int most[LIVES_MAX_PROGRAMMES];
} SiteBox;

/* A bound on the sum of one county's sites over several programmes. */
typedef struct {
    unsigned programmes;
    Interval sites;
} SiteSum;

typedef struct {
    double of[LIVES_MAX_YEARS][LIVES_MAX_PROGRAMMES];
} YearTable;

/* What the shared rows charge a county, in the objective's units. */
typedef struct {
    YearTable dollar;
    double site[LIVES_MAX_PROGRAMMES];
} Charges;

typedef struct {
    double need;
    double worth; /* w m */
    double pool[LIVES_MAX_PROGRAMMES];
    double *places; /* without further sites, for each phase and programme */
    SiteBox box;
    Interval yearly[LIVES_MAX_YEARS]; /* dollars */
    Interval total;
    bool has_dollar_limits;
    SiteSum *sums;
    size_t sum_count;
    size_t sum_capacity;
    const Charges *tolls; /* part of its objective where a part is searched alone, or NULL */
} Area;

typedef struct {
    LivesRuleKind kind;
    size_t limit;
    bool counts_sites; /* and not dollars */
    const size_t *counties;
    size_t county_count;
    unsigned programmes;
    size_t first_year;
    size_t last_year;
    Interval bounds;
    double unit; /* brings the row to the size of a year's budget, and that to 1 */
} Row;

typedef struct {
    const LivesProblem *problem;
    size_t programme_count;
    size_t first_year;
    size_t years;
    Phase phases[MAX_HORIZON];
    size_t phase_count;
    size_t year_starts[LIVES_MAX_YEARS + 1]; /* each year's first phase */
    YearTable site_dollars;                  /* of one further site */
    Area *areas;                             /* one for each county */
    size_t area_count;
    const size_t *every_county;
    Row *rows;
    size_t row_count;
    size_t row_capacity;
    double past_objective;
    double highest_objective; /* that a plan can have: 0 unless there are tolls */
    double dollar_unit;
    double usual_price; /* of a row's unit, roughly */
    bool impossible;    /* some rule cannot be met even alone */
    Arena arena;
} Model;

/* A county's part of a plan. */
typedef struct {
    int sites[LIVES_MAX_PROGRAMMES];
    double *patients; /* for each phase and programme */
} Choice;

/* A model with no rule but each county's places: see rules.h. */
Model lives_model_new(const LivesProblem *problem);

void lives_model_free(Model *model);

static inline size_t patient_cells(const Model *model) {
    return model->phase_count * model->programme_count;
}

static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline double clamped(double value, Interval interval) {
    return lesser(greater(value, interval.least), interval.most);
}

/* The most patients that a programme can have in a phase. */
static inline double places_with(const Model *model, const Area *area, size_t phase, size_t t,
                                 int sites) {
    double places = area->places[phase * model->programme_count + t];
    return lesser(area->pool[t], places + model->phases[phase].opening[t] * sites);
}

/* A phase's term of the objective, for `effect` = Σ (1 − ρ) y. */
double lives_phase_objective(const Model *model, const Area *area, size_t phase, double effect);

/* The objective and tolls of some years of a choice. The first open year pays those on sites. */
double lives_years_objective(const Model *model, const Area *area, const Choice *choice,
                             const YearTable *dollars, size_t first_year, size_t end_year);

double lives_choice_objective(const Model *model, const Area *area, const Choice *choice);

void lives_choice_dollars(const Model *model, const Choice *choice, YearTable *dollars);

/* Every place filled, with these sites. */
void lives_fill_places(const Model *model, const Area *area, Choice *choice);

/* What a county adds to a row, in dollars or sites. */
double lives_row_use(const Model *model, const Row *row, const int *sites,
                     const YearTable *dollars);

/* What an amendment has settled: a quarter's dollars before it, and its kept sites' after. */
double lives_settled_dollars(const LivesProblem *problem, size_t county, size_t t, size_t quarter);

int lives_kept_sites(const LivesProblem *problem, size_t county, size_t t);

#endif
