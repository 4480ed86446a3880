/* How the reader of a format fills a GridFile, within the limits. */
#ifndef HAVEN_INGEST_GRID_BUILDING_H
#define HAVEN_INGEST_GRID_BUILDING_H

#include "ingest/grid/file.h"

/* Adds an empty sheet, which lasts until the next is added. NULL past the limit. */
Sheet *grid_add_sheet(GridFile *file, const char *name, Error *error);

/* Adds a cell to the last sheet, as sheet_add_cell() does. */
bool grid_add_cell(GridFile *file, size_t row_number, size_t column, const char *text,
                   size_t length, bool is_number, Error *error);

/* Always false. `what` is the limit's unit: "rows". */
bool grid_refuse_size(Error *error, double limit, const char *what);

#endif
