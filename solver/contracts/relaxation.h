/* The Lagrangian relaxation of the linking rows, solved by column generation.
 *
 * Charge each county for what it uses of each row, and credit the row's bound. A plan that keeps
 * the rows is charged no more than it is credited, so the counties' least costs less the credits
 * are a lower bound at *any* prices. The master only proposes prices, and mixes columns to a plan:
 * an error in it can weaken a bound, but never make one false.
 *
 * A county's columns have two levels. A *pattern* is a count of each site. Under it, each block has
 * its own *columns* of places, so that the years mix apart from each other. */
#ifndef HAVEN_SOLVER_CONTRACTS_RELAXATION_H
#define HAVEN_SOLVER_CONTRACTS_RELAXATION_H

#include "solver/contracts/pricing.h"

typedef struct SitePattern SitePattern;
typedef struct Subproblem Subproblem;
typedef struct Zone Zone;
typedef struct DualSimplex DualSimplex;

/* What the master keeps of a column or a pattern. */
typedef struct {
    double reduced;   /* its cost at the prices */
    double slope;     /* of that, along the step at hand */
    double size;      /* its dollars, by which rounding is judged */
    double weight;    /* in the mix */
    size_t last_used; /* the round in which it was priced or mixed */
    bool is_basic;
} MixEntry;

typedef struct {
    MixEntry entry;
    double objective;
    double values[]; /* the dollars in each of its block's cells, and then its places */
} PlaceColumn;

typedef struct {
    SitePattern *pattern;
    size_t first_cell;
    size_t cell_count;
    size_t first_offer;
    size_t offer_count;
    PlaceColumn **columns;
    size_t count;
    PlaceColumn *key;  /* the cheapest */
    PlaceColumn *next; /* to become so, along the step at hand */
    size_t basics;
} PlaceBlock;

struct SitePattern {
    MixEntry entry;
    Subproblem *subproblem;
    int sites[CONTRACT_MAX_KINDS];
    double *uses; /* of each cell, by the sites alone */
    PlaceBlock *blocks;
    size_t basic_columns;
};

struct Subproblem {
    const CountyModel *county;
    Zone *zone;
    SiteBox box;
    size_t block_count;
    SitePattern **patterns; /* the first `active` are in the master */
    size_t active;
    size_t count;
    size_t capacity;
    SitePattern *key; /* the cheapest, and after a solve the heaviest */
    SitePattern *next;
    double next_at;
    size_t basics;
    int sites[CONTRACT_MAX_KINDS]; /* of its latest best choice */
    double bound;                  /* its share of the bound */
    double trial_bound;
    bool is_cut_short; /* in some round of the solve at hand */
};

/* Each array has an item for each cell. */
struct Zone {
    Subproblem *subproblems;
    size_t count;
    double *fixed_prices; /* of the rows outside the scope */
    double *prices;
    double *direction;
    double *uses;
    bool is_touched;
};

typedef struct {
    LinkingRow row; /* with the bounds of the node at hand */
    double centre;  /* the best price yet */
    double width;   /* how far from that the next may be */
    double price;
} PricedRow;

/* Some zones, and the rows within them whose prices may move. */
typedef struct {
    Zone **zones;
    size_t zone_count;
    PricedRow **rows;
    size_t row_count;
} Scope;

typedef struct {
    const ContractModel *model;
    Arena *arena;
    CountyPricer pricer;
    Zone *zones;
    Subproblem *subproblems; /* zone by zone */
    PricedRow *rows;         /* the model's, and then those that branching may bound */
    size_t row_count;
    DualSimplex *simplex;
    size_t round;

    Scope scope;      /* of the solve at hand, without the rows that have no bounds */
    double bound;     /* at the centre */
    double objective; /* of the mix, with its charges at the fixed prices */
    bool is_feasible; /* the mix keeps every row of the scope */
} ContractRelaxation;

typedef struct {
    double cutoff;     /* a bound at which to stop */
    double precision;  /* between the mix and the bound, as a share of them */
    double tolerance;  /* and in the objective's own units */
    double early_stop; /* a fractional mix may be off by this share of its lead on the cutoff */
    double reach;      /* of the first step, as a share of the prices */
    size_t most_rounds;
    bool (*keep_going)(void *context);
    void *context;
} GenerationGoal;

typedef enum {
    GENERATION_MIXED,
    GENERATION_CUT_OFF,
    GENERATION_STOPPED,
    GENERATION_STUCK, /* the rounds ran out before any mix kept the rows */
} GenerationOutcome;

/* generation.c */

/* Its prices start at the rows' centres. Rows outside the scope keep theirs. */
GenerationOutcome contracts_generate(ContractRelaxation *relaxation, const Scope *scope,
                                     const GenerationGoal *goal);

/* columns.c */

void contracts_relaxation_start(ContractRelaxation *relaxation, const ContractModel *model,
                                Arena *arena);

/* Leaves in the master only the patterns that are in the box, and were used of late. */
void contracts_sift_patterns(const ContractRelaxation *relaxation, Subproblem *subproblem);

/* Adds what is new and cheaper in a choice, and says whether anything was. */
bool contracts_add_choice(ContractRelaxation *relaxation, Subproblem *subproblem,
                          const CountyChoice *choice);

/* Sets the county's places in the mix, in an array for all of the problem's offers. */
void contracts_mixed_places(const Subproblem *subproblem, double *places);

/* master.c */

DualSimplex *contracts_master_new(ContractRelaxation *relaxation);

/* Finds the best mix with each price within its width of its centre, and returns the bound that
 * the prices would give if there were no other columns. */
double contracts_master_solve(DualSimplex *simplex);

void contracts_master_free(DualSimplex *simplex);

static inline double dot(const double *a, const double *b, size_t count) {
    double sum = 0;
    for (size_t n = 0; n < count; n++) {
        sum += a[n] * b[n];
    }
    return sum;
}

static inline double charge_for(const PlaceBlock *block, const PlaceColumn *column,
                                const double *prices) {
    return dot(column->values, prices + block->first_cell, block->cell_count);
}

/* What a row's bounds are worth at a price, which must have a sign that they allow. */
static inline double credit_of(const LinkingRow *row, double price) {
    return price > 0 ? price * row->upper : price < 0 ? price * row->lower : 0;
}

static inline double allowed_price(const LinkingRow *row, double price) {
    return (price > 0 ? row->upper : -row->lower) < __builtin_inf() ? price : 0;
}

/* Sets each zone's prices from its fixed ones and its rows'. */
void contracts_spread_prices(const ContractRelaxation *relaxation);

#endif
