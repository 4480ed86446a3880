/* How a merge changed a region. */
#ifndef HAVEN_INGEST_MERGE_CHANGES_H
#define HAVEN_INGEST_MERGE_CHANGES_H

#include "region/region.h"

enum {
    CHANGES_KEPT = 20
};

typedef struct {
    Table table;
    const char *fips;  /* or NULL */
    int year;          /* or 0 */
    const char *label; /* what a person calls the row; NULL for the budget */
    const char *field;
    double from; /* NAN is missing */
    double to;
    bool derived; /* it only follows from other values */
} CellChange;

/* A site that moves is one row removed and one added. */
typedef struct {
    size_t rows_added;
    size_t rows_removed;
    size_t values_added;
    size_t values_changed; /* text and shapes count as values */
    size_t values_removed;
} TableChanges;

typedef struct {
    TableChanges of[TABLE_COUNT];
    CellChange overwritten[CHANGES_KEPT]; /* the first changed or removed, derived ones last */
    size_t overwritten_count;
} Changes;

/* Both regions are sorted. */
Changes changes_between(const Region *before, const Region *after);

bool table_has_changed(const TableChanges *changes);

#endif
