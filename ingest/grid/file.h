/* From the bytes of a file to its sheets: CSV, TSV, JSON or xlsx, told apart by content. */
#ifndef HAVEN_INGEST_GRID_FILE_H
#define HAVEN_INGEST_GRID_FILE_H

#include "base/error.h"
#include "ingest/grid/sheet.h"

#include <jansson.h>

typedef struct {
    Sheet *sheets; /* those with something in them; hidden ones are left out */
    size_t sheet_count;
    size_t sheet_capacity;
    json_t *json; /* the whole of a JSON file, or NULL. GeoJSON has no sheets. */
} GridFile;

/* `file` starts zeroed, and is to be freed whatever the outcome. */
bool grid_file_read(const char *bytes, size_t size, GridFile *file, Error *error);

/* Adds an empty sheet, which lasts until the next is added. */
Sheet *grid_file_add_sheet(GridFile *file);

void grid_file_free(GridFile *file);

#endif
