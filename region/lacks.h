/* What each kind of work needs of a region, what the region lacks of that, and where to get it. */
#ifndef HAVEN_REGION_LACKS_H
#define HAVEN_REGION_LACKS_H

#include "region/region.h"

typedef enum {
    FOR_FIT = 1 << 0,
    FOR_PAPER = 1 << 1,
    FOR_LIVES = 1 << 2,
    FOR_SITING = 1 << 3,
} Purpose;

/* A caller whose request stands in for an input, as a budget or `impute` does, passes over that
 * lack by its table and field. */
typedef struct {
    Table table;
    int field;           /* a CountyField, SeriesField or BudgetField; 0 for a whole table */
    const char *input;   /* its name in the API */
    unsigned purposes;   /* that need it, or that it would help */
    const char *message; /* what is missing, with the first few counties */
    const char *source;  /* where to get it, and how to do without */
    const char *url;     /* or NULL */
} Lack;

typedef struct {
    Lack *items; /* in the region's arena */
    size_t count;
} Lacks;

/* What stops any of `purposes`, for a request with nothing but the region. A fit or a plan looks
 * only at PLANNING_TABLES. */
Lacks region_lacks(const Region *region, unsigned purposes);

/* What is missing, stops none of them, and would make one better. */
Lacks region_would_help(const Region *region, unsigned purposes);

#endif
