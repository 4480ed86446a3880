/* The choices found so far for each county, as columns of the master programme. */
#ifndef HAVEN_SOLVER_LIVES_SEARCH_POOL_H
#define HAVEN_SOLVER_LIVES_SEARCH_POOL_H

#include "solver/lives/search/patients.h"

typedef struct {
    Choice choice;
    double objective;
    double weight;  /* in the master's mix */
    size_t used;    /* the last round in which it was in the mix, or the best at the prices */
    double reduced; /* these two are the master's scratch */
    double slope;
    double uses[]; /* of each of the county's rows, in the row's unit */
} Column;

/* One county's columns. Those inside `box` come first. */
typedef struct {
    const Area *area;
    SiteBox box;
    size_t *rows;
    size_t row_count;
    size_t row_capacity;
    Column **columns;
    size_t active;
    size_t count;
    size_t capacity;
    int last_sites[LIVES_MAX_PROGRAMMES];
    double size; /* its largest use of any row */
    Column *key; /* these two are the master's */
    size_t ties;
} Shelf;

typedef struct {
    const Model *model;
    Shelf *shelves; /* one for each county */
    size_t shelf_count;
    Row *rows;
    Interval *bounds; /* of each row at this node, in its unit */
    size_t row_count;
    size_t row_capacity;
    size_t round;
    Arena arena;
} Pool;

/* With room for `spare` more rows, of which any county may join `spare_each`. */
Pool lives_pool_new(const Model *model, size_t spare, size_t spare_each);

/* Adds a row that counts sites, and returns its index. */
size_t lives_pool_add_row(Pool *pool, const Row *row);

/* Gives every county the box that it has, and every row the bounds that it has, in the model. */
void lives_pool_reset(Pool *pool);

/* Sorts out the columns that are inside their counties' boxes. */
void lives_pool_sift(Pool *pool);

void lives_shelf_charges(const Pool *pool, const Shelf *shelf, const double *prices,
                         Charges *charges);

/* Keeps a choice that has this `cost` at the prices, unless a column is as good. */
void lives_shelf_offer(Pool *pool, Shelf *shelf, const Choice *choice, double cost,
                       const double *prices);

/* Whether the mix gives the county more than one count of sites. */
bool lives_shelf_is_split(const Shelf *shelf);

/* The mix's patients, and its sites if it is not split. */
void lives_shelf_mix(const Pool *pool, const Shelf *shelf, Choice *choice);

void lives_pool_free(Pool *pool);

#endif
