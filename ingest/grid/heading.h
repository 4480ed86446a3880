/* Finding columns by name, and the row that holds the names. `names` is as in key.h. */
#ifndef HAVEN_INGEST_GRID_HEADING_H
#define HAVEN_INGEST_GRID_HEADING_H

#include "ingest/grid/sheet.h"

enum {
    HEADING_SEARCH_ROWS = 50, /* titles and notes may fill this many rows above the headings */
};

/* The column of `row` with the best of `names`, or NOT_FOUND. */
size_t heading_column(const Sheet *sheet, size_t row, const char *names);

/* The first row that has a column with one of `names`, or NOT_FOUND. */
size_t heading_row(const Sheet *sheet, const char *names);

#endif
