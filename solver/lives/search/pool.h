/* The choices found so far for each county, as columns of the master programme.
 *
 * With its sites fixed, a county's years are independent unless it has a bound on its total. So a
 * choice is kept as an *option*, its sites, with a column for each *lane*, a year. The master can
 * then mix each year by itself, and needs no more rounds for ten years than for one. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_POOL_H
#define HAVEN_SOLVER_LIVES_SEARCH_POOL_H

#include "solver/lives/search/model.h"

typedef struct {
    double objective;
    double weight;  /* in the master's mix */
    size_t used;    /* the last round in which it was in the mix, or the best at the prices */
    double reduced; /* the objective with its charges; this and the next two are the master's */
    double slope;
    bool is_tie;
    double *patients; /* of the lane's phases */
    double uses[];    /* of each of the lane's rows, in the row's unit */
} Column;

/* Some of a county's years, and the rows that count them. The first has the rows on sites too. */
typedef struct {
    size_t first_year;
    size_t end_year;
    size_t *rows;
    size_t row_count;
    size_t row_capacity;
} Lane;

typedef struct Option Option;
typedef struct Shelf Shelf;

/* One option's columns in one lane. Their weights add up to the option's. */
typedef struct {
    Option *option;
    const Lane *lane;
    Column **columns;
    size_t count;
    size_t capacity;
    Column *key; /* the rest are the master's */
    Column *next;
    size_t ties;
} Block;

struct Option {
    Shelf *shelf;
    int sites[LIVES_MAX_PROGRAMMES];
    double weight;
    size_t used;
    double reduced; /* the sum of its keys'; this and the next three are the master's */
    double slope;
    bool is_tie;
    size_t ties;
    Block blocks[];
};

/* One county's options. Those inside `box` are active, and come first. */
struct Shelf {
    const Area *area;
    SiteBox box;
    size_t *rows;
    size_t row_count;
    Lane *lanes;
    size_t lane_count;
    Option **options;
    size_t active;
    size_t count;
    size_t capacity;
    int last_sites[LIVES_MAX_PROGRAMMES];
    double size; /* its largest use of any row */
    Option *key; /* the rest are the master's */
    Option *next;
    double next_at;
    size_t ties;
    unsigned moving_years;
};

typedef struct {
    const Model *model;
    Shelf *shelves; /* one for each county */
    size_t shelf_count;
    Row *rows;
    Interval *bounds; /* of each row at this node, in its unit */
    size_t row_count;
    size_t row_capacity;
    size_t round;
    size_t additions; /* of columns, so far */
    Arena arena;
} Pool;

/* With room for `spare` more rows, of which any county may join `spare_each`. */
Pool lives_pool_new(const Model *model, size_t spare, size_t spare_each);

/* Adds a row that counts sites, and returns its index. */
size_t lives_pool_add_row(Pool *pool, const Row *row);

/* Gives every county the box that it has, and every row the bounds that it has, in the model. */
void lives_pool_reset(Pool *pool);

/* Sorts out the options that are inside their counties' boxes. */
void lives_pool_sift(Pool *pool);

void lives_pool_free(Pool *pool);

/* The years whose lanes a row is in, as a mask. */
static inline unsigned row_years(const Model *model, const Row *row) {
    return row->counts_sites ? 1U << model->first_year
                             : (2U << row->last_year) - (1U << row->first_year);
}

static inline unsigned lane_years(const Lane *lane) {
    return (1U << lane->end_year) - (1U << lane->first_year);
}

/* The sum over the lane's rows of `by_row` times the column's use. */
static inline double times_uses(const Lane *lane, const Column *column, const double *by_row) {
    double sum = 0;
    for (size_t place = 0; place < lane->row_count; place++) {
        sum += by_row[lane->rows[place]] * column->uses[place];
    }
    return sum;
}

static inline void add_uses(const Lane *lane, const Column *column, double factor, double *by_row) {
    for (size_t place = 0; place < lane->row_count; place++) {
        by_row[lane->rows[place]] += factor * column->uses[place];
    }
}

#endif
