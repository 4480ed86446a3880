/* A problem as the search sees it.
 *
 * A row on one county is that county's *own*, and is kept in its subproblem. The others are
 * *linking* rows, and get prices. Counties that are in the same linking rows form a *zone*, and
 * kinds that are form a *class*. So what a county uses is a short vector of *cells*: its dollars by
 * year and class, and then its sites by kind. A linking row adds up some cells of some zones. */
#ifndef HAVEN_SOLVER_CONTRACTS_MODEL_H
#define HAVEN_SOLVER_CONTRACTS_MODEL_H

#include "base/arena.h"
#include "solver/contracts/problem.h"

enum {
    MAX_CELLS = (CONTRACT_MAX_YEARS + 1) * CONTRACT_MAX_KINDS,
    MAX_COUNTY_OFFERS = CONTRACT_MAX_YEARS * CONTRACT_MAX_OFFERS,
};

#define NO_ROW SIZE_MAX

/* Dollars by which the search lets a row be missed. The check allows more. */
static const double ROW_TOLERANCE = 2e-3;

typedef struct {
    double cost;
    double effect;
    double size;
    double log_worth; /* ln(weight × effect / cost) */
    size_t source;    /* among the problem's offers */
    int site;         /* among its county's, or OFFER_NO_SITE */
    uint8_t kind;
    uint8_t kind_class;
} RankedOffer;

typedef struct {
    double weight; /* 0 if it has no term */
    double base;
    double decay; /* η / f */
    size_t first; /* among its county's offers */
    size_t count;
} RankedCurve;

typedef struct {
    size_t source; /* among the problem's rows */
    unsigned kinds;
    unsigned years;
    double lower;
    double upper;
} CountyRow;

/* The first `dualised` rows need a search for their multipliers. Each of the others is within one
 * year and class, and comes after every row that it contains. */
typedef struct {
    CountyRow *items;
    size_t count;
    size_t dualised;
    size_t capacity;
} CountyRows;

typedef struct {
    CountyRows by_year[CONTRACT_MAX_YEARS];
    CountyRows across_years;
    CountyRows on_sites;
} OwnRows;

typedef struct {
    const RankedCurve *curves;
    const RankedOffer *offers; /* year by year, and in each the most effect for a dollar first */
    size_t offer_count;
    const SiteOption *sites;
    size_t first_site; /* among the problem's */
    size_t site_count;
    OwnRows *own; /* or NULL */
    size_t zone;
} CountyModel;

/* One on sites counts each as `site_unit` dollars, so that all prices are of one size. */
typedef struct {
    size_t source; /* among the problem's rows, or NO_ROW for one that branching adds */
    RowMeasure measure;
    double lower;
    double upper;
    const size_t *zones; /* ascending */
    size_t zone_count;
    const uint8_t *cells; /* ascending */
    size_t cell_count;
    double implied_upper; /* what a budget leaves it after other groups' floors */
    int implied_sites;    /* the fewest with which its counties can spend its floor */
} LinkingRow;

typedef struct {
    const ContractProblem *problem;
    size_t years;
    size_t kinds;
    size_t classes;
    uint8_t class_of[CONTRACT_MAX_KINDS];
    size_t cells;
    CountyModel *counties;
    int *most_sites; /* of each site option */
    size_t zone_count;
    LinkingRow *rows;
    size_t row_count;
    bool is_infeasible;   /* some row cannot be met even alone */
    bool has_own_dollars; /* whether any county has such rows */
    bool has_own_sites;
    double site_unit;
    double usual_price; /* of a dollar: a guess, and the scale of all prices */
} ContractModel;

bool contracts_validate(const ContractProblem *problem, Error *error);

/* The problem must be valid. Fails with "too_many_limits". */
bool contracts_model(const ContractProblem *problem, Arena *arena, ContractModel *model,
                     Error *error);

/* The step of that which sorts the rows, and makes the classes and zones. */
bool contracts_sort_rows(ContractModel *model, Arena *arena, Error *error);

/* The least or the most dollars of some kinds and years, with these of the county's sites. */
double contracts_reach(const CountyModel *county, unsigned kinds, unsigned years, const int *sites,
                       bool is_most);

/* Unlike fmin() and fmax(), these are one instruction each. */
static inline double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline double larger(double a, double b) {
    return a > b ? a : b;
}

static inline double within(double value, double lower, double upper) {
    return smaller(larger(value, lower), upper);
}

typedef struct {
    double least;
    double most;
} PlaceRange;

/* `sites` are the county's. */
static inline PlaceRange place_range(const CountyModel *county, const RankedOffer *offer,
                                     const int *sites) {
    if (offer->site == OFFER_NO_SITE) {
        return (PlaceRange){0, offer->size};
    }
    const SiteOption *site = &county->sites[offer->site];
    return (PlaceRange){smaller(offer->size, site->least_caseload * sites[offer->site]),
                        smaller(offer->size, site->capacity * sites[offer->site])};
}

static inline size_t dollar_cell(const ContractModel *model, size_t year, size_t kind) {
    return year * model->classes + model->class_of[kind];
}

static inline size_t site_cell(const ContractModel *model, size_t kind) {
    return model->years * model->classes + kind;
}

static inline size_t row_size(const ContractProblem *problem, const ContractRow *row) {
    return row->counties != NULL ? row->county_count : problem->county_count;
}

static inline size_t row_county(const ContractRow *row, size_t member) {
    return row->counties != NULL ? row->counties[member] : member;
}

#endif
